// Head office's check: each desk's entries and files as the desk itself checks them, and what only the central
// store can see, a journal that forked or went back.
import type { CheckReport } from '../../core/desk/archive-report.ts';
import { instantOf, zonedTime } from '../../core/protocol/time.ts';
import { Audit, type History, type Outside, type Witness } from '../check/audit.ts';
import type { Examine } from '../check/examine.ts';
import type { Findings } from '../check/findings.ts';
import { say as checkWords } from '../check/messages.ts';
import { emptyHead, isSound } from '../entry.ts';
import { detailsPath } from '../layout.ts';
import type { Sql } from './connection.ts';
import { say } from './messages.ts';
import {
  deskJournals,
  erasedAt,
  pdfOf,
  storedEntries,
  type DeskJournal,
  type StoredEntry,
} from './office.ts';

/** Each witness is compared with the journal that it names. */
export interface CentralCheck extends Outside {
  readonly examine: Examine | null;
  readonly desk?: string;
}

export async function* checkDesks(sql: Sql, options: CentralCheck): AsyncGenerator<CheckReport> {
  const { desk, witnesses = [] } = options;
  // One view of the store throughout, while desks go on pushing.
  await sql('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const journals = await deskJournals(sql, desk);
  const isOf = ({ head }: Witness, journal: DeskJournal) => head?.id === journal.head.id;
  const strangers = witnesses.filter((witness) => !journals.some((journal) => isOf(witness, journal)));
  for (const journal of journals) {
    const audit = await auditEntries(sql, journal, options);
    await checkReportedHeads(sql, journal, audit.findings);
    const ids = journals.filter((other) => other.desk === journal.desk).map(({ head }) => head.id);
    if (ids.length > 1)
      audit.findings.lasting(say('severalJournals', { count: ids.length }), journal.desk, ...ids);
    for (const witness of [...witnesses.filter((any) => isOf(any, journal)), ...strangers.splice(0)])
      await audit.witness(witness);
    const report = audit.report();
    // This store is itself the witness outside the desk.
    const notes = report.notes.filter(({ code }) => code !== checkWords('nothingOutside').code);
    yield { ...report, desk: journal.desk, notes };
  }
  await sql('COMMIT');
}

async function auditEntries(sql: Sql, journal: DeskJournal, options: CentralCheck): Promise<Audit> {
  const { desk, head } = journal;
  const [erased, start] = [await erasedAt(sql, desk), emptyHead(head.id).head];
  let current: StoredEntry | undefined;
  const history: History = {
    head,
    async passedThrough({ sequence, head: hash }) {
      const text = 'SELECT FROM chirograph.entries WHERE desk = $1 AND hash = $2 AND sequence = $3';
      return sequence === 0 ? hash === start : (await sql(text, desk, hash, sequence)).length > 0;
    },
    async read(path) {
      if (!current || erased.has(current.hash)) return null;
      return path === detailsPath(current) ? current.details : pdfOf(sql, desk, current.hash);
    },
    isErased: async ({ hash }) => erased.has(hash),
  };
  const audit = new Audit(history, options.examine);
  audit.expect(options);
  const { findings } = audit;
  let [before, level, waiting] = [[] as StoredEntry[], [] as StoredEntry[], 0];
  for await (current of storedEntries(sql, journal)) {
    const { sequence, line } = current;
    if (sequence !== level[0]?.sequence) {
      findForks(level, desk, findings);
      [before, level] = [level[0]?.sequence === sequence - 1 ? level : [], []];
    }
    level.push(current);
    if (!isSound(line) || !agrees(current)) {
      findings.problem(say('rowChanged', { sequence }));
      continue;
    }
    const { previous } = line.entry;
    const follows = sequence === 1 ? previous === start : before.some(({ hash }) => hash === previous);
    if (!follows) findings.problem(say('missingBefore', { sequence }));
    if (current.details && erased.has(current.hash)) waiting++;
    await audit.entry(line.entry);
  }
  findForks(level, desk, findings);
  if (waiting > 0) findings.notes.push(say('erasuresWaiting', { count: waiting }));
  return audit;
}

/** `level` is the rows of one number. */
function findForks(level: readonly StoredEntry[], desk: string, findings: Findings): void {
  const entries = level
    .map(({ line }) => line)
    .filter(isSound)
    .map(({ entry }) => entry);
  for (const parent of new Set(entries.map(({ previous }) => previous))) {
    const siblings = entries.filter(({ previous }) => previous === parent);
    const [, second] = siblings;
    if (!second) continue;
    const restored = siblings.some(({ kind }) => kind === 'restored');
    const fork = say(restored ? 'forkedAtRestore' : 'forked', { sequence: second.sequence - 1 });
    findings.lasting(fork, desk, ...siblings.map(({ hash }) => hash));
  }
}

/** The columns beside a line come from the desk too. */
function agrees({ hash, sequence, erases, line: { entry } }: StoredEntry): boolean {
  const targets = entry?.kind === 'erased' ? entry.entries.map((target) => target.hash) : null;
  return entry?.hash === hash && entry.sequence === sequence && String(erases) === String(targets);
}

async function checkReportedHeads(sql: Sql, { desk, head }: DeskJournal, findings: Findings): Promise<void> {
  const rows = await sql<{ number: string; sequence: string; earlier: string | null; received_at: Date }>(
    `SELECT * FROM (SELECT number, sequence, received_at, lag(sequence) OVER w AS earlier, lead(number) OVER w AS later
      FROM chirograph.heads WHERE desk = $1 AND journal = $2 WINDOW w AS (ORDER BY number)) reports
      WHERE sequence < earlier OR later IS NULL ORDER BY number`,
    desk,
    head.id,
  );
  for (const row of rows) {
    const [sequence, highest, time] = [
      Number(row.sequence),
      Number(row.earlier),
      zonedTime(instantOf(row.received_at)),
    ];
    if (sequence < highest)
      findings.lasting(say('wentBack', { time, sequence, highest }), desk, head.id, row.number);
    if (row !== rows.at(-1)) continue;
    findings.notes.push(say('lastPush', { time }));
    if (sequence > head.sequence)
      findings.notes.push(say('incomplete', { reported: sequence, stored: head.sequence }));
  }
}
