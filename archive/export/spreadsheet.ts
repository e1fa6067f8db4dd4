// The column names are for programs too, and are never translated.
import type { Act } from '../../core/desk/act.ts';
import { CSV_START, csvRow } from '../csv.ts';
import type { Details } from '../details.ts';
import { holdsFile, type Entry } from '../entry.ts';
import type { JournalRows } from './rows.ts';

interface Source extends Details {
  readonly desk: string | undefined;
  readonly journal: string;
  readonly entry: Entry | null;
  readonly state: string;
}

type Column = (source: Source) => string | number | undefined;

/** Several people share a cell, one a line, in the same order in every column. */
const people =
  (member: keyof Act['people'][number]): Column =>
  ({ act }) =>
    act?.people.map((person) => person[member].replace(/\s*\n\s*/g, ', ')).join('\n');

const COLUMNS: Record<string, Column> = {
  entry: ({ entry }) => entry?.sequence,
  time_utc: ({ entry }) => entry?.time,
  event: ({ entry }) => entry?.kind,
  state: ({ state }) => state,
  contract: ({ entry }) => (entry && 'contract' in entry ? entry.contract : ''),
  title: ({ contract }) => contract?.title,
  type: ({ contract }) => contract?.type,
  amount: ({ contract }) => contract?.amount,
  currency: ({ contract }) => contract?.currency,
  practice: ({ contract }) => contract && (contract.practice ? 'yes' : 'no'),
  signers: ({ contract }) => contract?.signers.map((signer) => signer.name).join('\n'),
  assurance: ({ contract }) =>
    contract?.signers
      .map((signer) => signer.assurance ?? '')
      .join('\n')
      .trim(),
  act: ({ act }) => act?.kind,
  people: people('name'),
  addresses: people('address'),
  identified_by: people('identifiedBy'),
  credential_issued: people('credentialIssued'),
  credential_expires: people('credentialExpires'),
  fee: ({ act }) => act?.fee,
  erasure_reason: ({ entry }) => (entry?.kind === 'erased' ? entry.reason : ''),
  note: ({ act, note }) => act?.note ?? note,
  file: ({ entry }) => (entry && holdsFile(entry) ? entry.file.path : ''),
  hash: ({ entry }) => entry?.hash,
  journal: ({ journal }) => journal,
  desk: ({ desk }) => desk,
};

export async function* journalCsv(journals: readonly JournalRows[]): AsyncGenerator<string> {
  yield CSV_START + csvRow(Object.keys(COLUMNS));
  for (const { desk, head, rows } of journals) {
    for await (const { entry, details } of rows) {
      const known = typeof details === 'string' ? { state: details } : { ...details, state: '' };
      const source = { ...known, desk, journal: head.id, entry };
      yield csvRow(Object.values(COLUMNS).map((column) => String(column(source) ?? '')));
    }
  }
}
