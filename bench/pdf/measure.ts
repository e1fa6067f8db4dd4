// Does one job on one file, and prints what it cost.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { shippedFonts as fonts } from '../../archive/shipped-fonts.ts';
import { EMPTY_TRUST as trust } from '../../core/attestation/trust-store.ts';
import { pagesOf } from '../../core/pdf/file/trees.ts';
import { inspectDocument } from '../../core/pdf/inspect.ts';
import { openPdf } from '../../core/pdf/open.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import type { Attachment } from '../../core/protocol/bundle.ts';
import { named } from '../../core/protocol/identity.ts';
import { makeOffer, sealContract } from '../../core/protocol/initiator.ts';
import { newSoftwareSecret, softwareKey } from '../../core/protocol/software-key.ts';
import { deviceTime } from '../../core/protocol/time.ts';

export type Job = 'terms' | 'document' | 'verify';

export interface Measurement {
  readonly milliseconds: number;
  /** The process's peak resident memory. */
  readonly megabytes: number;
  readonly outcome: string;
}

const ROUNDS = 3;

async function sign(details: string, document?: Attachment): Promise<string> {
  const environment = {
    trust,
    random: randomBytes,
    now: () => new Date(),
    signingTime: () => Promise.resolve(deviceTime(new Date())),
  };
  const key = softwareKey(newSoftwareSecret(randomBytes));
  const terms = {
    type: '',
    category: '',
    title: 'Lease',
    details,
    amount: '',
    currency: '',
    language: 'en',
    jurisdiction: '',
  };
  const draft = { terms, roles: ['party'] as const, practice: true, ...(document && { document }) };
  const open = await makeOffer(draft, { key, identity: named('Front desk'), device: 'desk' }, environment);
  const sealed = await sealContract(open, key, { wordsConfirmedBy: 'nobody', minimum: 'none' }, environment);
  return `${pagesOf(openPdf(await renderPdf(sealed, { fonts, trust })).catalog, Infinity).length} pages`;
}

const JOBS: Record<Job, (input: Buffer) => Promise<string>> = {
  terms: (input) => sign(input.toString()),
  async document(input) {
    const inspection = await inspectDocument(input, { fonts, name: 'lease.pdf' });
    if (inspection.outcome !== 'ready') throw new Error(inspection.reason.text);
    return sign('', inspection.document);
  },
  verify: async (input) => (await verifyFile(input, { fonts, trust })).problems[0]?.code ?? 'no problem',
};

const [job, path] = process.argv.slice(2) as [Job, string];
const input = readFileSync(path);
// Loading the fonts costs the same at any length, and would flatter the ratio. A bad file is met cold.
if (job !== 'verify') await sign('Warm up.');
let [milliseconds, outcome] = [Infinity, ''];
for (let round = 0; round < (job === 'verify' ? 1 : ROUNDS); round++) {
  gc?.();
  const before = process.cpuUsage();
  outcome = await JOBS[job](input);
  const { user, system } = process.cpuUsage(before);
  milliseconds = Math.min(milliseconds, (user + system) / 1000);
}
console.log(
  JSON.stringify({
    milliseconds,
    megabytes: process.resourceUsage().maxRSS / 1024,
    outcome,
  } satisfies Measurement),
);
