import type { Command } from 'commander';
import type { Message } from '../../core/text/message.ts';
import { examine, HARDWARE, type Examination } from '../key/examination.ts';
import { say } from '../key/messages.ts';
import { EXIT, print, printJson } from '../terminal.ts';

export function define(command: Command): void {
  command
    .description(
      'Report this machine’s TPM, security keys, cards and libraries, and how to mend what is missing. Exit 0: the desk has a hardware key that it can use, or can make one.',
    )
    .option('--json', 'print one line of JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const found = await examine();
      const { ok, summary } = conclude(found);
      if (json) printJson({ ok, summary, ...found });
      else report(found, summary);
      process.exitCode = ok ? EXIT.ok : EXIT.failed;
    });
}

function conclude(found: Examination): { ok: boolean; summary: Message } {
  if (found.problems.length > 0) return { ok: false, summary: say('doctor.damaged') };
  const key = found.keys.find(({ state, kind }) => state === 'current' && kind !== 'practice');
  if (key)
    return {
      ok: !key.problem,
      summary: say(key.problem ? 'doctor.unusable' : 'doctor.ready', { id: key.id }),
    };
  const kind = HARDWARE.find((name) => found[name].devices.length > 0);
  return { ok: !!kind, summary: kind ? say('doctor.canCreate', { kind }) : say('doctor.practiceOnly') };
}

const good = (text: string) => print(`  ✓ ${text}`);
const bad = ({ text }: Message) => print(`  ✗ ${text}`);
const note = ({ text }: Message) => print(`    ${text}`);

function report(found: Examination, summary: Message): void {
  print(say('doctor.libraries').text);
  for (const { path, problem } of found.libraries) {
    if (problem) bad(problem);
    if (path) good(path);
  }
  for (const kind of HARDWARE) {
    print(`\n${say(`doctor.${kind}`).text}`);
    for (const { id, label, notes } of found[kind].devices) {
      good(say('doctor.device', { id, label }).text);
      notes.forEach(note);
    }
    found[kind].problems.forEach(bad);
  }
  print(`\n${say('doctor.keys', { folder: found.home }).text}`);
  found.problems.forEach(bad);
  if (found.problems.length + found.keys.length === 0) note(say('doctor.noKeys'));
  for (const { id, label, state, problem } of found.keys) {
    const line = say('doctor.key', { id, label, state: say(`state.${state}`) });
    print(`  ${problem ? '✗' : state === 'retired' ? '-' : '✓'} ${line.text}`);
    if (problem) note(problem);
  }
  print(`\n${summary.text}`);
}
