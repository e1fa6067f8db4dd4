// One line of the journal. It holds no personal data, only a salted hash of it, so no erasure ever changes it.
import { z } from 'zod';
import { ALGORITHMS } from '../core/crypto/public-key.ts';
import { ERASURE_REASONS } from '../core/desk/archive-report.ts';
import type { JournalHead } from '../core/protocol/record.ts';
import { digestOf } from './disk.ts';
import { parseStored, VERSION } from './stored-json.ts';

export const CONTRACT_PATH = /^contracts\/\d{4}\/\d\d\/\d\d\/(\d{8,15})-[0-9a-f-]{36}\.pdf$/;

export const digest = z.string().regex(/^[0-9a-f]{64}$/);
export const uuid = z.string().regex(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
export const headSchema = z.object({ id: uuid, sequence: z.int().min(0), head: digest });

const eventSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['offered', 'declined', 'abandoned', 'noted']), contract: uuid }),
  z.object({
    kind: z.enum(['sealed', 'imported', 'timestamped']),
    contract: uuid,
    /** Names the record with the attachments at hand, however its PDF was saved. */
    bundle: digest,
    file: z.object({ path: z.string().regex(CONTRACT_PATH), sha256: digest }),
  }),
  z.object({
    kind: z.literal('erased'),
    contract: uuid,
    reason: z.enum(ERASURE_REASONS),
    entries: z.array(z.object({ sequence: z.int().min(1), hash: digest })),
  }),
  z.object({
    kind: z.literal('checkpoint'),
    key: z.object({ alg: z.enum(ALGORITHMS), value: z.string() }),
    signed: headSchema,
    /** The value that the key's counter is about to reach. Null where that counter serves another journal. */
    counter: z.int().min(0).nullable(),
    signature: z.base64(),
  }),
  z.object({ kind: z.literal('restored') }),
]);

const linkSchema = z.object({
  version: z.literal(VERSION),
  sequence: z.int().min(1),
  previous: digest,
  time: z.iso.datetime(),
  details: digest,
});

const bodySchema = z.intersection(linkSchema, eventSchema);

export type JournalEvent = z.infer<typeof eventSchema>;
export type Entry = z.infer<typeof bodySchema> & { readonly hash: string };
export type FileEntry = Extract<Entry, { file: unknown }>;

export interface Line {
  readonly text: string;
  /** Null when the line cannot be read as an entry. */
  readonly entry: Entry | null;
  /** Whether the entry still has the hash that its line states. */
  readonly intact: boolean;
}

export interface SoundLine extends Line {
  readonly entry: Entry;
}

export const holdsFile = (entry: Entry): entry is FileEntry => 'file' in entry;
export const isSound = (line: Line): line is SoundLine => line.entry !== null && line.intact;

export const emptyHead = (id: string): JournalHead => ({
  id,
  sequence: 0,
  head: digestOf(`chirograph-journal:${id}`),
});

export function nextLine(after: JournalHead, time: string, event: JournalEvent, details: string): SoundLine {
  const link = { version: VERSION, sequence: after.sequence + 1, previous: after.head, time } as const;
  const body = { ...link, ...event, details };
  const json = JSON.stringify(body);
  const hash = digestOf(json);
  return { text: `{"hash":"${hash}","entry":${json}}`, entry: { ...body, hash }, intact: true };
}

/** The hash covers the entry's own bytes, so no reader has to serialise JSON as we do. */
export function readLine(text: string): Line {
  const [, hash, json] = /^\{"hash":"([0-9a-f]{64})","entry":(.*)\}$/s.exec(text) ?? [];
  if (!hash || !json) return { text, entry: null, intact: false };
  const intact = digestOf(json) === hash;
  // A changed line that claims a newer version is damage, not a reason to stop reading.
  const body =
    intact || json.startsWith(`{"version":${VERSION},`) ? parseStored(bodySchema, json, 'journal') : null;
  return { text, entry: body && { ...body, hash }, intact };
}
