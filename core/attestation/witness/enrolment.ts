// Enrolment with a witness, by files: request, challenge, response, statement. It is the counterparty's challenge,
// made once, by someone whom strangers can trust.
import { sha256 } from '../../crypto/hash.ts';
import { keyText, type PublicKey } from '../../crypto/public-key.ts';
import { fromBase64, toBase64, type Random } from '../../encoding/bytes.ts';
import { parseStrictJson } from '../../encoding/strict-json.ts';
import { decodeUnicode } from '../../encoding/unicode-file.ts';
import { secretHashOf } from '../../protocol/anchors.ts';
import { lengthPrefixed } from '../../protocol/encodings.ts';
import * as f from '../../protocol/field.ts';
import type { SigningKey } from '../../protocol/signing-key.ts';
import { assessKey } from '../assess.ts';
import type { Assessment } from '../assessment.ts';
import { credentialFor } from '../credential.ts';
import { refuse } from '../refusal.ts';
import type { TrustStore } from '../trust-store.ts';
import { say } from './messages.ts';
import { authorOf, parseKeyText, signStatement, type Author, type Signatory } from './statement.ts';
import { ENROLMENT, isAbout } from './subjects.ts';

const VERSION = 1;
const key = f.line(1500);

const FILES = {
  request: f.struct({ name: f.filledLine(400), key, token: f.tagged }),
  challenge: f.struct({ key, credential: f.base64(2048), secretHash: f.digest }),
  /** What the witness keeps until the response comes. It holds no secret, but whoever can alter it can be vouched for. */
  pending: f.struct({ name: f.filledLine(400), secretHash: f.digest, subject: f.tagged }),
  response: f.struct({ secret: f.base64(44) }),
  statement: f.struct({ statement: f.tagged }),
};

type Step = keyof typeof FILES;
export type EnrolmentFile<S extends Step> = f.ValueOf<(typeof FILES)[S]>;

export function writeEnrolmentFile<S extends Step>(step: S, content: EnrolmentFile<S>): string {
  return `${JSON.stringify({ kind: `enrolment-${step}`, version: VERSION, ...FILES[step].parse(content, step) }, null, 2)}\n`;
}

export function readEnrolmentFile<S extends Step>(step: S, bytes: Uint8Array): EnrolmentFile<S> {
  let newer = false;
  try {
    const { kind, version, ...content } = f.asObject(parseStrictJson(decodeUnicode(bytes)), step);
    newer = kind === `enrolment-${step}` && Number(version) > VERSION;
    if (kind === `enrolment-${step}` && version === VERSION)
      return FILES[step].parse(content, step) as EnrolmentFile<S>;
  } catch {
    // The message below names the command that makes the right file.
  }
  const expected: Step = step;
  return refuse(say(newer ? 'newer' : `expected.${expected}`));
}

export async function requestEnrolment(name: string, desk: SigningKey): Promise<EnrolmentFile<'request'>> {
  const token = await desk.token(enrolmentHash(desk.key));
  return token?.kind === 'tpm' ? { name, key: keyText(desk.key), token } : refuse(say('notTpm'));
}

/** Throws unless everything but the link between the TPM's two keys already holds. */
export async function challengeDesk(
  { name, key: text, token }: EnrolmentFile<'request'>,
  { trust, random, now }: { trust: TrustStore; random: Random; now: Date },
): Promise<{
  challenge: EnrolmentFile<'challenge'>;
  pending: EnrolmentFile<'pending'>;
  assessment: Assessment;
}> {
  const deskKey = parseKeyText(text);
  const cdh = enrolmentHash(deskKey);
  const assessment = await assessKey(
    { key: deskKey, token, cdh, signedAt: now, assertions: [], challengers: [], annex: [] },
    trust,
  );
  if (assessment.assurance === 'none') refuse(say('unfit', { cause: assessment.reasons[0] ?? '' }));
  const secret = random(32);
  const credential = (await credentialFor(token, secret, random)) ?? refuse(say('notTpm'));
  const secretHash = secretHashOf(secret);
  return {
    challenge: { key: text, credential: toBase64(credential), secretHash },
    pending: {
      name,
      secretHash,
      subject: { kind: ENROLMENT.kind, ...ENROLMENT.subjectOf(token, deskKey, cdh) },
    },
    assessment,
  };
}

/** As in a seal, the secret is revealed only to someone who has shown that they know it. */
export async function answerChallenge(
  challenge: EnrolmentFile<'challenge'>,
  desk: SigningKey,
): Promise<EnrolmentFile<'response'>> {
  if (challenge.key !== keyText(desk.key)) refuse(say('otherKey'));
  const secret = (await desk.activate?.(fromBase64(challenge.credential))) ?? refuse(say('notTpm'));
  return secretHashOf(secret) === challenge.secretHash
    ? { secret: toBase64(secret) }
    : refuse(say('otherSecret'));
}

/** Names the challenge that a response answers. */
export const answeredBy = ({ secret }: EnrolmentFile<'response'>): string => secretHashOf(fromBase64(secret));

export async function vouchForDesk(
  pending: EnrolmentFile<'pending'>,
  response: EnrolmentFile<'response'>,
  witness: Signatory,
): Promise<EnrolmentFile<'statement'>> {
  if (answeredBy(response) !== pending.secretHash) refuse(say('wrongSecret'));
  return { statement: await signStatement(pending.subject, witness) };
}

/** The text for the token's `enrolment`. Throws unless the statement holds and is about this key. */
export async function enrolmentFor(
  { statement }: EnrolmentFile<'statement'>,
  deskKey: PublicKey,
): Promise<{ enrolment: string; author: Author }> {
  const author = await authorOf(statement, ENROLMENT.members);
  if (!isAbout(statement, ENROLMENT, { key: keyText(deskKey) })) refuse(say('otherKey'));
  return { enrolment: JSON.stringify(statement), author };
}

/** Stands in for `cdh`, and can equal no contract's. */
const enrolmentHash = (deskKey: PublicKey): Uint8Array =>
  sha256(lengthPrefixed('enrolment', [keyText(deskKey)]));
