import type { z } from 'zod';
import { decodeUnicode } from '../core/encoding/unicode-file.ts';
import { ChirographError } from '../core/text/error.ts';
import { say } from './messages.ts';

/** The version of every format in the archive. */
export const VERSION = 1;

/** Null when the JSON is damaged or not of this form. One from a newer release is refused, by `path`. */
export function parseStored<T>(schema: z.ZodType<T>, data: Uint8Array | string, path: string): T | null {
  let value: unknown;
  try {
    value = JSON.parse(typeof data === 'string' ? data : decodeUnicode(data));
  } catch {
    return null;
  }
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > VERSION) throw new ChirographError(say('newer', { path }));
  return schema.safeParse(value).data ?? null;
}
