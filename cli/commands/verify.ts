import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Option, type Command } from 'commander';
import { ASSURANCES } from '../../core/protocol/assurance.ts';
import { wholeNumber } from '../options.ts';
import { EXIT, print, printError } from '../terminal.ts';
import { trustFor, withTrustOption } from '../trust.ts';
import { CSV_HEADER } from '../verify/formats.ts';
import { inputsOf } from '../verify/inputs.ts';
import { say } from '../verify/messages.ts';
import { checkAll } from '../verify/pool.ts';
import { progressBar } from '../verify/progress.ts';
import type { Policy } from '../verify/report.ts';

interface Options extends Policy {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly full?: boolean;
  readonly printout?: boolean;
  readonly jobs?: number;
  readonly trust?: string[];
}

export function define(command: Command): void {
  withTrustOption(command)
    .description(
      'Check signed contracts, offline. Exit 0: sealed, and nothing contradicts it. 1: not so. 2: an unreadable file or a wrong call.',
    )
    .argument('<files...>', 'PDFs, records, folders of them, or the pictures of one printout')
    .addOption(new Option('--json', 'one JSON line for each file').conflicts('csv'))
    .option('--csv', 'one row for each file')
    .option('--full', 'show the signed text of each file in a folder too')
    .addOption(
      new Option('--require <level>', 'the least assurance that every signer must have').choices(ASSURANCES),
    )
    .option('--allow-unsealed', 'pass a record that everyone signed and nobody sealed')
    .option('--printout', 'take the named PDFs as scans of one printout, and read its codes')
    .option('--jobs <n>', 'how many cores to use (default: all)', wholeNumber(1, 256))
    .action(verify);
}

async function verify(paths: string[], options: Options): Promise<void> {
  const { inputs, hasFolder } = await inputsOf(paths, options.printout);
  const format = options.json ? 'json' : options.csv ? 'csv' : hasFolder && !options.full ? 'brief' : 'full';
  const job = {
    trust: await trustFor(options),
    format,
    require: options.require,
    allowUnsealed: options.allowUnsealed,
  } as const;
  const progress = progressBar(inputs.length);
  const tally = { total: 0, passed: 0, failed: 0, unreadable: 0 };
  let practice = 0;

  // Should a reader close the pipe early, the run must not end as a pass.
  process.exitCode = EXIT.unusable;
  if (format === 'csv') process.stdout.write(CSV_HEADER);
  for await (const outcome of checkAll(inputs, job, options.jobs ?? availableParallelism())) {
    tally[outcome.code === EXIT.ok ? 'passed' : outcome.code === EXIT.failed ? 'failed' : 'unreadable']++;
    if (outcome.code === EXIT.ok && outcome.practice) practice++;
    if (++tally.total === inputs.length) {
      process.exitCode = tally.unreadable > 0 ? EXIT.unusable : tally.failed > 0 ? EXIT.failed : EXIT.ok;
    }
    if (process.stdout.isTTY) progress.clear();
    if (!process.stdout.write(outcome.text)) await once(process.stdout, 'drain');
    progress.draw(tally.total);
  }
  progress.clear();

  if (tally.total === 1 && !hasFolder) return;
  const summary = [
    say('summary', tally),
    ...(practice > 0 ? [say('practiceCount', { count: practice })] : []),
  ];
  (format === 'json' || format === 'csv' ? printError : print)(summary.map(({ text }) => text).join(' '));
}
