// Tokens from real devices. They are not in the repository, so tests that need them say when they are skipped.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readTokenFile } from '../../cli/assurance/token-file.ts';

export const SAMPLES = fileURLToPath(new URL('../../../shared/samples/attestation', import.meta.url));
export const haveSamples = existsSync(SAMPLES);
if (!haveSamples) console.warn(`Skipping the tests on real tokens: there is no ${SAMPLES}.`);

const names = haveSamples
  ? readdirSync(SAMPLES, { recursive: true }).filter((name) => name.endsWith('.json'))
  : [];

export const samples = await Promise.all(
  names.sort().map(async (name) => {
    const path = join(SAMPLES, name);
    const json = JSON.parse(readFileSync(path, 'utf8'));
    const at = json.verifyAt ? new Date(json.verifyAt) : undefined;
    return { name, path, json, at, token: (await readTokenFile(path)).token };
  }),
);

export const sample = (part) => samples.find(({ name }) => name.includes(part));
