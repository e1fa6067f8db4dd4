import { sha256Hex } from '../crypto/hash.ts';
import { ChirographError } from '../text/error.ts';
import { LIMITS } from './limits.ts';
import { say } from './messages.ts';
import type { Contract, FileRef, SignedRecord } from './record.ts';

/** File contents by their SHA-256, in hex. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** A record, with those of its files that are at hand. The record signs their hashes and never holds their bytes. */
export interface Bundle {
  readonly record: SignedRecord;
  readonly files: Files;
}

export interface Attachment {
  readonly ref: FileRef;
  readonly bytes: Uint8Array;
}

export function attachmentOf(name: string, mediaType: string, bytes: Uint8Array): Attachment {
  if (bytes.length > LIMITS.attachments) throw new ChirographError(say('attachmentsTooLarge'));
  return { ref: { name, mediaType, size: bytes.length, sha256: sha256Hex(bytes) }, bytes };
}

export function contractFiles(contract: Contract): FileRef[] {
  return [...(contract.document ? [contract.document] : []), ...contract.evidence];
}

/** Every file that a record names: the document, the evidence, then the signers' photos. */
export function recordFiles(record: SignedRecord): FileRef[] {
  return [...contractFiles(record.contract), ...record.signers.flatMap((signer) => signer.photo ?? [])];
}

export function missingFiles({ record, files }: Bundle): FileRef[] {
  return recordFiles(record).filter((ref) => !files.has(ref.sha256));
}

/** Adds contents to a bundle. Throws on one that the record does not name. */
export function withFiles<B extends Bundle>(bundle: B, contents: Iterable<Uint8Array>): B {
  const named = recordFiles(bundle.record);
  const files = new Map(bundle.files);
  for (const bytes of contents) {
    const hash = sha256Hex(bytes);
    if (!named.some((ref) => ref.sha256 === hash && ref.size === bytes.length)) {
      throw new ChirographError(say('otherFile'));
    }
    files.set(hash, bytes);
  }
  return { ...bundle, files };
}
