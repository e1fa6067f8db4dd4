// The file that describes one key: `keys/<id>.json` in the home folder.
import { z } from 'zod';
import { ALGORITHMS, keyFingerprint, type PublicKey } from '../core/crypto/public-key.ts';
import { fromBase64, toBase64 } from '../core/encoding/bytes.ts';
import { decodeUnicode } from '../core/encoding/unicode-file.ts';
import { ChirographError } from '../core/text/error.ts';
import { say } from './messages.ts';

const VERSION = 1;

export const KIND_NAMES = ['tpm', 'fido2', 'pkcs11', 'practice'] as const;
export type KindName = (typeof KIND_NAMES)[number];

/** Bytes, which a key file holds as base64. */
export const bytes = z.codec(
  z.base64(),
  z.custom<Uint8Array>((value) => value instanceof Uint8Array),
  { decode: fromBase64, encode: toBase64 },
);

const storedKey = z.object({
  version: z.literal(VERSION),
  id: z.string().regex(/^[0-9a-f]{16}$/),
  kind: z.enum(KIND_NAMES),
  key: z.object({ alg: z.enum(ALGORITHMS), value: z.string() }),
  /** The name of the device that holds the key. */
  label: z.string(),
  createdAt: z.iso.datetime(),
  retiredAt: z.iso.datetime().nullable(),
  /** The kind's own. A retired key has none. */
  data: z.unknown(),
});

export type StoredKey = Readonly<z.infer<typeof storedKey>>;

export const fileNameOf = (id: string): string => `${id}.json`;

export function newStoredKey(kind: KindName, label: string, key: PublicKey, data: unknown): StoredKey {
  const id = keyFingerprint(key).replaceAll(' ', '').slice(0, 16);
  return {
    version: VERSION,
    id,
    kind,
    key,
    label,
    createdAt: new Date().toISOString(),
    retiredAt: null,
    data,
  };
}

export function parseStoredKey(content: Uint8Array, file: string): StoredKey {
  let json: unknown;
  try {
    json = JSON.parse(decodeUnicode(content));
  } catch {
    // The parser's own error quotes the file, which may hold a secret.
    throw new ChirographError(say('damaged', { file }));
  }
  if (z.object({ version: z.number().gt(VERSION) }).safeParse(json).success) {
    throw new ChirographError(say('newer', { file }));
  }
  return parsed(storedKey, json, file);
}

/** The kind's own part of a key file. */
export function dataOf<Schema extends z.ZodType>(stored: StoredKey, schema: Schema): z.output<Schema> {
  return parsed(schema, stored.data, fileNameOf(stored.id));
}

function parsed<Schema extends z.ZodType>(schema: Schema, json: unknown, file: string): z.output<Schema> {
  try {
    return schema.parse(json);
  } catch {
    throw new ChirographError(say('damaged', { file }));
  }
}
