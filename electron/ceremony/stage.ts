import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { CEREMONIES } from '../../archive/layout.ts';
import { stageCalls } from '../../core/desk/stage.ts';
import { archiveFolderOf } from '../archive-folder.ts';
import { implement } from '../ipc/service.ts';
import { stage } from './state.ts';

/** The protocol and the archive are loaded at start-up only if a ceremony was left open. */
export const service = implement(stageCalls, async (desk) => {
  const open = await readdir(join(await archiveFolderOf(desk), CEREMONIES)).catch(() => []);
  if (open.length > 0) await (await import('./resume.ts')).resumeAfterRestart(desk);
  return { view: stage };
});
