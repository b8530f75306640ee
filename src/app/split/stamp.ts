import { createHash } from 'node:crypto';
import { SeederError } from '../../schema/errors.ts';
import { packageVersion } from '../package-root.ts';
import type { Workspace } from '../workspace.ts';

/** What must be the same for two processes to make the same rows from one plan. */
export interface Stamp {
  version: string;
  /** The fingerprint of the plugins' files. */
  plugins: string;
}

/** An empty folder of plugins is as good as none. */
const NO_FILES = createHash('sha256').digest('hex').slice(0, 32);

export function stampOf({ fingerprint }: Workspace): Stamp {
  return { version: packageVersion(), plugins: fingerprint || NO_FILES };
}

/** `subject` names what bears the stamp. */
export function checkStamp(theirs: Stamp, workspace: Workspace, subject: string): void {
  const ours = stampOf(workspace);
  if (theirs.version !== ours.version)
    throw new SeederError('refused', `${subject} comes from seeder ${theirs.version}, and this is ${ours.version}.`, {
      hint: 'Another version may make other rows. Use the same one everywhere.',
    });
  if (theirs.plugins !== ours.plugins)
    throw new SeederError('refused', `${subject} was made with other plugins than are loaded here.`, {
      hint: 'Give every process the same plugin files, with --dir and --plugin.',
    });
}
