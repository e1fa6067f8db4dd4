// The initiator's side of a ceremony: offer, take each answer, seal, give the receipt.
import { sameKey } from '../crypto/public-key.ts';
import { fromBase64, toBase64, toHex, type Random } from '../encoding/bytes.ts';
import { isDrawable } from '../pdf/limits.ts';
import { ChirographError } from '../text/error.ts';
import { sealMessage, secretHashOf } from './anchors.ts';
import { meets, type Assurance } from './assurance.ts';
import { recordFiles, withFiles, type Attachment, type Bundle } from './bundle.ts';
import { SCHEME } from './encodings.ts';
import { finalHashOf } from './final-hash.ts';
import { ceremonyWords as say } from './messages.ts';
import {
  contractField,
  initiatorOf,
  sealTermsField,
  type FileRef,
  type JournalHead,
  type Role,
  type SealTerms,
  type SignedRecord,
  type Signer,
  type Terms,
} from './record.ts';
import { checkRules } from './rules.ts';
import { signWith, type SigningKey } from './signing-key.ts';
import {
  checkBundle,
  checkNotExpired,
  ownSignatureFailed,
  signNext,
  type Checked,
  type Environment,
  type Party,
} from './signing.ts';
import { instantOf } from './time.ts';
import type { Turn, TurnOf } from './turn.ts';

export const DEFAULT_OFFER_MINUTES = 60;

export interface Draft {
  readonly terms: Terms;
  readonly document?: Attachment;
  readonly evidence?: readonly Attachment[];
  /** One for each signer, the initiator first. Two parties by default. */
  readonly roles?: readonly Role[];
  readonly validForMinutes?: number;
  readonly practice?: boolean;
  readonly unattended?: boolean;
}

export interface Acceptance {
  readonly wordsConfirmedBy: SealTerms['wordsConfirmedBy'];
  readonly minimum: Assurance;
  /** The indexes of signers below the minimum whom the operator explicitly accepted. */
  readonly exceptions?: readonly number[];
  readonly journal?: JournalHead;
}

export async function makeOffer(draft: Draft, party: Party, environment: Environment): Promise<Checked> {
  const now = environment.now();
  const { document, evidence = [] } = draft;
  const contract = contractField.parse(
    {
      id: newUuid(environment.random),
      ...draft.terms,
      document: document?.ref ?? null,
      evidence: evidence.map((file) => file.ref),
      roles: draft.roles ?? ['party', 'party'],
      createdAt: instantOf(now),
      expiresAt: instantOf(
        new Date(now.getTime() + (draft.validForMinutes ?? DEFAULT_OFFER_MINUTES) * 60_000),
      ),
      takesEffect: 'when-sealed',
      practice: draft.practice ?? false,
      unattended: draft.unattended ?? false,
    },
    'contract',
  );
  if (!isDrawable(contract.details)) throw new ChirographError(say('undrawable'));
  const files = new Map(
    [...(document ? [document] : []), ...evidence].map(({ ref, bytes }) => [ref.sha256, bytes]),
  );
  const signer = await signNext({ contract, earlier: [], files }, party, null, environment);
  const record: SignedRecord = { scheme: SCHEME, contract, signers: [signer], seal: null, annex: [] };
  const bundle = withFiles({ record, files }, party.photo ? [party.photo] : []);
  return checkBundle(bundle, environment.trust, ownSignatureFailed);
}

/** The offer for the next signer. Files that `send` leaves out must reach the signer some other way. */
export function offerTurn(bundle: Bundle, send: (file: FileRef) => boolean = () => true): TurnOf<'offer'> {
  return {
    type: 'offer',
    record: bundle.record,
    contents: contentsOf(bundle, recordFiles(bundle.record).filter(send)),
  };
}

/** The record with the answer added. The open one is untouched, so a refused answer loses nothing. */
export async function acceptAnswer(open: Checked, turn: Turn, environment: Environment): Promise<Checked> {
  const { contract, signers } = open.record;
  if (turn.type !== 'answer' && turn.type !== 'decline') throw new ChirographError(say('expectedAnswer'));
  if (turn.contractId !== contract.id) throw new ChirographError(say('otherContract'));
  if (turn.index < signers.length || open.verdict.status !== 'incomplete') {
    throw new ChirographError(say('alreadyAnswered'));
  }
  if (turn.type === 'decline') throw new ChirographError(say('declined'));
  // Such a signer has no words to compare, so an onlooker's answer must not pass for one.
  if (turn.signer.screen !== 'own') throw new ChirographError(say('notSignedHere'));
  checkNotExpired(contract, environment.now());
  const record = { ...open.record, signers: [...signers, turn.signer] };
  const bundle = withFiles({ record, files: open.files }, turn.contents);
  return checkBundle(bundle, environment.trust, (cause) => say('badAnswer', { cause }));
}

/** The indexes of the counterparties whose keys are below a minimum. */
export function signersBelow({ verdict }: Checked, minimum: Assurance): number[] {
  return verdict.signers.flatMap(({ assurance }, index) =>
    index > 0 && !meets(assurance, minimum) ? [index] : [],
  );
}

export async function sealContract(
  signed: Checked,
  key: SigningKey,
  { wordsConfirmedBy, minimum, exceptions = [], journal }: Acceptance,
  environment: Environment,
): Promise<Checked> {
  const { record, verdict } = signed;
  if (verdict.status !== 'unsealed')
    throw new ChirographError(say(record.seal ? 'alreadySealed' : 'notComplete'));
  if (!sameKey(key.key, initiatorOf(record).key)) throw new ChirographError(say('notInitiator'));
  checkNotExpired(record.contract, environment.now());

  const accepted = [];
  for (const [index, { name, assurance }] of [...verdict.signers.entries()].slice(1)) {
    const belowMinimum = !meets(assurance, minimum);
    if (belowMinimum && !exceptions.includes(index)) throw new ChirographError(say('belowMinimum', { name }));
    accepted.push({
      assurance,
      belowMinimum,
      secret: await answerChallenge(key, record.signers[index]?.challenge),
    });
  }
  const sealedAt = instantOf(environment.now());
  const terms = sealTermsField.parse(
    { sealedAt, wordsConfirmedBy, minimum, accepted, journal: journal ?? null },
    'seal',
  );
  checkRules(record.contract, record.signers, terms);

  const finalHash = finalHashOf(record);
  const seal = { ...terms, finalHash, signature: await signWith(key, sealMessage(record, finalHash, terms)) };
  return checkBundle(
    { record: { ...record, seal }, files: signed.files },
    environment.trust,
    ownSignatureFailed,
  );
}

/** One receipt serves every signer. */
export function receiptTurn(bundle: Bundle): TurnOf<'receipt'> {
  const { contract, signers, seal, annex } = bundle.record;
  if (!seal) throw new ChirographError(say('notSealed'));
  const laterSigners = signers.slice(2);
  const photos = laterSigners.flatMap((signer) => signer.photo ?? []);
  return {
    type: 'receipt',
    contractId: contract.id,
    laterSigners,
    seal,
    annex,
    contents: contentsOf(bundle, photos),
  };
}

/**
 * Reveals a secret only to a challenger who has shown, by its hash, that they know it already. Otherwise anyone
 * could have the desk open credentials that a third party made. A challenge that cannot be opened stays
 * unanswered, and the verdict says so.
 */
async function answerChallenge(key: SigningKey, challenge: Signer['challenge'] | undefined): Promise<string> {
  if (!challenge || !key.activate) return '';
  const secret = await key.activate(fromBase64(challenge.credential)).catch(() => undefined);
  return secret && secretHashOf(secret) === challenge.secretHash ? toBase64(secret) : '';
}

function contentsOf({ files }: Bundle, refs: readonly FileRef[]): Uint8Array[] {
  return [...new Set(refs.map((ref) => files.get(ref.sha256)))].filter((bytes) => bytes !== undefined);
}

/** A version 4 UUID. */
function newUuid(random: Random): string {
  const hex = toHex(
    random(16).map((byte, at) => (at === 6 ? (byte & 15) | 64 : at === 8 ? (byte & 63) | 128 : byte)),
  );
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
