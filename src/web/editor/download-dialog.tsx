import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { About, Fault } from '../../app/service/shapes.ts';
import { download, faultOf, formatPath } from '../api.ts';
import { Check, Choice, Field } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { InputsForm, type InputTexts } from '../parts/inputs-form.tsx';
import { Problem } from '../parts/notices.tsx';

interface DownloadProps {
  about: About;
  name: string;
  /** The seed and the locale of the preview. */
  values: Record<string, string | undefined>;
  onClose(): void;
}

export function DownloadDialog({ about, name, values, onClose }: DownloadProps): VNode {
  const [as, setAs] = useState('csv');
  const [rows, setRows] = useState('1000');
  const [options, setOptions] = useState<InputTexts>({});
  const [gzip, setGzip] = useState(false);
  const [readsDatabase, setReadsDatabase] = useState(true);
  const [fault, setFault] = useState<Fault>();
  const exporter = about.exporters.findLast((each) => each.name === as);
  const start = (): void => {
    const given = Object.entries({ ...options, ...values, as, rows, gzip, standalone: !readsDatabase });
    const query = new URLSearchParams(given.filter(([, value]) => value).map(([key, value]) => [key, String(value)]));
    download(`${formatPath(name)}/rows?${query}`).then(onClose, (error) => setFault(faultOf(error)));
  };
  return (
    <Dialog title={`Download ${name}`} action="Download" onSubmit={start} onClose={onClose}>
      <Problem fault={fault} />
      <div class="toolbar">
        <Choice
          label="File format"
          value={as}
          options={about.exporters.map((each) => each.name)}
          onChange={(next) => {
            setAs(next);
            setOptions({});
          }}
        />
        <Field label="Rows" value={rows} onChange={setRows} />
        <Check label="gzip" value={gzip} onChange={setGzip} />
      </div>
      <small>{exporter?.description}</small>
      <InputsForm inputs={exporter?.inputs ?? {}} values={options} onChange={setOptions} />
      {about.database && (
        <Check label="Fit the rows to those in the database" value={readsDatabase} onChange={setReadsDatabase} />
      )}
    </Dialog>
  );
}
