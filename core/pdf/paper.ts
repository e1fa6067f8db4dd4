// Reads a record back from the QR codes of a printout. layout1/paper-codes.ts makes them.
import { base32nopad } from '@scure/base';
import { sha256 } from '../crypto/hash.ts';
import { concat, equalBytes, toHex } from '../encoding/bytes.ts';
import { readRecord } from '../protocol/record-json.ts';
import type { SignedRecord } from '../protocol/record.ts';
import { ChirographError } from '../text/error.ts';
import { addMultiple, inverse, scale } from '../transport/gf256.ts';
import { inflateBounded } from './file/filters.ts';
import { latin1 } from './file/strings.ts';
import {
  coefficients,
  HEADER_BYTES,
  ID_BYTES,
  MOST_PAPER_JSON_BYTES,
  PAPER_PREFIX,
} from './layout1/paper-codes.ts';
import { say } from './messages.ts';

type Code = string | Uint8Array;

const textOf = (code: Code) => (typeof code === 'string' ? code : latin1(code)).trim();

export const isPaperCode = (code: Code): boolean => /^CHIROGRAPH:P\d+:/.test(textOf(code));

/** Takes codes in any order, with repeats and foreign ones among them. It checks the record's form, not its signatures. */
export function recordFromPaperCodes(codes: Iterable<Code>): SignedRecord {
  const texts = [...codes].filter(isPaperCode).map(textOf);
  if (texts.some((text) => !text.startsWith(PAPER_PREFIX))) throw new ChirographError(say('newerPaperCodes'));
  const shards = texts.flatMap(decode);
  const [first] = shards;
  if (!first) throw new ChirographError(say('noPaperCodes'));
  if (new Set(shards.map((shard) => toHex(shard.subarray(0, ID_BYTES)))).size > 1)
    throw new ChirographError(say('mixedPaperCodes'));

  const [high = 0, low = 0, needed = 0] = first.subarray(ID_BYTES);
  const byIndex = new Map(
    shards
      .filter(({ length }) => length === first.length)
      .map((shard) => [shard[HEADER_BYTES - 1] ?? 0, shard.subarray(HEADER_BYTES)]),
  );
  if (byIndex.size < needed)
    throw new ChirographError(say('fewPaperCodes', { count: needed - byIndex.size }));
  const packed = solve([...byIndex].slice(0, needed)).subarray(0, high * 256 + low);
  if (!equalBytes(sha256(packed).subarray(0, ID_BYTES), first.subarray(0, ID_BYTES)))
    throw new ChirographError(say('damagedPaperCodes'));
  return readRecord(inflated(packed));
}

function decode(text: string): Uint8Array[] {
  try {
    const bytes = base32nopad.decode(text.slice(PAPER_PREFIX.length));
    return bytes.length > HEADER_BYTES && bytes.length % 4 === 0 ? [bytes] : [];
  } catch {
    return [];
  }
}

function inflated(packed: Uint8Array): Uint8Array {
  try {
    return inflateBounded(packed, MOST_PAPER_JSON_BYTES);
  } catch (cause) {
    throw new ChirographError(say('damagedPaperCodes'), { cause });
  }
}

/** Gauss-Jordan elimination. A row is its coefficients, a word each, and then its shard. */
function solve(shards: readonly (readonly [index: number, data: Uint8Array])[]): Uint8Array {
  const needed = shards.length;
  const waiting = shards.map(([index, data]) =>
    Int32Array.of(...coefficients(index, needed), ...new Int32Array(data.slice().buffer)),
  );
  const solved: Int32Array[] = [];
  for (let column = 0; column < needed; column++) {
    // Any `needed` rows of a Cauchy code are independent, so there is always a pivot.
    const [pivot] = waiting.splice(
      waiting.findIndex((row) => row[column] !== 0),
      1,
    ) as [Int32Array];
    scale(pivot, inverse(pivot[column] ?? 0));
    for (const row of [...solved, ...waiting]) addMultiple(row, pivot, 0, row[column] ?? 0);
    solved.push(pivot);
  }
  return concat(...solved.map((row) => new Uint8Array(row.buffer, 4 * needed)));
}
