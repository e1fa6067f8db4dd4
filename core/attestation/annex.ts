import type { SignedRecord } from '../protocol/record.ts';
import type { AnnexFinding } from './assessment.ts';
import { say } from './messages.ts';
import type { TrustStore } from './trust-store.ts';

/** Checks each annex item apart from the record. It never throws. */
export async function checkAnnex(record: SignedRecord, _trust: TrustStore): Promise<AnnexFinding[]> {
  return record.annex.map(({ kind }) => ({
    kind,
    outcome: 'unconfirmed',
    summary: say('unknownKind', { kind }),
  }));
}
