// The record's fields, in the order in which anchors encode them. docs/protocol.md says the same in prose.
import { ALGORITHMS } from '../crypto/public-key.ts';
import { ASSURANCES } from './assurance.ts';
import { SCHEME } from './encodings.ts';
import * as f from './field.ts';
import { LIMITS } from './limits.ts';

export const ROLES = ['party', 'witness', 'notary', 'guarantor', 'representative', 'interpreter'] as const;
/** In rising order of trust. */
const TIME_SOURCES = ['LOCAL:WARNING', 'NTP', 'RELAY'] as const;

/** An exact decimal. */
export const AMOUNT = /^(0|[1-9]\d{0,23})(\.\d{1,12})?$/;

export const contractId = f.formatted(36, 'a lower-case UUID', /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
const publicKey = f.struct({ alg: f.oneOf(ALGORITHMS), value: f.line(1400) });

const fileRef = f.struct({
  name: f.formatted(255, 'a file name with no slash', /^[^/\\\n\r]+$/),
  mediaType: f.formatted(127, 'a media type', /^[a-z0-9][a-z0-9.+-]*\/[a-z0-9][a-z0-9.+-]*$/),
  size: f.count(LIMITS.attachments),
  sha256: f.digest,
});

/** What the operator writes. */
export const termsField = f.struct({
  type: f.line(200),
  category: f.line(200),
  title: f.filledLine(1000),
  details: f.text(LIMITS.terms),
  amount: f.orEmpty(f.formatted(40, 'a decimal such as 1250.50', AMOUNT)),
  currency: f.orEmpty(f.formatted(3, 'a currency code such as EUR', /^[A-Z]{3}$/)),
  language: f.formatted(35, 'a language tag such as en or de-AT', /^[a-z]{2,3}(-[A-Za-z0-9]{1,8})*$/),
  jurisdiction: f.line(400),
});

export const contractField = f.struct({
  id: contractId,
  ...termsField.members,
  /** A PDF whose pages are part of the terms. */
  document: f.orNull(fileRef),
  evidence: f.list(fileRef, 0, LIMITS.files),
  /** One for each signer, so `h1` commits to their number. */
  roles: f.list(f.oneOf(ROLES), 1, LIMITS.signers),
  createdAt: f.instant,
  expiresAt: f.instant,
  takesEffect: f.oneOf(['when-sealed']),
  practice: f.flag,
  unattended: f.flag,
});

/** What a signer says of themselves. Nobody checks it. */
export const identityField = f.struct({
  name: f.filledLine(400),
  email: f.line(320),
  phoneHash: f.orEmpty(f.digest),
  identityHash: f.orEmpty(f.digest),
  photo: f.orNull(fileRef),
  location: f.orEmpty(
    f.formatted(
      24,
      'latitude,longitude in degrees',
      /^-?([1-8]?\d|90)\.\d{1,6},-?(1[0-7]\d|180|[1-9]?\d)\.\d{1,6}$/,
    ),
  ),
});

export const timeField = f.struct({
  signedAt: f.instant,
  utcOffset: f.formatted(6, 'an offset such as +02:00', /^[+-](0\d|1[0-4]):[0-5]\d$/),
  timeSource: f.oneOf(TIME_SOURCES),
  /** A relay's signature over the time. Present exactly when the source is `RELAY`. */
  timeProof: f.orNull(f.struct({ key: publicKey, signature: f.base64(1400) })),
});

/** Everything that a signer's anchor covers. */
export const statementField = f.struct({
  ...identityField.members,
  ...timeField.members,
  device: f.oneOf(['desk', 'phone']),
  /** `initiator` when the signer brought only a key, and read the terms on the initiator's screen. */
  screen: f.oneOf(['own', 'initiator']),
  /** The hashes of the contract's files whose bytes the signer's device held. */
  filesHeld: f.list(f.digest, 0, LIMITS.files + 1),
  key: publicKey,
  /** Where the signer says the key is kept. Only a token can show it. */
  keyStore: f.slug,
  backing: f.oneOf(['HW', 'SW']),
  /** Empty for a key that signs messages directly; otherwise each signature is a WebAuthn assertion. */
  rpId: f.line(253),
  token: f.orNull(f.tagged),
  /** A credential that only the initiator's TPM can open, and the hash of the secret inside. */
  challenge: f.orNull(f.struct({ credential: f.base64(2048), secretHash: f.digest })),
});

export const signatureField = f.struct({
  value: f.base64(1400),
  envelope: f.orNull(f.struct({ authenticatorData: f.base64(4096), clientDataJSON: f.base64(8192) })),
});

export const signerField = f.struct({
  ...statementField.members,
  anchor: f.digest,
  signature: signatureField,
});

/** What the initiator states in sealing. */
export const sealTermsField = f.struct({
  sealedAt: f.instant,
  wordsConfirmedBy: f.oneOf(['operator', 'visitor', 'nobody']),
  minimum: f.oneOf(ASSURANCES),
  /** One for each signer after the first: the level that the initiator saw, and their challenge's secret. */
  accepted: f.list(
    f.struct({ assurance: f.oneOf(ASSURANCES), belowMinimum: f.flag, secret: f.orEmpty(f.base64(44)) }),
    0,
    LIMITS.signers - 1,
  ),
  /** The head of the initiator's journal just before this seal. */
  journal: f.orNull(f.struct({ id: contractId, sequence: f.count(999_999_999_999_999), head: f.digest })),
});

export const sealField = f.struct({
  ...sealTermsField.members,
  finalHash: f.digest,
  signature: signatureField,
});
export const annexField = f.list(f.tagged, 0, LIMITS.annexItems);

export const recordField = f.struct({
  scheme: f.oneOf([SCHEME]),
  contract: contractField,
  signers: f.list(signerField, 1, LIMITS.signers),
  seal: f.orNull(sealField),
  annex: annexField,
});

export type Role = (typeof ROLES)[number];
export type FileRef = f.ValueOf<typeof fileRef>;
export type Terms = f.ValueOf<typeof termsField>;
export type Contract = f.ValueOf<typeof contractField>;
export type Identity = f.ValueOf<typeof identityField>;
export type SigningTime = f.ValueOf<typeof timeField>;
export type Statement = f.ValueOf<typeof statementField>;
export type Signature = f.ValueOf<typeof signatureField>;
export type Signer = f.ValueOf<typeof signerField>;
export type SealTerms = f.ValueOf<typeof sealTermsField>;
export type Seal = f.ValueOf<typeof sealField>;
export type JournalHead = NonNullable<Seal['journal']>;
export type Token = f.Tagged;
export type AnnexItem = f.Tagged;
export type SignedRecord = f.ValueOf<typeof recordField>;

/** A record has at least one signer: its declaration says so. */
export const initiatorOf = (record: SignedRecord): Signer => record.signers[0] as Signer;
export const lastSignerOf = (record: SignedRecord): Signer => record.signers.at(-1) as Signer;

export const BLANK_TERMS: Terms = {
  type: '',
  category: '',
  title: '',
  details: '',
  amount: '',
  currency: '',
  language: 'en',
  jurisdiction: '',
};

export const TIMESTAMP_KIND = 'rfc3161';
/** Whether it holds is for a verdict to say. */
export const hasTimestamp = ({ annex }: SignedRecord): boolean =>
  annex.some(({ kind }) => kind === TIMESTAMP_KIND);
