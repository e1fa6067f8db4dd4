// Checks an archive on disk, one volume at a time, while others may go on writing to it.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { CheckReport, Progress } from '../../core/desk/archive-report.ts';
import type { Archive } from '../archive.ts';
import type { CounterReading } from '../checkpoint.ts';
import { onDisk, unlessMissing } from '../disk.ts';
import { isSound, readLine } from '../entry.ts';
import { Journal, volumesIn } from '../journal.ts';
import { filesOf } from '../layout.ts';
import { isClutter } from '../marker.ts';
import { Audit, type History, type Outside } from './audit.ts';
import { ChainCheck } from './chain.ts';
import type { Examine } from './examine.ts';
import type { Findings } from './findings.ts';
import { say } from './messages.ts';

/** The witnesses and the counter must be read before the check starts, or they could be ahead of it. */
export interface CheckOptions extends Outside {
  readonly examine: Examine | null;
  readonly counter?: CounterReading;
  readonly progress?: Progress;
}

export function checkArchive(archive: Archive, options: CheckOptions): Promise<CheckReport> {
  return onDisk(archive.folder, async () => {
    const { journal, volumes, lastLines } = await archive.write(async ({ journal }) => {
      const volumes = await volumesIn(archive.folder);
      return { journal, volumes, lastLines: await journal.volume(volumes.at(-1) ?? 0) };
    });
    const audit = new Audit(historyOf(archive, journal), options.examine, options.counter);
    audit.expect(options);
    const chain = new ChainCheck(journal.head.id, audit.findings);
    for (const volume of volumes) {
      for (const text of volume === volumes.at(-1) ? lastLines : await journal.volume(volume)) {
        const line = readLine(text);
        chain.next(line);
        if (!isSound(line)) continue;
        await audit.entry(line.entry);
        options.progress?.(line.entry.sequence, journal.head.sequence);
      }
    }
    chain.finish();
    await findUnlisted(archive, audit.findings);
    for (const witness of options.witnesses ?? []) await audit.witness(witness);
    return audit.report();
  });
}

function historyOf(archive: Archive, journal: Journal): History {
  const lookup = new Journal(journal.folder, journal.head);
  let latest = journal;
  return {
    head: journal.head,
    read: (path) => journal.read(path),
    passedThrough: async ({ sequence, head }) => (await lookup.hashAt(sequence)) === head,
    async isErased({ hash }, afresh) {
      const present = afresh ? await archive.journal() : latest;
      if (present.head.head !== latest.head.head) latest = present;
      return (await latest.erased()).has(hash);
    },
  };
}

/** Each file's name starts with the number of its entry, so no list of all files is needed. */
async function findUnlisted(archive: Archive, findings: Findings): Promise<void> {
  let journal = await archive.journal();
  for await (const path of filesUnder(archive.folder, ['details', 'contracts'])) {
    const sequence = Number(/\/(\d{8,15})-[^/]*$/.exec(path)?.[1] ?? 0);
    if (sequence > journal.head.sequence) journal = await archive.journal();
    const last = journal.head.sequence;
    if (await isListed(journal, sequence, path)) continue;
    findings.problem(
      sequence > last ? say('fileBeyondEnd', { path, sequence, last }) : say('fileUnlisted', { path }),
    );
  }
}

async function isListed(journal: Journal, sequence: number, path: string): Promise<boolean> {
  const entry = sequence > 0 ? await journal.entryAt(sequence) : null;
  return entry !== null && filesOf(entry).some((file) => file.path === path);
}

async function* filesUnder(root: string, folders: readonly string[]): AsyncGenerator<string> {
  for (const folder of folders) {
    const children = await unlessMissing(readdir(join(root, folder), { withFileTypes: true }), []);
    for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (isClutter(child.name)) continue;
      if (child.isDirectory()) yield* filesUnder(root, [`${folder}/${child.name}`]);
      else yield `${folder}/${child.name}`;
    }
  }
}
