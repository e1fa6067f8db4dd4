import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type * as layout from '../../archive/layout.ts';
import { stageCalls } from '../../core/desk/stage.ts';
import { archiveFolderOf } from '../archive-folder.ts';
import { implement } from '../ipc/service.ts';
import { stage } from './state.ts';

/** Checked against the archive's own name for it, whose module would slow every start. */
const CEREMONIES: typeof layout.CEREMONIES = 'ceremonies';

/** The protocol and the archive are loaded at start-up only if a ceremony was left open. */
export const service = implement(stageCalls, async (desk) => {
  const open = await readdir(join(await archiveFolderOf(desk), CEREMONIES)).catch(() => []);
  if (open.length > 0) await (await import('./resume.ts')).resumeAfterRestart(desk);
  return { view: stage };
});
