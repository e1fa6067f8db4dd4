import { tagged } from '../protocol/field.ts';
import { LIMITS } from '../protocol/limits.ts';
import { TIMESTAMP_KIND, type AnnexItem, type SignedRecord } from '../protocol/record.ts';
import type { AnnexFinding } from './assessment.ts';
import { say } from './messages.ts';
import { refuse } from './refusal.ts';
import { timestampFinding } from './timestamp/finding.ts';
import type { TrustStore } from './trust-store.ts';
import { statementFinding } from './witness/finding.ts';
import { ENROLMENT, PLAY_VERDICT } from './witness/subjects.ts';

type Check = (item: AnnexItem, record: SignedRecord, trust: TrustStore) => Promise<AnnexFinding>;

const ANNEX_KINDS = new Map<string, Check>([
  [TIMESTAMP_KIND, timestampFinding],
  [ENROLMENT.kind, (...given) => statementFinding(ENROLMENT, ...given)],
  [PLAY_VERDICT.kind, (...given) => statementFinding(PLAY_VERDICT, ...given)],
]);

const unknown: Check = async ({ kind }) => ({
  kind,
  outcome: 'unconfirmed',
  summary: say('annexUnknown', { kind }),
});

/** Checks each annex item apart from the record. It never throws. */
export function checkAnnex(record: SignedRecord, trust: TrustStore): Promise<AnnexFinding[]> {
  return Promise.all(
    record.annex.map((item) => (ANNEX_KINDS.get(item.kind) ?? unknown)(item, record, trust)),
  );
}

/** The record with the item in its annex, once. No anchor or signature changes. */
export function withAnnexItem(record: SignedRecord, item: AnnexItem): SignedRecord {
  const added = tagged.parse(item, 'annex');
  const text = JSON.stringify(added);
  if (record.annex.some((other) => JSON.stringify(tagged.parse(other, 'annex')) === text)) return record;
  if (record.annex.length >= LIMITS.annexItems) refuse(say('annexFull', { limit: LIMITS.annexItems }));
  return { ...record, annex: [...record.annex, added] };
}
