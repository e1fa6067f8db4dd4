import type { Command } from 'commander';
import { assessToken } from '../../core/attestation/assess.ts';
import { ChirographError } from '../../core/text/error.ts';
import { say } from '../assurance/messages.ts';
import { printAssessment } from '../assurance/report.ts';
import { readTokenFile } from '../assurance/token-file.ts';
import { printJson } from '../terminal.ts';
import { trustFor, withTrustOption, type TrustOptions } from '../trust.ts';

interface Options extends TrustOptions {
  readonly at?: Date;
  readonly json?: boolean;
}

export function define(command: Command): void {
  withTrustOption(command)
    .description('Explain one attestation token: what it shows about where a key is kept, and why.')
    .argument('<file>', 'the token, as JSON with its kind and members')
    .option('--at <time>', 'check the certificates at this time (default: when the key was made)', parseTime)
    .option('--json', 'print one line of JSON')
    .action(async (file: string, options: Options) => {
      const { token, warnings: missing } = await readTokenFile(file);
      const { assurance, reasons, warnings, facts } = await assessToken(
        token,
        await trustFor(options),
        options.at,
      );
      const all = [...missing, ...warnings];
      if (!options.json) return printAssessment({ assurance, reasons, warnings: all });
      // A program that reads only `reasons` must not miss a warning.
      const said = [...reasons, ...all];
      printJson({
        kind: token.kind,
        assurance,
        reasons: said.map(({ text }) => text),
        codes: said.map(({ code }) => code),
        warnings: all.map(({ text }) => text),
        ...facts,
      });
    });
}

/** ISO 8601. A time with no zone is UTC, so the answer is the same on every machine. */
function parseTime(text: string): Date {
  const form = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;
  const [, day, time = '00:00', zone = 'Z'] = form.exec(text.trim()) ?? [];
  const date = new Date(`${day}T${time}${zone}`);
  const isRealDay = new Date(`${day}T00:00Z`).toJSON()?.slice(0, 10) === day;
  if (Number.isNaN(date.getTime()) || !isRealDay) throw new ChirographError(say('badTime', { text }));
  return date;
}
