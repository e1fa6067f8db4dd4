// A record as QR codes for paper. It is deflated and cut into `needed` shards, and spare shards are added by a Cauchy
// Reed-Solomon code, so any `needed` of the codes give it back.
import { base32nopad } from '@scure/base';
import { deflateSync } from 'fflate';
import { sha256 } from '../../crypto/hash.ts';
import { concat, utf8 } from '../../encoding/bytes.ts';
import { parseRecord } from '../../protocol/record-json.ts';
import type { SignedRecord } from '../../protocol/record.ts';
import { addMultiple, inverse } from '../../transport/gf256.ts';
import { CODES_IN_ROW } from './blocks.ts';

export const PAPER_PREFIX = 'CHIROGRAPH:P1:';
/** The header: the start of the deflated record's hash, its length (16 bits), `needed`, and the shard's index. */
export const [ID_BYTES, HEADER_BYTES] = [8, 12];
export const MOST_PAPER_JSON_BYTES = 400_000;
/** It fills a version 19 code at level M, whose modules print 4.3 dots wide at 200 dpi. */
const MOST_SHARD_BYTES = 544;
/** Five pages. */
const MOST_CODES = 60;

/** How much of each data shard goes into the shard with this index. */
export function coefficients(index: number, needed: number): number[] {
  return Array.from({ length: needed }, (_, column) =>
    index < needed ? Number(index === column) : inverse(index ^ column),
  );
}

/** Null for a record that is too large to print. */
export function paperCodes(record: SignedRecord): { needed: number; texts: string[] } | null {
  const json = utf8(JSON.stringify(parseRecord(record)));
  if (json.length > MOST_PAPER_JSON_BYTES) return null;
  const packed = deflateSync(json, { level: 9 });
  const neededOf = (total: number) => total - Math.max(2, Math.ceil(total / 6));
  let total = CODES_IN_ROW;
  while (neededOf(total) * MOST_SHARD_BYTES < packed.length) total += CODES_IN_ROW;
  if (total > MOST_CODES) return null;

  const needed = neededOf(total);
  const words = Math.ceil(packed.length / needed / 4);
  const data = new Int32Array(words * needed);
  new Uint8Array(data.buffer).set(packed);
  const id = sha256(packed).subarray(0, ID_BYTES);
  const texts = Array.from({ length: total }, (_, index) => {
    const shard = new Int32Array(words);
    coefficients(index, needed).forEach((factor, column) => addMultiple(shard, data, column * words, factor));
    const header = Uint8Array.of(packed.length >> 8, packed.length, needed, index);
    return PAPER_PREFIX + base32nopad.encode(concat(id, header, new Uint8Array(shard.buffer)));
  });
  return { needed, texts };
}
