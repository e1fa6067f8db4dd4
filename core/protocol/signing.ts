// The steps that both sides of a ceremony share: adding a signature, and checking what results.
import type { TrustStore } from '../attestation/trust-store.ts';
import { toHex, type Random } from '../encoding/bytes.ts';
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { anchorOf, challengeOf, clientDataHash, signerMessage } from './anchors.ts';
import { contractFiles, type Bundle, type Files } from './bundle.ts';
import { ceremonyWords as say, verdictWords } from './messages.ts';
import {
  statementField,
  type Contract,
  type Identity,
  type Signer,
  type SigningTime,
  type Statement,
} from './record.ts';
import { checkRules } from './rules.ts';
import { signWith, type SigningKey } from './signing-key.ts';
import { deviceTime, instantOf, zonedTime } from './time.ts';
import type { Verdict } from './verdict.ts';
import { verifyRecord } from './verify.ts';
import { comparisonWords, type ComparisonWord } from './words.ts';

/** What the core needs from the device that it runs on. */
export interface Environment {
  readonly trust: TrustStore;
  readonly random: Random;
  now(): Date;
  /** A better time than the device's own, where there is one. A relay signs `nonce` with it. */
  signingTime?(nonce: string): Promise<SigningTime>;
}

/** Someone about to sign. */
export interface Party {
  readonly key: SigningKey;
  readonly identity: Identity;
  /** The bytes of `identity.photo`. */
  readonly photo?: Uint8Array;
  readonly device: Statement['device'];
  readonly screen?: Statement['screen'];
}

declare const verified: unique symbol;

/** A bundle whose signatures hold. Only verification makes one, and each step of a ceremony takes one. */
export interface Checked extends Bundle {
  readonly [verified]: true;
  readonly verdict: Verdict;
  /** The comparison words for the signatures so far. */
  readonly words: readonly ComparisonWord[];
}

/** Verifies a bundle, such as one that was stored mid-ceremony. `blame` words the failure. */
export async function checkBundle(
  { record, files }: Bundle,
  trust: TrustStore,
  blame: (cause: Message) => Message = (cause) => cause,
): Promise<Checked> {
  const verdict = await verifyRecord(record, trust);
  if (!verdict.record)
    throw new ChirographError(blame(verdict.problems[0] ?? verdictWords('status.invalid')));
  const words = comparisonWords(verdict.record.signers);
  return { record: verdict.record, files, verdict, words } satisfies Omit<
    Checked,
    typeof verified
  > as unknown as Checked;
}

export const ownSignatureFailed = (cause: Message): Message => say('ownSignatureFailed', { cause });

export function checkNotExpired(contract: Contract, now: Date): void {
  if (instantOf(now) <= contract.expiresAt) return;
  throw new ChirographError(
    say('expired', { time: zonedTime(contract.expiresAt, deviceTime(now).utcOffset) }),
  );
}

/** Signs as the next signer. Everything that could be refused is checked before the key is asked to sign. */
export async function signNext(
  { contract, earlier, files }: { contract: Contract; earlier: readonly Signer[]; files: Files },
  party: Party,
  challenge: Statement['challenge'],
  environment: Environment,
): Promise<Signer> {
  const { key, keyStore, backing, rpId } = party.key;
  const nonce = toHex(challengeOf(contract.id, earlier.length));
  const statement = statementField.parse(
    {
      ...party.identity,
      ...((await environment.signingTime?.(nonce)) ?? deviceTime(environment.now())),
      device: party.device,
      screen: party.screen ?? 'own',
      filesHeld: contractFiles(contract).flatMap((file) => (files.has(file.sha256) ? file.sha256 : [])),
      key,
      keyStore,
      backing,
      rpId,
      token: await party.key.token(clientDataHash(contract.id, earlier.length, key)),
      challenge,
    },
    'signer',
  );
  checkRules(contract, [...earlier, statement], null);
  const anchor = anchorOf(contract, earlier, statement);
  return {
    ...statement,
    anchor,
    signature: await signWith(party.key, signerMessage(contract.id, earlier, anchor)),
  };
}
