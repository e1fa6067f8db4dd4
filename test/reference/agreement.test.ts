import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import { intermediatesOf } from '../protocol/vectors/intermediates.ts';
import { scratchFolder } from '../support/cli.ts';
import { referenceVerdicts } from '../support/reference.ts';
import { HARMLESS, MUTATIONS } from './mutations.ts';
import { dice, randomRecord } from './random-records.ts';

const vectors = (name) =>
  JSON.parse(readFileSync(new URL(`../vectors/${name}.json`, import.meta.url))).vectors;

/** Holds the two verifiers to one answer on each case, and returns the Python's verdicts. */
async function agreed(cases) {
  const folder = scratchFolder();
  const paths = cases.map((_, index) => join(folder, String(index)));
  for (const [index, { contents }] of cases.entries()) writeFileSync(paths[index], contents);
  const verdicts = await referenceVerdicts(paths, '--intermediates');
  expect(verdicts).toHaveLength(cases.length);
  for (const [index, { name, contents }] of cases.entries()) {
    const ours = await verifyFile(new Uint8Array(Buffer.from(contents)), { trust: EMPTY_TRUST });
    const { status, rule, intermediates } = verdicts[index];
    // The rule is left out: where several are broken, a verifier may name any.
    expect.soft({ status, intermediates }, `${name}: ${rule} and ${ours.problems[0]?.code}`).toEqual({
      status: ours.status,
      intermediates: ours.status === 'invalid' ? null : intermediatesOf(ours.record),
    });
  }
  return verdicts;
}

test('the valid vectors give their status and every intermediate value', async () => {
  const valid = vectors('valid');
  const verdicts = await agreed(
    valid.map(({ name, record }) => ({ name, contents: JSON.stringify(record) })),
  );
  expect(verdicts).toMatchObject(valid.map(({ status, intermediates }) => ({ status, intermediates })));
});

test('the invalid vectors, and the two rules about bytes, give their rule and cause', async () => {
  const invalid = [
    ...vectors('invalid'),
    { name: 'too large', rule: 'record.recordTooLarge', text: '{}'.padEnd(10_000_001) },
    { name: 'Latin-1', rule: 'encoding.notUnicode', text: Buffer.from('{"scheme":"é"}', 'latin1') },
  ];
  const verdicts = await agreed(invalid.map(({ name, text }) => ({ name, contents: text })));
  expect(verdicts).toMatchObject(
    invalid.map(({ rule, cause = null }) => ({ status: 'invalid', rule, cause })),
  );
});

test('a Tagged is measured by its values, with its kind and without its names', async () => {
  const [{ record }] = vectors('valid');
  const cases = [65_534, 65_535].map((size) => ({
    name: `a note of ${size} bytes`,
    contents: JSON.stringify({ ...record, annex: [{ kind: 'a', list: ['b'], note: 'x'.repeat(size) }] }),
  }));
  expect(await agreed(cases)).toMatchObject([{ status: 'sealed' }, { rule: 'record.tooLong' }]);
});

test('1,000 seeded random and mutated records get the same answer from both', async () => {
  const cases = [];
  for (let seed = 0; seed < 1000; seed++) {
    const d = dice(`record ${seed}`);
    const { record, keys, status } = await randomRecord(d);
    const harmless = seed % 10 < 3;
    const [kind, change] = d.pick(Object.entries(harmless ? HARMLESS : MUTATIONS));
    const contents = await change(d, record, keys);
    cases.push({ name: `seed ${seed}, ${kind}`, contents, keys, expected: harmless ? status : undefined });
  }
  const verdicts = await agreed(cases);

  for (const [index, { name, expected }] of cases.entries())
    if (expected) expect.soft(verdicts[index].status, name).toBe(expected);
  for (const status of ['sealed', 'unsealed', 'incomplete', 'invalid'])
    expect(verdicts.filter((verdict) => verdict.status === status).length, status).toBeGreaterThan(50);
  expect(new Set(verdicts.map(({ rule, cause }) => cause ?? rule)).size).toBeGreaterThan(25);
  const accepted = cases.filter((_, index) => verdicts[index].status !== 'invalid');
  const kinds = accepted.flatMap(({ keys }) => keys.map(({ key, rpId }) => key.alg + rpId));
  expect(new Set(kinds).size).toBe(6);
  expect(Math.max(...accepted.map(({ keys }) => keys.length))).toBeGreaterThan(12);
}, 600_000);
