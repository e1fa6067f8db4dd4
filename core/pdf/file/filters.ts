// The lossless stream filters (ISO 32000-1, 7.4), each bounded while it runs.
import { inflate } from '../../encoding/inflate.ts';
import { MOST_STREAM_BYTES } from '../limits.ts';
import { bomb, damaged, spend, type Budget } from './budget.ts';
import { Dict, type Stream } from './objects.ts';
import { fromHexDigits, isSpace } from './parser.ts';
import { undoPredictor } from './predictor.ts';

type Filter = (data: Uint8Array, out: Output, parameters: Dict) => void;

const FILTERS = new Map<unknown, Filter>([
  ...['FlateDecode', 'Fl'].map((name) => [name, flate] as const),
  ...['LZWDecode', 'LZW'].map((name) => [name, lzw] as const),
  ...['ASCII85Decode', 'A85'].map((name) => [name, ascii85] as const),
  ...['ASCIIHexDecode', 'AHx'].map((name) => [name, asciiHex] as const),
  ...['RunLengthDecode', 'RL'].map((name) => [name, runLength] as const),
]);
const MOST_FILTERS = 4;
/** In values: starting a filter takes about as long as parsing this many. */
const FILTER_COST = 50;

export interface Unpacked {
  readonly data: Uint8Array;
  /** Not packed, or one whole zlib stream with its checksum and nothing else: every reader gets these bytes. */
  readonly plain: boolean;
}

/** Throws `damaged` on a filter that is not lossless, and `bomb` past the limit or the budget. */
export function unpack(stream: Stream, budget: Budget, limit = MOST_STREAM_BYTES): Unpacked {
  const [names, parameters] = [stream.list('Filter'), stream.list('DecodeParms')];
  if (names.length > MOST_FILTERS) throw bomb();
  let { data } = stream;
  let plain = names.length === 0;
  for (const [index, name] of names.entries()) {
    const filter = FILTERS.get(name);
    if (!filter) throw damaged();
    const own = parameters[index] instanceof Dict ? parameters[index] : new Dict();
    spend(budget, 'values', FILTER_COST);
    spend(budget, 'bytes', data.length);
    const out = new Output(Math.min(limit, budget.bytes));
    filter(data, out, own);
    spend(budget, 'bytes', out.length);
    data = undoPredictor(out.bytes.subarray(0, out.length), own);
    plain = out.whole && name === 'FlateDecode' && names.length === 1;
  }
  if (data.length > limit) throw bomb();
  return { data, plain: plain && parameters.length === 0 };
}

export const canUnpack = (stream: Stream): boolean =>
  stream.list('Filter').every((name) => FILTERS.has(name));

/** RFC 1950, 2.2: deflate, a window of at most 32 kB, no dictionary, and the header's own check. */
export const hasZlibHeader = ([method = 0, flags = 0]: Uint8Array): boolean =>
  (method & 0x8f) === 8 && (flags & 0x20) === 0 && (method * 256 + flags) % 31 === 0;

/** Raw deflate data, unpacked to at most `limit` bytes. */
export function inflateBounded(data: Uint8Array, limit: number): Uint8Array {
  const out = new Output(limit);
  inflateInto(out, data);
  return out.bytes.subarray(0, out.length);
}

class Output {
  bytes: Uint8Array = new Uint8Array(0);
  length = 0;
  whole = false;
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Makes room for more bytes, and returns where they go. */
  grow(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.#limit) throw bomb();
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(Math.min(this.#limit, Math.max(this.length, 2 * this.bytes.length)));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return at;
  }

  add(bytes: ArrayLike<number>): void {
    const at = this.grow(bytes.length);
    this.bytes.set(bytes, at);
  }
}

function flate(data: Uint8Array, out: Output): void {
  const end = 2 + inflateInto(out, data.subarray(2));
  if (end + 4 !== data.length || data[0] !== 0x78 || !hasZlibHeader(data)) return;
  out.whole = new DataView(data.buffer, data.byteOffset).getUint32(end) === adler32(out.bytes, out.length);
}

/** Returns where the deflate data ends, or NaN if it is cut short. */
function inflateInto(out: Output, data: Uint8Array): number {
  const inflated = inflate(data, (piece) => out.add(piece));
  if (inflated === 'invalid') throw damaged();
  return inflated === 'cutShort' ? NaN : inflated.length;
}

function adler32(bytes: Uint8Array, length: number): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < length;) {
    for (const end = Math.min(length, at + 2048); at < end; at++) high += low += bytes[at] ?? 0;
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}

/** Each code stands for a stretch of the output so far, so the table holds only offsets and lengths. */
function lzw(data: Uint8Array, out: Output, parameters: Dict): void {
  const [CLEAR, END, FIRST] = [256, 257, 258];
  const early = parameters.number('EarlyChange') ?? 1;
  let table: { start: number; length: number }[] = [];
  let [bits, held] = [0, 0];
  for (const byte of data) {
    bits = ((bits << 8) | byte) & 0xffffff;
    held += 8;
    const width = Math.min(12, 32 - Math.clz32(FIRST - 1 + table.length + early));
    if (held < width) continue;
    held -= width;
    const code = (bits >> held) & ((1 << width) - 1);
    if (code === END) return;
    if (code === CLEAR) {
      table = [];
      continue;
    }
    const known = table[code - FIRST];
    if (code >= FIRST && !known) throw damaged();
    const length = known?.length ?? 1;
    const start = out.grow(length);
    for (let index = 0; index < length; index++)
      out.bytes[start + index] = known ? (out.bytes[known.start + index] ?? 0) : code;
    if (table.length < 4096) table.push({ start, length: length + 1 });
  }
}

function ascii85(data: Uint8Array, out: Output): void {
  let [value, count] = [0, 0];
  const flush = (length: number) => {
    out.add([value >>> 24, value >>> 16, value >>> 8, value].slice(0, length));
    value = count = 0;
  };
  for (const byte of data.subarray(data[0] === 0x3c && data[1] === 0x7e ? 2 : 0)) {
    if (byte === 0x7e) break;
    if (byte === 0x7a) out.grow(4);
    else if (!isSpace(byte)) {
      value = value * 85 + byte - 0x21;
      if (++count === 5) flush(4);
    }
  }
  if (count < 2) return;
  for (let padding = count; padding < 5; padding++) value = value * 85 + 84;
  flush(count - 1);
}

function asciiHex(data: Uint8Array, out: Output): void {
  const end = data.indexOf(0x3e);
  out.add(fromHexDigits(end < 0 ? data : data.subarray(0, end)).data);
}

function runLength(data: Uint8Array, out: Output): void {
  for (let at = 0, code = data[0] ?? 128; code !== 128; code = data[at] ?? 128) {
    if (code < 128) out.add(data.subarray(at + 1, (at += code + 2)));
    else {
      const start = out.grow(257 - code);
      out.bytes.fill(data[at + 1] ?? 0, start, out.length);
      at += 2;
    }
  }
}
