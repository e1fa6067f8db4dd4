// Verifying one record against its bare signature checks, and a folder of 10,000 PDFs against one of 1,000.
import { execFileSync } from 'node:child_process';
import { createPublicKey, randomBytes, verify, type KeyObject } from 'node:crypto';
import { linkSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadOptions } from '../cli/library.ts';
import * as core from '../core/index.ts';
import { sealMessage, signerMessage } from '../core/protocol/anchors.ts';
import { printTarget } from './report.ts';
import { attestedRecord } from './verify/attested.ts';
import { signWithPdfsig } from './verify/pdfsig.ts';

const DISTINCT = 200;
const CLI = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const options = await loadOptions();
const environment = {
  trust: options.trust,
  random: (length: number) => randomBytes(length),
  now: () => new Date(),
};

/** A two-party contract of about a page, with keys of its own. */
async function contract(): Promise<core.Checked> {
  const party = (name: string): core.Party => ({
    key: core.softwareKey(core.newSoftwareSecret(environment.random)),
    identity: core.named(name),
    device: 'phone',
  });
  const seller = party('Seller');
  const details = 'The seller sells the goods to the buyer, who pays on collection.\n'.repeat(15);
  const terms = {
    type: 'Sale',
    category: '',
    title: 'Sale',
    details,
    amount: '450',
    currency: 'EUR',
    language: 'en',
    jurisdiction: '',
  };
  const answered = await core.answerOffer(
    await core.makeOffer({ terms }, seller, environment),
    party('Buyer'),
    environment,
  );
  return core.sealContract(
    answered,
    seller.key,
    { wordsConfirmedBy: 'operator', minimum: 'none' },
    environment,
  );
}

function importKeys({ signers }: core.SignedRecord): KeyObject[] {
  return signers.map(({ key }) => {
    const [x, y] = key.value.split(':').map((part) => Buffer.from(part, 'base64').toString('base64url'));
    return createPublicKey({ key: { kty: 'EC', crv: 'P-256', x, y }, format: 'jwk' });
  });
}

/** The record's three signature checks, with the messages worked out beforehand. */
function bareChecks(record: core.SignedRecord): (keys: KeyObject[]) => boolean {
  const {
    contract: { id },
    signers,
    seal,
  } = record;
  const signed = signers.map((signer, index) => ({
    index,
    text: signerMessage(id, signers.slice(0, index), signer.anchor),
    ...signer.signature,
  }));
  if (seal) signed.push({ index: 0, text: sealMessage(record, seal.finalHash, seal), ...seal.signature });
  const checks = signed.map(
    ({ index, text, value }) => [index, Buffer.from(text), Buffer.from(value, 'base64')] as const,
  );
  return (keys) =>
    checks.every(([index, message, signature]) =>
      verify('sha256', message, keys[index] as KeyObject, signature),
    );
}

/** The median time of one call, in microseconds. The contenders take turns, so that all meet the same machine. */
async function race(contenders: ((index: number) => boolean | Promise<boolean>)[]): Promise<number[]> {
  const rounds = contenders.map((): number[] => []);
  for (let round = 0; round < 15; round++) {
    for (const [place, contender] of contenders.entries()) {
      const start = performance.now();
      for (let index = 0; index < DISTINCT; index++)
        if (!(await contender(index))) throw new Error('A check failed.');
      rounds[place]?.push(((performance.now() - start) * 1000) / DISTINCT);
    }
  }
  return rounds.map((times) => times.sort((a, b) => a - b)[7] ?? NaN);
}

async function oneRecord(records: core.SignedRecord[]): Promise<void> {
  const cases = records.map((record) => ({ record, bare: bareChecks(record), keys: importKeys(record) }));
  const at = (index: number) => cases[index] as (typeof cases)[number];
  const ours = (p256: typeof options.p256) => async (index: number) =>
    (await core.verifyRecord(at(index).record, options.trust, p256)).status === 'sealed';
  const [bare = NaN, ready = NaN, node = NaN, web = NaN] = await race([
    (index) => at(index).bare(importKeys(at(index).record)),
    (index) => at(index).bare(at(index).keys),
    ours(options.p256),
    ours(undefined),
  ]);
  console.log(
    `Three signatures in node:crypto: ${bare.toFixed(0)} µs, or ${ready.toFixed(0)} µs with the keys imported beforehand`,
  );
  for (const [name, time] of Object.entries({ 'with Node’s ECDSA': node, 'with WebCrypto': web })) {
    const ratios = `${(time / bare).toFixed(2)} and ${(time / ready).toFixed(2)} times those`;
    console.log(`verifyRecord ${name}: ${time.toFixed(0)} µs, ${ratios}`);
  }
  printTarget('A record in at most 3 times its bare checks', (node / bare).toFixed(2), node <= 3 * bare);
}

async function oneAttestedRecord(): Promise<void> {
  const { counts, bare, ours } = await attestedRecord();
  const [bareTime = NaN, time = NaN] = await race([bare, ours]);
  console.log(
    `An attested record takes ${counts.first} signature checks, and ${counts.repeated} once its chains are known. Those in node:crypto: ${bareTime.toFixed(0)} µs; verifyRecord: ${time.toFixed(0)} µs`,
  );
  printTarget(
    'An attested record in at most 3 times its bare checks',
    (time / bareTime).toFixed(2),
    time <= 3 * bareTime,
  );
}

/** Runs the built command. It reports its own peak memory, workers included, as it exits. */
function timedVerify(path: string): { seconds: number; megabytes: number } {
  const report = `process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;
  const start = performance.now();
  const output = execFileSync(
    process.execPath,
    ['--import', `data:text/javascript,${report}`, CLI, 'verify', path],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    },
  );
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(output.trim().split('\n').at(-1)) / 1024,
  };
}

async function folders(contracts: core.Checked[], scratch: string): Promise<void> {
  for (const [index, sealed] of contracts.entries()) {
    writeFileSync(join(scratch, `${index}.pdf`), await core.renderPdf(sealed, options));
  }
  const [small, large] = [1000, 10_000].map((count) => {
    const folder = join(scratch, String(count));
    mkdirSync(folder);
    for (let index = 0; index < count; index++)
      linkSync(join(scratch, `${index % DISTINCT}.pdf`), join(folder, `${index}.pdf`));
    const run = timedVerify(folder);
    console.log(
      `verify, ${count} PDFs: ${run.seconds.toFixed(1)} s, ${((1000 * run.seconds) / count).toFixed(1)} ms each, ${run.megabytes.toFixed(0)} MB at most`,
    );
    return run;
  });
  if (!small || !large) return;
  const time = large.seconds / small.seconds;
  const memory = large.megabytes / small.megabytes;
  printTarget('Ten times the files in at most 11 times the time', time.toFixed(1), time <= 11);
  printTarget('and in flat memory, at most 1.25 times', memory.toFixed(2), memory <= 1.25);

  const check = signWithPdfsig(join(scratch, '0.pdf'), scratch);
  const start = performance.now();
  for (let run = 0; run < 20; run++) check();
  const pdfsig = (performance.now() - start) / 20;
  const alone = 1000 * timedVerify(join(scratch, '0.pdf')).seconds;
  console.log(
    `One PDF, start-up included: verify ${alone.toFixed(0)} ms; pdfsig ${pdfsig.toFixed(0)} ms on the same PDF with one RSA signature added`,
  );
}

const scratch = mkdtempSync(join(tmpdir(), 'chirograph-bench-'));
try {
  const contracts = await Promise.all(Array.from({ length: DISTINCT }, contract));
  await oneRecord(contracts.map(({ record }) => record));
  await oneAttestedRecord();
  await folders(contracts, scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
