import { ChirographError, explain } from '../../text/error.ts';
import type { Message } from '../../text/message.ts';
import { dayOf, refuse } from '../refusal.ts';
import { EMPTY_TRUST, ROOT_PURPOSES, type Root, type TrustStore } from '../trust-store.ts';
import type { Addition } from './addition.ts';
import { additionsIn } from './detect.ts';
import { say } from './messages.ts';

export const TRUST_FILE_LIMIT = 32_000_000;

/** assets/roots/roots.json. */
export interface ShippedRoots {
  readonly roots: readonly ShippedCertificate[];
  readonly intermediates: readonly ShippedCertificate[];
}

export interface ShippedCertificate {
  readonly name: string;
  readonly purposes: readonly string[];
  readonly source: string;
  readonly sha256: string;
  readonly certificate: string;
}

export interface TrustFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Dates a file that carries no date of its own. */
  readonly savedAt?: Date;
}

export interface FileReport {
  readonly name: string;
  readonly added: readonly Message[];
  /** Why the file added nothing. */
  readonly refused: Message | null;
}

interface Reading {
  readonly name: string;
  readonly additions: readonly Addition[];
  readonly refused: Message | null;
}

/** The shipped roots and the operator's files. A file that cannot be used is left out whole, and reported. */
export async function buildTrustStore(
  shipped: ShippedRoots,
  files: readonly TrustFile[] = [],
): Promise<{ trust: TrustStore; report: FileReport[] }> {
  const roots = shipped.roots.map(({ name, certificate, purposes }) => ({
    name,
    certificate,
    purposes: ROOT_PURPOSES.filter((purpose) => purposes.includes(purpose)),
  }));
  const base = {
    ...EMPTY_TRUST,
    roots,
    intermediates: shipped.intermediates.map(({ certificate }) => ({ certificate })),
  };
  const read = files.map((file) => readFile(file, roots));
  const unchecked = merge(base, read);
  const checked = await Promise.all(read.map((reading) => checkSignatures(reading, unchecked)));
  return {
    trust: merge(base, checked),
    report: checked.map(({ name, additions, refused }) => ({
      name,
      added: additions.map(({ summary }) => summary),
      refused,
    })),
  };
}

function readFile({ name, bytes, savedAt }: TrustFile, shipped: readonly Root[]): Reading {
  try {
    if (bytes.length > TRUST_FILE_LIMIT) refuse(say('tooLarge', { limit: TRUST_FILE_LIMIT }));
    const additions = additionsIn(bytes, {
      file: name,
      savedOn: savedAt ? dayOf(savedAt.getTime()) : null,
      shipped,
    });
    return additions.length > 0 ? { name, additions, refused: null } : refuse(say('unrecognised'));
  } catch (error) {
    return refusal(name, error);
  }
}

async function checkSignatures(reading: Reading, trust: TrustStore): Promise<Reading> {
  try {
    for (const addition of reading.additions) await addition.check?.(trust);
    return reading;
  } catch (error) {
    return refusal(reading.name, error);
  }
}

function refusal(name: string, error: unknown): Reading {
  const isDamaged = error instanceof ChirographError && error.code === 'attestation.damaged';
  return { name, additions: [], refused: isDamaged ? say('damaged') : explain(error) };
}

function merge(base: TrustStore, readings: readonly Reading[]): TrustStore {
  const all = [base, ...readings.flatMap(({ additions }) => additions)];
  return {
    roots: all.flatMap((part) => part.roots ?? []),
    intermediates: all.flatMap((part) => part.intermediates ?? []),
    revocationLists: all.flatMap((part) => part.revocationLists ?? []),
    androidStatus: all.flatMap((part) => part.androidStatus ?? []),
    metadata: all.flatMap((part) => part.metadata ?? []),
    apps: all.flatMap((part) => part.apps ?? []),
    witnesses: all.flatMap((part) => part.witnesses ?? []),
  };
}
