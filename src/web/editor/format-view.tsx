import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { About, Plugin, Previewed } from '../../app/service/shapes.ts';
import { Field } from '../parts/controls.tsx';
import { useQuestion } from '../parts/dialog.tsx';
import { Problem } from '../parts/notices.tsx';
import { useAnswer } from '../use-answer.ts';
import { draftOfText } from './blocks.ts';
import { DownloadDialog } from './download-dialog.tsx';
import { Grid } from './grid.tsx';
import { PreviewCard } from './preview-card.tsx';
import { type FormatDocument, useDocument } from './use-document.ts';

const PREVIEW_ROWS = 10;
const ORIGINS = { saved: 'Saved', shipped: 'Ready-made' };

function OpenMenu({ formats, open }: FormatDocument): VNode {
  return (
    <select
      aria-label="Open a format"
      onChange={({ currentTarget: menu }) => {
        open(menu.value);
        menu.value = '';
      }}
    >
      <option value="">Open…</option>
      {Object.entries(ORIGINS).map(([origin, label]) => (
        <optgroup key={origin} label={label}>
          {formats
            .filter((each) => each.origin === origin)
            .map(({ name, set }) => (
              <option key={name} value={name}>
                {set ? `${set} / ${name}` : name}
              </option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}

export function FormatView({ about, generators }: { about: About; generators: Plugin[] }): VNode {
  const [ask, question] = useQuestion();
  const edited = useDocument(ask);
  const { name, draft, isStored } = edited;
  const [seed, setSeed] = useState('');
  const [locale, setLocale] = useState('');
  const [isDownloading, setDownloading] = useState(false);
  const values = { seed: seed || undefined, locale: locale || undefined };
  const isEmpty = draft.text.trim() === '';
  // By its name alone, a stored format may read its files.
  const request = { name: name || undefined, format: isStored ? undefined : draft.text, rows: PREVIEW_ROWS, ...values };
  const answer = useAnswer<Previewed>('preview', isEmpty ? undefined : request);
  const position = answer.fault?.position;
  const cannotSave = isEmpty || name === '';
  return (
    <>
      <div class="toolbar">
        <Field label="Table" value={name} size={22} onChange={edited.setName} />
        <OpenMenu {...edited} />
        <button type="button" onClick={() => edited.open()}>
          New
        </button>
        <output>{edited.message ?? (isStored || isEmpty ? '' : 'Not saved')}</output>
        <span class="spacer" />
        <button type="button" disabled={!edited.isSaved} onClick={edited.drop}>
          Delete
        </button>
        <button
          type="button"
          disabled={cannotSave}
          onClick={async () => setDownloading(isStored || (await edited.save()))}
        >
          {isStored || isEmpty ? 'Download…' : 'Save and download…'}
        </button>
        <button type="button" class="primary" disabled={cannotSave} onClick={edited.save}>
          Save
        </button>
      </div>
      <Problem fault={edited.fault} />
      <div class="split">
        <Grid
          draft={draft}
          fault={answer.fault}
          planned={answer.result?.columns}
          generators={generators}
          onChange={edited.setDraft}
        />
        <section class="card">
          <header>
            <h2>Format text</h2>
            <span class="spacer" />
            {position && <small class="at-fault">{`Error in line ${position.line}, column ${position.column}`}</small>}
          </header>
          <textarea
            aria-label="Format text"
            aria-invalid={position !== undefined}
            aria-describedby={position && 'field-problem'}
            placeholder={'name#varchar(50)#person.name\nbirthday#date#person.birthday#senior'}
            spellcheck={false}
            wrap="off"
            value={draft.text}
            onInput={(event) => edited.setDraft(draftOfText(event.currentTarget.value))}
          />
        </section>
      </div>
      <PreviewCard answer={answer} dialects={about.dialects}>
        <Field label="Seed" value={seed} size={5} placeholder="1" onChange={setSeed} />
        <Field label="Locale" value={locale} size={5} placeholder="en" onChange={setLocale} />
      </PreviewCard>
      {isDownloading && <DownloadDialog {...{ about, name, values }} onClose={() => setDownloading(false)} />}
      {question}
    </>
  );
}
