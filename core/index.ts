// The library, `chirograph`. It runs in Node and in browsers. What is exported here stays working in every release.

export { verifyFile, type FileVerdict, type VerifyOptions } from './pdf/verify-file.ts';
export { verifyRecord } from './protocol/verify.ts';
export { headlines } from './protocol/summary.ts';
export type { SignerVerdict, Status, Verdict } from './protocol/verdict.ts';
export { meets, type Assurance } from './protocol/assurance.ts';
export { buildTrustStore, type ShippedRoots, type TrustFile } from './attestation/trust/build.ts';
export type { TrustStore } from './attestation/trust-store.ts';

export { readRecord, writeRecord } from './protocol/record-json.ts';
export type {
  Contract,
  Identity,
  Role,
  Seal,
  SignedRecord,
  Signer,
  Terms,
  Token,
} from './protocol/record.ts';
export { attachmentOf, withFiles, type Attachment, type Bundle } from './protocol/bundle.ts';
export { readBundle } from './pdf/extract.ts';
export { renderPdf, type PdfOptions } from './pdf/render.ts';
export { inspectDocument } from './pdf/inspect.ts';
export type { FontSource } from './pdf/font-source.ts';
export { LIMITS } from './protocol/limits.ts';

export {
  acceptAnswer,
  makeOffer,
  offerTurn,
  receiptTurn,
  sealContract,
  type Acceptance,
  type Draft,
} from './protocol/initiator.ts';
export { acceptReceipt, answerOffer, answerTurn, checkOffer, declineTurn } from './protocol/counterparty.ts';
export { checkBundle, type Checked, type Environment, type Party } from './protocol/signing.ts';
export type { DeviceSignature, SigningKey } from './protocol/signing-key.ts';
export type { PublicKey } from './crypto/public-key.ts';
export { newSoftwareSecret, softwareKey } from './protocol/software-key.ts';
export {
  disclosureHash,
  named,
  newDisclosure,
  signersDisclosed,
  type Disclosure,
} from './protocol/identity.ts';
export { decodeTurn, encodeTurn, sessionOf, sessionOfTurn, type Turn } from './protocol/turn.ts';
export { Sender } from './transport/sender.ts';
export { Receiver } from './transport/receiver.ts';

export { ChirographError } from './text/error.ts';
export type { Message } from './text/message.ts';
