// Where everything lives inside an archive's folder. Paths use `/`, as the journal and backups spell them.
import { zonedTime } from '../core/protocol/time.ts';
import type { Summary } from './details.ts';
import { holdsFile, type Entry } from './entry.ts';

export const MARKER = 'archive.json';
export const LOCK = 'lock';
export const INCOMING = 'incoming';
export const CEREMONIES = 'ceremonies';
/** What belongs to this machine alone: it is in no backup, and the archive is whole without it. */
export const LOCAL = 'local';

/** The journal is cut into volumes, so that finding an entry costs the same at any length. */
export const VOLUME_ENTRIES = 1000;

export const volumeOf = (sequence: number): number => Math.floor((sequence - 1) / VOLUME_ENTRIES);
export const volumeName = (volume: number): string => String(volume).padStart(5, '0');
export const volumePath = (volume: number): string => `journal/${volumeName(volume)}.jsonl`;
export const ceremonyPath = (contractId: string): string => `${CEREMONIES}/${contractId}`;

const numbered = (sequence: number) => String(sequence).padStart(8, '0');

/** The name carries the hash, so a journal that went back cannot overwrite the files of the entries it lost. */
export function detailsPath({ sequence, hash }: Pick<Entry, 'sequence' | 'hash'>): string {
  return `details/${volumeName(volumeOf(sequence))}/${numbered(sequence)}-${hash.slice(0, 12)}.json`;
}

/** The date where the contract was signed. */
export const dayOf = ({ at, utcOffset }: Summary): string => zonedTime(at, utcOffset).slice(0, 10);

export function contractPath(summary: Summary, sequence: number, contractId: string): string {
  return `contracts/${dayOf(summary).replaceAll('-', '/')}/${numbered(sequence)}-${contractId}.pdf`;
}

/** The files that an entry vouches for. */
export function filesOf(entry: Entry): { path: string; sha256: string }[] {
  return [{ path: detailsPath(entry), sha256: entry.details }, ...(holdsFile(entry) ? [entry.file] : [])];
}
