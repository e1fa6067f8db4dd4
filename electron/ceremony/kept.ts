// An open ceremony in the archive, where it outlives a crash.
import { z } from 'zod';
import { openArchive, type Archive } from '../../archive/archive.ts';
import { actSchema } from '../../core/desk/act.ts';
import { ASSURANCES } from '../../core/protocol/assurance.ts';
import type { Bundle } from '../../core/protocol/bundle.ts';
import { ChirographError } from '../../core/text/error.ts';
import { archiveFolderOf } from '../archive-folder.ts';
import type { Desk } from '../desk.ts';
import { say } from './messages.ts';
import { enter, type Open, type Progress } from './state.ts';

const VERSION = 1;
const indexes = z.array(z.int());
const progressSchema = z.object({
  side: z.enum(['initiator', 'counterparty']),
  accepted: z.int(),
  minimum: z.enum(ASSURANCES),
  exceptions: indexes,
  compared: indexes,
  link: z.string(),
  aside: z.boolean(),
  act: actSchema.optional(),
});

export interface Kept {
  readonly bundle: Bundle;
  readonly progress: Progress;
}

export const stored = (progress: Progress) => ({ desk: VERSION, ...progress });

export async function archiveOf(desk: Desk): Promise<Archive> {
  return openArchive(await archiveFolderOf(desk), { create: true });
}

/** Stores the step, and only then shows it. */
export async function keepAndEnter(desk: Desk, next: Open): Promise<void> {
  await (await archiveOf(desk)).keep(next.checked, stored(next.progress));
  enter(desk, next);
}

/** The desk's own. The command line keeps its ceremonies in the same archive. */
export async function keptCeremonies(archive: Archive): Promise<Kept[]> {
  return (await archive.openCeremonies()).flatMap(({ bundle, state }) => {
    const version = z.object({ desk: z.number() }).safeParse(state).data?.desk;
    if (version === undefined) return [];
    if (version > VERSION) throw new ChirographError(say('newerCeremony'));
    return { bundle, progress: progressSchema.parse(state) };
  });
}
