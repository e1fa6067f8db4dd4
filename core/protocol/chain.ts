// Recomputes every anchor and checks every signature. The first that fails is thrown, by name.
import { sha256 } from '../crypto/hash.ts';
import {
  signatureCheckFor,
  verifySignature,
  type P256Engine,
  type SignatureCheck,
} from '../crypto/signature.ts';
import { fromBase64, toHex, utf8 } from '../encoding/bytes.ts';
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { anchorOf, challengeOf, sealMessage, signerMessage, timeMessage } from './anchors.ts';
import { openEnvelope, type Assertion } from './envelope.ts';
import { finalHashOf } from './final-hash.ts';
import { say } from './messages.ts';
import type { Signature, SignedRecord, Signer } from './record.ts';

/** What a signer's envelopes said: none for a direct signature, two for an initiator who sealed with WebAuthn. */
export type Assertions = readonly Assertion[];

export function checkAnchors(record: SignedRecord): void {
  const { contract, signers, seal } = record;
  signers.forEach((signer, index) => {
    if (signer.anchor !== anchorOf(contract, signers.slice(0, index), signer)) {
      throw new ChirographError(
        index === 0 ? say('termsChanged') : say('signerChanged', { number: index + 1 }),
      );
    }
  });
  if (seal && seal.finalHash !== finalHashOf(record)) throw new ChirographError(say('finalHash'));
}

/** Signers are checked side by side, but the failure reported is always the earliest signer's. */
export async function checkSignatures(record: SignedRecord, p256?: P256Engine): Promise<Assertions[]> {
  const results = await Promise.allSettled(
    record.signers.map((signer, index) => checkSigner(record, signer, index, p256)),
  );
  return results.map((result) => {
    if (result.status === 'rejected') throw result.reason;
    return result.value;
  });
}

async function checkSigner(
  record: SignedRecord,
  signer: Signer,
  index: number,
  p256?: P256Engine,
): Promise<Assertions> {
  const { contract, signers, seal } = record;
  const blame = (cause: Message) => say('signatureFailed', { number: index + 1, cause });
  const check = await blaming(blame, () => signatureCheckFor(signer.key, p256));
  const message = signerMessage(contract.id, signers.slice(0, index), signer.anchor);
  const assertions = await blaming(blame, () =>
    checkSignature(check, signer.rpId, signer.signature, message),
  );
  await blaming(
    (cause) => say('timeProofFailed', { number: index + 1, cause }),
    () => checkTimeProof(contract.id, signer, index),
  );
  if (index > 0 || !seal) return assertions;
  const sealing = await blaming(
    (cause) => say('sealFailed', { cause }),
    () => checkSignature(check, signer.rpId, seal.signature, sealMessage(record, seal.finalHash, seal)),
  );
  return [...assertions, ...sealing];
}

/** Checks one signature, direct or in an envelope as `rpId` says, and throws unless it holds. */
async function checkSignature(
  check: SignatureCheck,
  rpId: string,
  { value, envelope }: Signature,
  message: string,
): Promise<Assertions> {
  if ((rpId === '') !== (envelope === null)) throw new ChirographError(say('envelopePresence'));
  const opened = envelope && openEnvelope(envelope, rpId, sha256(message));
  if (!(await check(fromBase64(value), opened?.signed ?? utf8(message))))
    throw new ChirographError(say('mismatch'));
  return opened ? [opened.assertion] : [];
}

async function checkTimeProof(
  contractId: string,
  { timeProof, signedAt }: Signer,
  index: number,
): Promise<void> {
  if (!timeProof) return;
  const message = utf8(timeMessage(toHex(challengeOf(contractId, index)), signedAt));
  if (!(await verifySignature(timeProof.key, fromBase64(timeProof.signature), message))) {
    throw new ChirographError(say('mismatch'));
  }
}

async function blaming<T>(blame: (cause: Message) => Message, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof ChirographError
      ? new ChirographError(blame(error.reason), { cause: error })
      : error;
  }
}
