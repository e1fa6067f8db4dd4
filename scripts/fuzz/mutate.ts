// Random changes to an input, of the kinds that libFuzzer and AFL make.
import { latin1, latin1Bytes } from '../../core/pdf/file/strings.ts';

const EDGE_BYTES = [0, 1, 0x1f, 0x20, 0x7f, 0x80, 0x81, 0x84, 0xc0, 0xff];
const EDGE_NUMBERS =
  '0 1 -1 0.5 255 65536 2147483648 4294967296 99999999999999 1e308 null true [] {} ""'.split(' ');
const EDGE_CHARACTERS = ['\u202e', '\ufeff', '²', '½', '٥', '😀', '\\ud800', '__proto__'].map((text) =>
  Buffer.from(text).toString('latin1'),
);

const below = (limit: number) => Math.floor(Math.random() * limit);
export const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)] as T;
const someLength = () => 1 + below(2 ** below(8));
const someBytes = (from: Uint8Array) => {
  const at = below(from.length);
  return from.subarray(at, at + someLength());
};

/** How many bytes to take out at a place, and what to put there. */
type Change = (rest: Uint8Array) => readonly [removed: number, added: Uint8Array, skipped?: number];

/** `words` are the texts that the parser compares its input with. */
export function mutator(
  corpus: readonly Uint8Array[],
  words: readonly string[],
): (input: Uint8Array) => Uint8Array {
  const replacing =
    (token: RegExp, choices: readonly string[]): Change =>
    (rest) => {
      const found = token.exec(latin1(rest, 0, 64));
      return [found?.[0].length ?? 0, latin1Bytes(pick(choices)), found?.index];
    };
  const vocabulary = [...words, ...EDGE_CHARACTERS];
  const changes: Change[] = [
    ([byte = 0]) => [1, Uint8Array.of(byte ^ (1 << below(8)))],
    ([byte = 0]) => [1, Uint8Array.of(byte + pick([-2, -1, 1, 2]))],
    () => [1, Uint8Array.of(pick(EDGE_BYTES))],
    () => [below(2), Uint8Array.of(below(256))],
    () => [someLength(), new Uint8Array(0)],
    () => [0, someBytes(pick(corpus))],
    () => {
      const bytes = someBytes(pick(corpus));
      return [bytes.length, bytes];
    },
    (rest) => [0, Buffer.concat(Array<Uint8Array>(someLength()).fill(rest.subarray(0, 1 + below(16))))],
    replacing(/\d+|"[^"]*"(?=[,}\]])/, EDGE_NUMBERS),
    replacing(/[a-z]\w*/i, vocabulary),
    replacing(/^/, vocabulary),
  ];
  return (input) => {
    let bytes = input;
    for (let count = pick([1, 1, 1, 2, 2, 4, 8]); count > 0; count--) {
      const place = below(bytes.length + 1);
      const [removed, added, skipped = 0] = pick(changes)(bytes.subarray(place));
      const at = place + skipped;
      bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    }
    // The product takes plain arrays, whose `slice` is not a Buffer's.
    return new Uint8Array(bytes);
  };
}
