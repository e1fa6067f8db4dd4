// The archive's slow work. It runs in a worker, since SQLite, scrypt and verification would stall the window.
import { buffer } from 'node:stream/consumers';
import { actsOf, addAct, addTimestamped } from '../../archive/additions.ts';
import { openArchive } from '../../archive/archive.ts';
import type { Address } from '../../archive/central/address.ts';
import { readContract } from '../../archive/contract-file.ts';
import { datedBefore, erase, type Erasure } from '../../archive/erase.ts';
import { journalRows } from '../../archive/export/rows.ts';
import { journalCsv } from '../../archive/export/spreadsheet.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import type { Act } from '../../core/desk/act.ts';
import type { Query } from '../../core/desk/archive-query.ts';
import type { Progress } from '../../core/desk/archive-report.ts';
import type { TrustStore } from '../../core/attestation/trust-store.ts';
import type { JournalExport, StoredContract } from '../../core/desk/archive.ts';
import { receiptTurn } from '../../core/protocol/initiator.ts';
import { checkBundle } from '../../core/protocol/signing.ts';
import { encodeTurn, sessionOfTurn } from '../../core/protocol/turn.ts';
import { ChirographError } from '../../core/text/error.ts';
import { translationInto } from '../translation.ts';
import type { Inspection } from './inspect.ts';
import { summarise } from './summary.ts';

export interface Context {
  readonly folder: string;
  readonly progress: Progress;
}

/** No visitor is waiting, so the authority has longer than at a seal. */
const TIMESTAMP_WAIT_MS = 15_000;

let current: { index: SearchIndex; progress: Progress } | undefined;

async function indexIn({ folder, progress }: Context): Promise<SearchIndex> {
  const archive = await openArchive(folder, { create: true });
  if (current?.index.archive.folder !== archive.folder) {
    current = { index: new SearchIndex(archive, (done, total) => current?.progress(done, total)), progress };
  }
  current.progress = progress;
  return current.index;
}

const archiveIn = ({ folder }: Context) => openArchive(folder, { create: true });
const pdfOf = async (context: Context, { id, sequence }: StoredContract) =>
  readContract(await indexIn(context), id, sequence);

/** Each loads its own libraries, so that the first search waits for none of them. */
export const JOBS = {
  search: async (context: Context, query: Query) => (await indexIn(context)).search(query),
  index: async (context: Context) => (await indexIn(context)).read(() => undefined),
  pdf: pdfOf,

  async open(context: Context, contract: StoredContract, trust: TrustStore) {
    const { verifyFile } = await import('../../core/pdf/verify-file.ts');
    const pdf = await pdfOf(context, contract);
    return { pdf, result: await verifyFile(pdf, { fonts: shippedFonts, trust }) };
  },

  async receipt(context: Context, contract: StoredContract) {
    const { extractBundle } = await import('../../core/pdf/extract.ts');
    const turn = receiptTurn(extractBundle(await pdfOf(context, contract)));
    return { payload: encodeTurn(turn), session: sessionOfTurn(turn) };
  },

  async import(context: Context, bytes: Uint8Array, trust: TrustStore) {
    const { importFile } = await import('../../archive/import.ts');
    return importFile(await indexIn(context), bytes, trust);
  },

  async timestamp(context: Context, contract: StoredContract, url: string, trust: TrustStore) {
    const { sealedIn } = await import('../../archive/import.ts');
    const { renderPdf } = await import('../../core/pdf/render.ts');
    const { tryTimestamp } = await import('../../native/timestamp-client.ts');
    const [{ id }, index] = [contract, await indexIn(context)];
    const earlier = (await index.search({ text: id })).hits.find((hit) => hit.timestamped);
    if (earlier) return { id, sequence: earlier.sequence };
    const sealed = await sealedIn(await pdfOf(context, contract), trust);
    const { record, problem } = await tryTimestamp(sealed.record, url, { timeoutMs: TIMESTAMP_WAIT_MS });
    if (problem) throw new ChirographError(problem);
    const stamped = await checkBundle({ record, files: sealed.files }, trust);
    const pdf = await renderPdf(stamped, { fonts: shippedFonts, trust });
    return { id, sequence: (await addTimestamped(index, stamped, pdf)).sequence };
  },

  acts: async (context: Context, id: string) => actsOf(await indexIn(context), id),
  note: async (context: Context, id: string, act: Act) => addAct(await indexIn(context), id, act),
  datedBefore: async (context: Context, day: string) => datedBefore(await indexIn(context), day),
  erase: async (context: Context, ids: readonly string[], erasure: Erasure) =>
    erase(await indexIn(context), ids, erasure),

  async exportJournal(context: Context, { format, language, ...period }: JournalExport): Promise<Uint8Array> {
    const journals = [journalRows(await (await archiveIn(context)).journal(), period)];
    if (format === 'csv') return buffer(journalCsv(journals));
    const { journalPdf } = await import('../../archive/export/printable.ts');
    return journalPdf(journals, period, new Date(), await translationInto(language));
  },

  async check(context: Context, inspection: Inspection) {
    const { inspect } = await import('./inspect.ts');
    return summarise(await inspect(await archiveIn(context), inspection, context.progress));
  },

  async backupPlace(context: Context, place: string) {
    const { backupFolderIn } = await import('../../archive/backup/backup.ts');
    const { hasPassphrase } = await import('../../archive/backup/backup-key.ts');
    const folder = await backupFolderIn(await archiveIn(context), place);
    return { folder, isNew: !(await hasPassphrase(folder)) };
  },

  async backUp(context: Context, place: string, passphrase: string) {
    const { backUp } = await import('../../archive/backup/backup.ts');
    return backUp(await archiveIn(context), place, { passphrase }, context.progress);
  },

  async restore({ folder, progress }: Context, place: string, passphrase: string) {
    const { restore } = await import('../../archive/backup/restore.ts');
    // Windows cannot move a folder that holds an open file.
    current?.index.close();
    const { report, setAsideAs, returned } = await restore(
      place,
      folder,
      { passphrase },
      { setAside: true, progress },
    );
    return { ...summarise(report), setAsideAs, returned };
  },

  async connectCentral(context: Context, address: Address) {
    const { connectCentral } = await import('../../archive/central/desk-link.ts');
    await connectCentral(await archiveIn(context), address);
  },

  async push(context: Context) {
    const { requireCentral } = await import('../../archive/central/desk-link.ts');
    const { push } = await import('../../archive/central/push.ts');
    const archive = await archiveIn(context);
    return (await push(archive, await requireCentral(archive))).problems;
  },
};
