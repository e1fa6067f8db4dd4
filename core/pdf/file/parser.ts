// PDF's syntax (ISO 32000-1, 7.2 and 7.3). It forgives what viewers forgive, and notes each time that it had to:
// viewers forgive in different ways, so pages in such a file cannot be vouched for.
import { MOST_NESTING } from '../limits.ts';
import { damaged, metered, spend, type Budget } from './budget.ts';
import { Dict, Ref, Stream, type Direct, type Value } from './objects.ts';
import { find, holdsAt, latin1 } from './strings.ts';

export interface Reading {
  readonly budget: Budget;
  irregular: boolean;
  load(number: number): Direct;
}

export interface ObjectId {
  readonly number: number;
  readonly generation: number;
}

const [REGULAR, SPACE, DELIMITER] = [0, 1, 2];
const CLASSES = new Uint8Array(256);
for (const character of '\0\t\n\f\r ') CLASSES[character.charCodeAt(0)] = SPACE;
for (const character of '()<>[]{}/%') CLASSES[character.charCodeAt(0)] = DELIMITER;
const [LF, CR] = [10, 13];
const ESCAPES: Readonly<Record<string, number>> = { n: LF, r: CR, t: 9, b: 8, f: 12 };
const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
/** `90.0` is not among these: some viewers ignore a real where they expect an integer. */
const PLAIN_NUMBER = /^-?(\d{1,15}|\d{0,15}\.\d{0,11}[1-9])$/;
const LONGEST_WORD = 4096;
/** In values: a dictionary or a string takes about as much memory as this many numbers. */
const HEAVY = 8;

export const isSpace = (byte: number | undefined): boolean => byte !== undefined && CLASSES[byte] === SPACE;

export class Parser {
  readonly bytes: Uint8Array;
  at: number;
  readonly #reading: Reading;

  constructor(bytes: Uint8Array, at: number, reading: Reading) {
    this.bytes = bytes;
    this.at = at;
    this.#reading = reading;
  }

  /** Passes white space and comments, and returns the new position. */
  skip(): number {
    const { bytes } = this;
    const start = this.at;
    let at = start;
    for (let comment = false; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) comment = false;
      else if (byte === 0x25) comment = true;
      else if (!comment && !isSpace(byte)) break;
    }
    this.#pay(at - start);
    return (this.at = at);
  }

  /** Passes the next token if it is this one. */
  take(token: string): boolean {
    if (!holdsAt(this.bytes, token, this.skip())) return false;
    this.at += token.length;
    return true;
  }

  /** Passes the next token if it is a whole number with no sign. */
  integer(): number | undefined {
    const start = this.skip();
    let [at, value] = [start, 0];
    for (
      let byte = this.bytes[at] ?? 0;
      byte >= 0x30 && byte <= 0x39 && at - start < 15;
      byte = this.bytes[++at] ?? 0
    ) {
      value = value * 10 + byte - 0x30;
    }
    if (at === start || CLASSES[this.bytes[at] ?? 0] === REGULAR) return undefined;
    this.at = at;
    return value;
  }

  /** Passes `12 0 obj`. */
  objectId(): ObjectId | undefined {
    const [number, generation] = [this.integer(), this.integer()];
    return number !== undefined && generation !== undefined && this.take('obj')
      ? { number, generation }
      : undefined;
  }

  /** Reads from after `obj` to after `endobj`. */
  objectBody(): Value {
    let value = this.value();
    if (value instanceof Dict && this.take('stream')) value = this.#stream(value);
    if (!this.take('endobj') || value instanceof Ref) this.#forgive();
    return value;
  }

  value(depth = 0): Value {
    if (depth > MOST_NESTING || this.skip() >= this.bytes.length) throw damaged();
    spend(this.#reading.budget, 'values', 1);
    switch (this.bytes[this.at++]) {
      case 0x2f:
        return this.#name();
      case 0x5b:
        return this.#array(depth);
      case 0x28:
        return this.#literalString();
      case 0x3c:
        return this.bytes[this.at] === 0x3c ? this.#dict(depth) : this.#hexString();
      default:
        this.at--;
        return this.#numberOrReference() ?? this.#scalar();
    }
  }

  #forgive(): void {
    this.#reading.irregular = true;
  }

  /** A file can have the same long stretch read again and again. */
  #pay(length: number): void {
    if (length >= 64) spend(this.#reading.budget, 'values', length >> 6);
  }

  #word(): string {
    const start = this.at;
    while (CLASSES[this.bytes[this.at] ?? 0] === REGULAR)
      if (++this.at - start > LONGEST_WORD) throw damaged();
    spend(this.#reading.budget, 'values', (this.at - start) >> 4);
    return latin1(this.bytes, start, this.at);
  }

  #name(): string {
    const word = this.#word();
    if (!word.includes('#')) return word;
    return word.replace(/#([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }

  #numberOrReference(): Value | undefined {
    const number = this.integer();
    if (number === undefined) return undefined;
    const after = this.at;
    const generation = this.integer();
    if (generation === undefined || !this.take('R')) {
      this.at = after;
      return number;
    }
    if (generation !== 0 || CLASSES[this.bytes[this.at] ?? 0] === REGULAR) this.#forgive();
    const reading = this.#reading;
    spend(reading.budget, 'values', 2);
    return new Ref(() => reading.load(number));
  }

  #scalar(): Value {
    const word = this.#word();
    if (PLAIN_NUMBER.test(word) && !/^-0+$/.test(word)) return Number(word);
    const keyword = KEYWORDS.get(word);
    if (keyword !== undefined) return keyword;
    this.#forgive();
    if (word === '') this.at++;
    else if (word === 'endobj') this.at -= word.length;
    return /^[-+.\d]/.test(word) ? parseFloat(word.replace(/^-+/, '-')) || 0 : null;
  }

  /** Whether a container ends here, properly or because its object does. */
  #closes(token: string): boolean {
    if (this.take(token)) return true;
    if (!holdsAt(this.bytes, 'endobj', this.at)) return false;
    this.#forgive();
    return true;
  }

  #array(depth: number): Value[] {
    spend(this.#reading.budget, 'values', 2);
    const members: Value[] = [];
    while (!this.#closes(']')) members.push(this.value(depth + 1));
    return metered(members, this.#reading.budget);
  }

  #dict(depth: number): Dict {
    spend(this.#reading.budget, 'values', HEAVY);
    const dict = new Dict();
    this.at++;
    while (!this.#closes('>>')) {
      const key = this.value(depth + 1);
      if (typeof key !== 'string' || holdsAt(this.bytes, '>>', this.skip())) {
        this.#forgive();
        continue;
      }
      const value = this.value(depth + 1);
      if (dict.has(key) || value === null) this.#forgive();
      dict.set(key, value);
    }
    return dict;
  }

  #hexString(): Uint8Array {
    const end = this.bytes.indexOf(0x3e, this.at);
    spend(this.#reading.budget, 'values', HEAVY + (((end < 0 ? this.bytes.length : end) - this.at) >> 4));
    if (end < 0) throw damaged();
    const { data, clean } = fromHexDigits(this.bytes.subarray(this.at, end));
    if (!clean) this.#forgive();
    this.at = end + 1;
    return metered(data, this.#reading.budget);
  }

  #literalString(): Uint8Array {
    const { bytes } = this;
    const text: number[] = [];
    for (let open = 1; ;) {
      if (text.length % 2 === 0) spend(this.#reading.budget, 'values', text.length === 0 ? HEAVY : 1);
      let byte = bytes[this.at++];
      if (byte === undefined) throw damaged();
      if (byte === 0x28) open++;
      else if (byte === 0x29 && --open === 0) return metered(Uint8Array.from(text), this.#reading.budget);
      else if (byte === 0x5c) byte = this.#escape();
      else if (byte === CR) {
        this.#forgive();
        if (bytes[this.at] === LF) this.at++;
        byte = LF;
      }
      if (byte !== undefined) text.push(byte);
    }
  }

  #escape(): number | undefined {
    const octal = /^[0-7]{1,3}/.exec(latin1(this.bytes, this.at, this.at + 3))?.[0];
    if (octal) {
      this.at += octal.length;
      return parseInt(octal, 8) & 0xff;
    }
    const byte = this.bytes[this.at++] ?? 0;
    if (byte === CR && this.bytes[this.at] === LF) this.at++;
    if (byte !== CR && byte !== LF) return ESCAPES[String.fromCharCode(byte)] ?? byte;
    spend(this.#reading.budget, 'values', 1);
    return undefined;
  }

  #stream(dict: Dict): Stream {
    const { bytes } = this;
    const afterKeyword = this.at;
    for (; bytes[this.at] === 0x20; this.at++) this.#forgive();
    this.#pay(this.at - afterKeyword);
    if (bytes[this.at] === CR) this.at++;
    if (bytes[this.at] === LF) this.at++;
    else this.#forgive();

    const start = this.at;
    let end = start + (dict.number('Length') ?? NaN);
    const keyword = ['endstream', '\nendstream', '\r\nendstream', '\rendstream'].find((word) =>
      holdsAt(bytes, word, end),
    );
    if (keyword && end >= start) this.at = end + keyword.length;
    else {
      this.#forgive();
      end = find(bytes, 'endstream', start);
      this.#pay((end < 0 ? bytes.length : end) - start);
      if (end < 0) throw damaged();
      this.at = end + 'endstream'.length;
      if (bytes[end - 1] === LF) end--;
      if (bytes[end] === LF && bytes[end - 1] === CR) end--;
    }
    const stream = new Stream(undefined, bytes.subarray(start, Math.max(start, end)));
    for (const [key, value] of dict.entries) stream.set(key, value);
    return stream;
  }
}

/** Hex digits as bytes, passing over anything else. A last odd digit is a high half (7.3.4.3). */
export function fromHexDigits(digits: Uint8Array): { data: Uint8Array; clean: boolean } {
  const data = new Uint8Array((digits.length + 1) >> 1);
  let [count, clean] = [0, true];
  for (const byte of digits) {
    const lower = byte | 0x20;
    const digit =
      byte >= 0x30 && byte <= 0x39 ? byte - 0x30 : lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
    if (digit < 0) clean &&= isSpace(byte);
    else data[count >> 1] = (data[count >> 1] ?? 0) | (count++ % 2 ? digit : digit << 4);
  }
  return { data: data.subarray(0, (count + 1) >> 1), clean };
}
