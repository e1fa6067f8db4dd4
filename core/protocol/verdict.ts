import type { AnnexFinding, Assessment } from '../attestation/assessment.ts';
import type { Message } from '../text/message.ts';
import type { Role, SignedRecord } from './record.ts';

export type Status = 'sealed' | 'unsealed' | 'incomplete' | 'invalid';

export interface SignerVerdict extends Assessment {
  readonly role: Role;
  /** Self-declared. */
  readonly name: string;
  readonly fingerprint: string;
  /** Whether the authenticator says that it checked a PIN or biometric. Null when the signature cannot say. */
  readonly userVerified: boolean | null;
  readonly claimedOrigin: string | null;
  /** How far the signing time can be relied on. */
  readonly time: Message;
}

export interface Verdict {
  readonly status: Status;
  readonly practice: boolean;
  readonly unattended: boolean;
  /** Null when invalid: nothing in such a record may be shown as signed. */
  readonly record: SignedRecord | null;
  readonly signers: readonly SignerVerdict[];
  readonly annex: readonly AnnexFinding[];
  /** What failed, or what contradicts the record. */
  readonly problems: readonly Message[];
  /** What a careful reader should know, though nothing failed. */
  readonly notes: readonly Message[];
  /** The checks that passed, in the order in which they ran. */
  readonly checks: readonly Message[];
}

export function invalidVerdict(problem: Message): Verdict {
  const nothing = { record: null, signers: [], annex: [], notes: [], checks: [] };
  return { status: 'invalid', practice: false, unattended: false, problems: [problem], ...nothing };
}
