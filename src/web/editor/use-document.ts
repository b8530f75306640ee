import { useEffect, useState } from 'preact/hooks';
import type { Fault, Format, ListedFormat } from '../../app/service/shapes.ts';
import { api, faultOf, formatPath } from '../api.ts';
import { type Draft, draftOfText } from './blocks.ts';

/** The format that is being edited, and its way to and from the server. Each action tells whether it was done. */
export interface FormatDocument {
  name: string;
  draft: Draft;
  formats: ListedFormat[];
  /** The server holds just this, under this name. */
  isStored: boolean;
  isSaved: boolean;
  message?: string;
  fault?: Fault;
  setName(name: string): void;
  setDraft(draft: Draft): void;
  /** With no name, an empty one. */
  open(name?: string): Promise<boolean>;
  save(): Promise<boolean>;
  drop(): Promise<boolean>;
}

const BLANK: Format = { name: 'my_table', format: '' };

export function useDocument(ask: (question: string) => Promise<boolean>): FormatDocument {
  const [name, setName] = useState(BLANK.name);
  const [draft, setDraft] = useState(() => draftOfText(BLANK.format));
  const [stored, setStored] = useState<Format>();
  const [formats, setFormats] = useState<ListedFormat[]>([]);
  const [outcome, setOutcome] = useState<{ message?: string; fault?: Fault }>({});
  const isStored = stored?.name === name && stored.format === draft.text;
  const isSaved = formats.some((each) => each.origin === 'saved' && each.name.toLowerCase() === name.toLowerCase());
  const hasChanges = draft.text !== (stored?.format ?? '');

  const act = async (question: string | false, work: () => Promise<string | undefined>): Promise<boolean> => {
    if (question && !(await ask(question))) return false;
    try {
      const message = await work();
      setFormats(await api('GET', 'formats'));
      setOutcome({ message });
      return true;
    } catch (error) {
      setOutcome({ fault: faultOf(error) });
      return false;
    }
  };
  const editing =
    <T>(set: (value: T) => void) =>
    (value: T): void => {
      set(value);
      setOutcome({});
    };
  useEffect(() => void act(false, async () => undefined), []);
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (hasChanges) addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [hasChanges]);

  return {
    ...{ name, draft, formats, isStored, isSaved, ...outcome },
    setName: editing(setName),
    setDraft: editing(setDraft),
    open: (wanted) =>
      act(hasChanges && `Discard the changes to ${name}?`, async () => {
        const opened = wanted === undefined ? undefined : await api<Format>('GET', formatPath(wanted));
        setStored(opened);
        setName((opened ?? BLANK).name);
        setDraft(draftOfText((opened ?? BLANK).format));
        return undefined;
      }),
    save: () =>
      act(isSaved && stored?.name !== name && `Replace the saved format ${name}?`, async () => {
        setStored(await api<Format>('PUT', formatPath(name), { format: draft.text }));
        return `Saved ${name}.`;
      }),
    drop: () =>
      act(`Delete the saved format ${name}? No table is touched.`, async () => {
        await api('DELETE', formatPath(name));
        setStored(undefined);
        return `Deleted ${name}.`;
      }),
  };
}
