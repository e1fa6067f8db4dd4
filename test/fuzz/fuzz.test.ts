// Keeps `npm run fuzz` in working order. It is too short to find anything.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ChirographError, explain } from '../../core/text/error.ts';
import { tryInput } from '../../scripts/fuzz/target.ts';
import { TARGETS } from '../../scripts/fuzz/targets.ts';
import { scratchFolder } from '../support/cli.ts';

const folder = scratchFolder();

test.each(Object.entries(TARGETS))('%s takes its seeds, and survives damage to them', async (_, { load }) => {
  const { target } = await load();
  const outcomes = [];
  for (const seed of await target.seeds()) {
    const input = new Uint8Array(seed);
    outcomes.push(await tryInput(target, input));
    const middle = input.length >> 1;
    await tryInput(target, input.subarray(0, middle));
    await tryInput(target, input.with(middle, input[middle] ^ 1));
  }
  // A seed with a made-up signature is refused, once it has been parsed.
  expect(outcomes.filter((outcome) => outcome === 'refused').length).toBeLessThanOrEqual(1);
});

test('both outlines of a signed PDF reach the end of the check', async () => {
  const { target } = await TARGETS['pdf-verify'].load();
  for (const seed of await target.seeds()) expect((await target.run(seed)).pages).toBe('match');
});

test('a stray exception is a finding, thrown or handed over', async () => {
  const tried = (run) => tryInput({ seeds: () => [], run }, new Uint8Array(0));
  const fault = new TypeError('no such member');
  await expect(tried(() => Promise.reject(fault))).rejects.toThrow('no such member');
  await expect(tried(() => ({ problems: [{ params: { cause: explain(fault) } }] }))).rejects.toThrow(
    'no such member',
  );
  await expect(tried(() => Promise.reject(new ChirographError(explain(fault))))).rejects.toThrow(
    'no such member',
  );
});

test('the command runs the fuzzer, which is guided by coverage', () => {
  const words = ['--import', 'tsx', 'scripts/fuzz/main.ts', 'tpm', '--seconds', '1', '--folder', folder];
  const report = execFileSync(process.execPath, words, { encoding: 'utf8' });
  const [, after, before] = /branches (\d+)\/\d+ \((\d+)/.exec(report).map(Number);
  expect(after).toBeGreaterThan(before);
});
