import { z } from 'zod';
import type { Files } from '../protocol/bundle.ts';
import { DISCLOSURE_KINDS } from '../protocol/identity.ts';
import { LIMITS } from '../protocol/limits.ts';
import { identityField, ROLES, termsField } from '../protocol/record.ts';
import { bytes } from './bytes.ts';
import { call } from './feature.ts';

const identity = z.unknown().transform((value) => identityField.parse(value, 'signer'));
const link = z.string().max(10_000);

/** Only the name, type and bytes are taken from the page: the hash and size are computed again. */
const attachment = z.object({
  ref: z.object({ name: z.string().max(255), mediaType: z.string().max(127) }),
  bytes: bytes(LIMITS.attachments),
});

/** Whether it is practice or unattended is for the main process to say, so a draft has no such member. */
const draft = z.object({
  terms: z.unknown().transform((value) => termsField.parse(value, 'terms')),
  document: attachment.optional(),
  evidence: z.array(attachment).max(LIMITS.files).readonly().optional(),
  roles: z.array(z.enum(ROLES)).min(1).max(LIMITS.signers).readonly().optional(),
  validForMinutes: z.int().min(1).max(43_200),
});

const disclosure = z.strictObject({
  kind: z.enum(DISCLOSURE_KINDS),
  value: z.string().max(400),
  salt: z.string().regex(/^[0-9a-f]{32}$/),
});

const operator = z.strictObject({
  identity,
  photo: bytes(LIMITS.attachments).optional(),
  disclosures: z.array(disclosure).max(DISCLOSURE_KINDS.length).readonly(),
});

const visitorKey = z.strictObject({
  identity,
  kind: z.enum(['fido2', 'pkcs11']),
  device: z.string().max(4096),
});

const confirmation = z.strictObject({ wordsCompared: z.boolean(), acceptBelowMinimum: z.boolean() });

export type DraftInput = z.output<typeof draft>;
export type Operator = z.output<typeof operator>;
export type VisitorKey = z.output<typeof visitorKey>;
export type Confirmation = z.output<typeof confirmation>;

export interface Outgoing {
  readonly payload: Uint8Array;
  readonly session: number;
  /** The files that did not fit. The signer must be given them some other way. */
  readonly leftOut: readonly string[];
}

export const ceremonyCalls = {
  offer: call(z.strictObject({ draft, operator, link })).returns(),
  /** What this step shows the other side, within the number of bytes that the link can carry. */
  outgoing: call(z.number().positive()).returns<Outgoing>(),
  takeAnswer: call(bytes(LIMITS.message)).returns(),
  signWithVisitorKey: call(visitorKey).returns(),
  confirm: call(confirmation).returns(),
  /** Drops the last answer or decline, and waits for another. */
  reopen: call(z.void()).returns(),
  /** `act` is the notary's entry, which the archive validates. */
  seal: call(z.strictObject({ act: z.unknown().optional() })).returns(),

  /** `seenAt` is when a live offer began to arrive. One that came as a file may be days old. */
  takeOffer: call(z.strictObject({ payload: bytes(LIMITS.message), seenAt: z.date().nullable() })).returns(),
  /** A file that the offer names, but did not carry. */
  supplyFile: call(bytes(LIMITS.attachments)).returns(),
  answer: call(z.strictObject({ operator, link })).returns(),
  decline: call(z.void()).returns(),
  takeReceipt: call(bytes(LIMITS.message)).returns(),

  files: call(z.void()).returns<Files>(),
  keepLink: call(link).returns(),
  retrySaving: call(z.void()).returns(),
  pdf: call(z.void()).returns<Uint8Array>(),
  savePdfAs: call(z.void()).returns<string | null>(),
  setAside: call(z.void()).returns(),
  takeUp: call(z.uuid()).returns(),
  /** Ends the ceremony. One that gave no contract is journalled as declined or abandoned. */
  end: call(z.void()).returns(),
};
