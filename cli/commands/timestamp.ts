import { randomBytes } from 'node:crypto';
import type { Command } from 'commander';
import { checkAnnex, withAnnexItem } from '../../core/attestation/annex.ts';
import { timestampItem, timestampRequest } from '../../core/attestation/timestamp/request.ts';
import { LIMITS } from '../../core/protocol/limits.ts';
import { ChirographError } from '../../core/text/error.ts';
import { tryTimestamp } from '../../native/timestamp-client.ts';
import { openContract } from '../assurance/contract-file.ts';
import { say } from '../assurance/messages.ts';
import { readInput, writeOutput } from '../files.ts';
import { EXIT, print, printError } from '../terminal.ts';
import { trustFor, withTrustOption, type TrustOptions } from '../trust.ts';

interface Options extends TrustOptions {
  readonly url?: string;
  readonly request?: string;
  readonly reply?: string;
  readonly out?: string;
  readonly timeout: number;
}

export function define(command: Command): void {
  withTrustOption(command)
    .description('Add an RFC 3161 timestamp to a sealed contract. No signature changes.')
    .argument('<file>', 'a signed PDF or a record')
    .option('--url <address>', 'ask this timestamp authority, which learns only a hash')
    .option('--timeout <seconds>', 'how long to wait for it', parseSeconds, 15)
    .option('--request <file>', 'only write the request, to send by other means')
    .option('--reply <file>', 'add the authority’s answer to such a request')
    .option('--out <file>', 'where to write the contract (default: in its place)')
    .action(run);
}

async function run(file: string, options: Options): Promise<void> {
  const { url, request, reply, out = file, timeout } = options;
  if ([url, request, reply].filter(Boolean).length !== 1) throw new ChirographError(say('chooseOne'));
  const trust = await trustFor(options);
  const contract = await openContract(file, trust);
  if (request) {
    await writeOutput(request, timestampRequest(contract.record, randomBytes).request);
    return print(say('queryWritten', { path: request }).text);
  }
  const item = reply && (await timestampItem(contract.record, await readInput(reply, LIMITS.token)));
  const { record, problem } = item
    ? { record: withAnnexItem(contract.record, item), problem: null }
    : await tryTimestamp(contract.record, url ?? '', { timeoutMs: timeout * 1000 });
  if (problem) {
    process.exitCode = EXIT.failed;
    return printError(problem.text);
  }
  await contract.save(record, out);
  for (const { summary } of await checkAnnex(record, trust)) print(summary.text);
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (!(seconds >= 1 && seconds <= 600)) throw new ChirographError(say('badTimeout', { text }));
  return Math.round(seconds);
}
