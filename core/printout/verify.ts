import type { TrustStore } from '../attestation/trust-store.ts';
import { recordFromPaperCodes } from '../pdf/paper.ts';
import type { FileVerdict } from '../pdf/verify-file.ts';
import { recordFiles } from '../protocol/bundle.ts';
import { invalidVerdict } from '../protocol/verdict.ts';
import { verifyRecord } from '../protocol/verify.ts';
import { explain } from '../text/error.ts';
import { say } from './messages.ts';

/** Verifies the record in the QR codes that were read from pictures of a printout. It never throws. */
export async function verifyPrintout(codes: Uint8Array[], trust: TrustStore): Promise<FileVerdict> {
  const paper = {
    format: 'record',
    pages: 'unchecked',
    pagesReason: say('textNotCompared'),
    files: new Map(),
  } as const;
  try {
    const record = recordFromPaperCodes(codes);
    const verdict = await verifyRecord(record, trust);
    const absent = verdict.record
      ? recordFiles(record).map(({ name }) => say('fileNotPrinted', { name }))
      : [];
    return { ...verdict, ...paper, readable: true, notes: [...absent, ...verdict.notes] };
  } catch (error) {
    return { ...invalidVerdict(explain(error)), ...paper, readable: false };
  }
}
