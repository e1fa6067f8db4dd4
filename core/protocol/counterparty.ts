// A later signer's side of a ceremony: check the offer, answer or decline, take the receipt.
import { credentialFor } from '../attestation/credential.ts';
import { withWitness, type TrustStore } from '../attestation/trust-store.ts';
import { toBase64 } from '../encoding/bytes.ts';
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { secretHashOf } from './anchors.ts';
import { withFiles, type Bundle } from './bundle.ts';
import { finalHashOf } from './final-hash.ts';
import { ceremonyWords as say } from './messages.ts';
import { initiatorOf, lastSignerOf, type SignedRecord, type Signer } from './record.ts';
import {
  checkBundle,
  checkNotExpired,
  ownSignatureFailed,
  signNext,
  type Checked,
  type Environment,
  type Party,
} from './signing.ts';
import { CLOCK_TOLERANCE_MS } from './summary.ts';
import type { Turn, TurnOf } from './turn.ts';

export async function checkOffer(turn: Turn, environment: Environment): Promise<Checked> {
  if (turn.type !== 'offer') throw new ChirographError(say('expectedOffer'));
  const bundle = withFiles({ record: turn.record, files: new Map() }, turn.contents);
  const offer = await checkBundle(bundle, environment.trust, (cause) => say('badOffer', { cause }));
  checkOpen(offer, environment);
  return offer;
}

/** A warning when the last signer's clock and ours differ. Pass the time at which the offer began to arrive. */
export function clockWarning(record: SignedRecord, now: Date): Message | undefined {
  const ahead = Date.parse(lastSignerOf(record).signedAt) - now.getTime();
  if (Math.abs(ahead) <= CLOCK_TOLERANCE_MS) return undefined;
  return say(ahead > 0 ? 'clockAhead' : 'clockBehind', { count: Math.round(Math.abs(ahead) / 60_000) });
}

/** The record with this party's signature added. Store it before showing `answerTurn`. */
export async function answerOffer(offer: Checked, party: Party, environment: Environment): Promise<Checked> {
  checkOpen(offer, environment);
  const { record, files } = offer;
  // A signer who brought only a key has no device of their own to make a challenge on.
  const challenge = party.screen === 'initiator' ? null : await challengeInitiator(record, environment);
  const signer = await signNext(
    { contract: record.contract, earlier: record.signers, files },
    party,
    challenge,
    environment,
  );
  const bundle = { record: { ...record, signers: [...record.signers, signer] }, files };
  return checkBundle(
    withFiles(bundle, party.photo ? [party.photo] : []),
    environment.trust,
    ownSignatureFailed,
  );
}

export function answerTurn({ record, files }: Bundle): TurnOf<'answer'> {
  const signer = lastSignerOf(record);
  const photo = signer.photo && files.get(signer.photo.sha256);
  const index = record.signers.length - 1;
  return { type: 'answer', contractId: record.contract.id, index, signer, contents: photo ? [photo] : [] };
}

export function declineTurn({ record }: Bundle): TurnOf<'decline'> {
  return { type: 'decline', contractId: record.contract.id, index: record.signers.length, contents: [] };
}

/** The sealed record, as the signer of `answered` sees it: they witnessed their own challenge. */
export async function acceptReceipt(
  answered: Bundle,
  turn: Turn,
  environment: Environment,
): Promise<Checked> {
  const { contract, signers } = answered.record;
  if (turn.type !== 'receipt') throw new ChirographError(say('expectedReceipt'));
  if (turn.contractId !== contract.id) throw new ChirographError(say('otherContract'));
  const own = lastSignerOf(answered.record);
  const all = [...signers.slice(0, 2), ...turn.laterSigners];
  const record = { ...answered.record, signers: all, seal: turn.seal, annex: turn.annex };
  if (all[signers.length - 1]?.anchor !== own.anchor || finalHashOf(record) !== turn.seal.finalHash) {
    throw new ChirographError(say('otherAnswerSealed'));
  }
  const bundle = withFiles({ record, files: answered.files }, turn.contents);
  return checkBundle(bundle, trustingOwnChallenge(environment.trust, own), (cause) =>
    say('badReceipt', { cause }),
  );
}

/** The trust store with which a signer's own device verifies a record that it signed. */
export function trustingOwnChallenge(
  trust: TrustStore,
  { name, key }: Pick<Signer, 'name' | 'key'>,
): TrustStore {
  return withWitness(trust, { name, key, purposes: ['tpm'], self: true });
}

function checkOpen({ record, verdict }: Checked, environment: Environment): void {
  if (verdict.status !== 'incomplete') throw new ChirographError(say('offerClosed'));
  checkNotExpired(record.contract, environment.now());
}

async function challengeInitiator(
  record: SignedRecord,
  { random }: Environment,
): Promise<Signer['challenge']> {
  const secret = random(32);
  const credential = await credentialFor(initiatorOf(record).token, secret, random);
  return credential && { credential: toBase64(credential), secretHash: secretHashOf(secret) };
}
