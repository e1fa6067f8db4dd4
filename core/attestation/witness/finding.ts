// Judges a witness's statement in the annex. What it does for a signer's level is in that signer's assessment.
import { clientDataHash } from '../../protocol/anchors.ts';
import type { AnnexItem, SignedRecord, Signer } from '../../protocol/record.ts';
import { explain } from '../../text/error.ts';
import type { AnnexFinding } from '../assessment.ts';
import { say } from '../messages.ts';
import { refuse } from '../refusal.ts';
import { witnessNameOf, type TrustStore } from '../trust-store.ts';
import { authorOf } from './statement.ts';
import { isAbout, type StatementKind } from './subjects.ts';

export async function statementFinding(
  about: StatementKind,
  item: AnnexItem,
  record: SignedRecord,
  trust: TrustStore,
): Promise<AnnexFinding> {
  const { kind } = item;
  try {
    const author = await authorOf(item, about.members);
    const { name: signer } = subjectIn(record, about, item) ?? refuse(say('statementElsewhere'));
    const name = witnessNameOf(trust, author.key, about.purpose);
    return name === undefined
      ? { kind, outcome: 'unconfirmed', summary: say('statementUnconfirmed', { name: author.name, signer }) }
      : { kind, outcome: 'confirmed', summary: say('statementConfirmed', { name, signer }) };
  } catch (error) {
    return { kind, outcome: 'failed', summary: explain(error) };
  }
}

function subjectIn(
  { contract, signers }: SignedRecord,
  about: StatementKind,
  item: AnnexItem,
): Signer | undefined {
  return signers.find(({ token, key }, index) => {
    if (token?.kind !== about.tokenKind) return false;
    try {
      return isAbout(item, about, about.subjectOf(token, key, clientDataHash(contract.id, index, key)));
    } catch {
      // One signer's damaged token must not hide a statement about another's.
      return false;
    }
  });
}
