import type { VNode } from 'preact';

const ICONS = {
  up: 'M8 13V3M4 7l4-4 4 4',
  down: 'M8 3v10M4 9l4 4 4-4',
  close: 'M4 4l8 8M12 4l-8 8',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.5 10.5L14 14',
  undo: 'M5 3L2 6l3 3M2 6h8a3.5 3.5 0 0 1 0 7H7',
  theme: 'M13.5 9.5A6 6 0 1 1 6.5 2.5a5 5 0 0 0 7 7',
};

interface IconButtonProps {
  icon: keyof typeof ICONS;
  label: string;
  /** It keeps the focus, unlike a disabled button. */
  idle?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, idle, onClick }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class="icon"
      aria-label={label}
      title={label}
      aria-disabled={idle}
      onClick={() => idle || onClick()}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

interface TabsProps {
  label: string;
  names: readonly string[];
  chosen: string;
  onChoose(name: string): void;
}

export function Tabs({ label, names, chosen, onChoose }: TabsProps): VNode {
  return (
    <fieldset class="tabs" aria-label={label}>
      {names.map((name) => (
        <button key={name} type="button" aria-pressed={name === chosen} onClick={() => onChoose(name)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}

interface FieldProps {
  label: string;
  value: string;
  size?: number;
  placeholder?: string;
  onChange(value: string): void;
}

export function Field({ label, value, size = 8, placeholder, onChange }: FieldProps): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        {...{ value, size, placeholder }}
        spellcheck={false}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

export function Choice({ label, value, options, onChange }: FieldProps & { options: readonly string[] }): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
}

export function Check({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean;
  onChange(on: boolean): void;
}): VNode {
  return (
    <label class="field">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{label}</span>
    </label>
  );
}
