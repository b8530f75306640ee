import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Input } from '../../app/service/shapes.ts';
import { showValue } from '../words.ts';

/** What the user has typed for each input. An empty one keeps its default. */
export type InputTexts = Record<string, string>;

interface InputsFormProps {
  inputs: Record<string, Input>;
  values: InputTexts;
  onChange(values: InputTexts): void;
}

function InputRow(props: { name: string; input: Input; value: string; onChange(text: string): void }): VNode {
  const { name, input, value, onChange } = props;
  const id = useId();
  const fallback = input.default == null ? '' : showValue(input.default);
  const choices = input.choices?.map(String) ?? (input.type === 'boolean' ? ['true', 'false'] : undefined);
  const required = input.default === undefined && !input.optional;
  const common = { id, value, required, 'aria-describedby': `${id}-help` };
  return (
    <>
      <label for={id}>{name}</label>
      <div>
        {choices ? (
          <select {...common} onChange={(event) => onChange(event.currentTarget.value)}>
            <option value="">{fallback && `default (${fallback})`}</option>
            {[...new Set([...choices, value])].filter(Boolean).map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </select>
        ) : (
          <input
            {...common}
            placeholder={fallback || (input.type === 'json' ? '' : input.type)}
            spellcheck={false}
            onInput={(event) => onChange(event.currentTarget.value)}
          />
        )}
        <small id={`${id}-help`}>{input.description}</small>
      </div>
    </>
  );
}

/** A form for the inputs that a generator or an exporter declares. */
export function InputsForm({ inputs, values, onChange }: InputsFormProps): VNode {
  return (
    <div class="inputs">
      {Object.entries(inputs).map(([name, input]) => (
        <InputRow
          key={name}
          {...{ name, input }}
          value={values[name] ?? ''}
          onChange={(text) => onChange({ ...values, [name]: text })}
        />
      ))}
    </div>
  );
}
