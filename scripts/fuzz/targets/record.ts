import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { EMPTY_TRUST } from '../../../core/attestation/trust-store.ts';
import { utf8 } from '../../../core/encoding/bytes.ts';
import { parseStrictJson } from '../../../core/encoding/strict-json.ts';
import { parseRecord, readRecord } from '../../../core/protocol/record-json.ts';
import { verifyRecord } from '../../../core/protocol/verify.ts';
import { nodeP256 } from '../../../native/p256.ts';
import { oneOf } from '../target.ts';

const { vectors } = JSON.parse(
  readFileSync(new URL('../../../test/vectors/valid.json', import.meta.url), 'utf8'),
) as { vectors: { record: unknown }[] };
const records = vectors.map(({ record }) => parseRecord(record)).filter(({ signers }) => signers.length <= 3);
/** All but the annex, which nobody signs. */
const partsOf = ({ contract, signers, seal }: (typeof records)[number]) =>
  [contract, ...signers, seal].map((part) => JSON.stringify(part));
const signed = new Set([...records.flatMap(partsOf), 'null']);

export const target = oneOf(
  {
    seeds: () => [utf8('{"a":[1,true,null,{"b\\u0041":"\\\\\\""}],"c":0}')],
    run(input) {
      const text = new TextDecoder().decode(input);
      deepStrictEqual(parseStrictJson(text), JSON.parse(text));
    },
  },
  {
    seeds: () => records.map((record) => utf8(JSON.stringify(record))),
    async run(input) {
      const verdict = await verifyRecord(readRecord(input), EMPTY_TRUST, nodeP256);
      if (verdict.record)
        ok(
          partsOf(verdict.record).every((part) => signed.has(part)),
          'Nobody signed this.',
        );
      return verdict;
    },
  },
);
