// What each kind of statement says about a signer's token, and how a verifier finds those that apply.
import { sha256Hex } from '../../crypto/hash.ts';
import { keyText, type PublicKey } from '../../crypto/public-key.ts';
import { toHex } from '../../encoding/bytes.ts';
import type { Tagged } from '../../protocol/field.ts';
import type { Token } from '../../protocol/record.ts';
import { explain } from '../../text/error.ts';
import type { Inquiry } from '../inquiry.ts';
import { bytesIn, textIn } from '../members.ts';
import { say } from '../messages.ts';
import { witnessOf, type Witness } from '../trust-store.ts';
import { authorOf, type Author } from './statement.ts';

export interface StatementKind {
  readonly kind: string;
  readonly tokenKind: string;
  readonly purpose: Witness['purposes'][number];
  readonly members: readonly string[];
  /** The statement's members for this token. A statement applies when it has exactly these. */
  subjectOf(token: Token, key: PublicKey, cdh: Uint8Array): Record<string, string>;
}

/** The TPM with this endorsement key showed that it holds this attestation key, which certified this key. */
export const ENROLMENT: StatementKind = {
  kind: 'tpm-enrolment',
  tokenKind: 'tpm',
  purpose: 'tpm',
  members: ['key', 'akHash', 'ekHash'],
  subjectOf: (token, key) => ({
    key: keyText(key),
    akHash: sha256Hex(bytesIn(token, 'akPublic')),
    ekHash: sha256Hex(bytesIn(token, 'ekPublic')),
  }),
};

/** This token opened to a good verdict for this app and this `cdh`. */
export const PLAY_VERDICT: StatementKind = {
  kind: 'play-integrity-verdict',
  tokenKind: 'play-integrity',
  purpose: 'play-integrity',
  members: ['cdh', 'tokenHash', 'packageName'],
  subjectOf: (token, _key, cdh) => ({
    cdh: toHex(cdh),
    tokenHash: sha256Hex(textIn(token, 'token')),
    packageName: textIn(token, 'packageName'),
  }),
};

export function isAbout(
  statement: Tagged,
  { kind }: StatementKind,
  subject: Record<string, string>,
): boolean {
  return (
    statement.kind === kind && Object.entries(subject).every(([member, value]) => statement[member] === value)
  );
}

/** The first trusted author of a statement about the subject, under the name that the trust store gives them. */
export async function trustedAuthor(
  statements: readonly Tagged[],
  kind: StatementKind,
  subject: Record<string, string>,
  { trust, details, warnings }: Inquiry,
): Promise<Author | undefined> {
  for (const statement of statements.filter((candidate) => isAbout(candidate, kind, subject))) {
    try {
      const author = await authorOf(statement, kind.members);
      const witness = witnessOf(trust, author.key, kind.purpose);
      if (witness) return { ...author, name: witness.name };
      details.push(say('vouchedFor', { name: author.name }));
    } catch (error) {
      warnings.push(explain(error));
    }
  }
  return undefined;
}
