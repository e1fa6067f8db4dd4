import { deepStrictEqual } from 'node:assert';
import { deflateRawSync } from 'node:zlib';
import { base32nopad } from '@scure/base';
import { sha256 } from '../../../core/crypto/hash.ts';
import { concat, utf8 } from '../../../core/encoding/bytes.ts';
import { ID_BYTES, PAPER_PREFIX, paperCodes } from '../../../core/pdf/layout1/paper-codes.ts';
import { recordFromPaperCodes } from '../../../core/pdf/paper.ts';
import { signedContract } from '../contract.ts';
import { oneOf } from '../target.ts';

const { record } = (await signedContract()).sealed;
const texts = paperCodes(record)?.texts ?? [];
const shards = texts.map((text) => base32nopad.decode(text.slice(PAPER_PREFIX.length)));
const SHARD_BYTES = shards[0]?.length ?? 1;
const codeOf = (shard: Uint8Array) => PAPER_PREFIX + base32nopad.encode(shard);

export const target = oneOf(
  {
    seeds: () => [utf8(texts.join('\n'))],
    run: (input) =>
      deepStrictEqual(recordFromPaperCodes(new TextDecoder().decode(input).split('\n')), record),
  },
  {
    seeds: () => [concat(...shards), concat(...shards.slice(2))],
    run(input) {
      const codes = [];
      for (let at = 0; at < input.length; at += SHARD_BYTES)
        codes.push(codeOf(input.subarray(at, at + SHARD_BYTES)));
      deepStrictEqual(recordFromPaperCodes(codes), record);
    },
  },
  {
    seeds: () => [deflateRawSync(JSON.stringify(record))],
    // One code that holds the input as its packed record, under its true hash.
    run(packed) {
      const header = concat(
        sha256(packed).subarray(0, ID_BYTES),
        Uint8Array.of(packed.length >> 8, packed.length, 1, 0),
      );
      return recordFromPaperCodes([codeOf(concat(header, packed, new Uint8Array(4 - (packed.length % 4))))]);
    },
  },
);
