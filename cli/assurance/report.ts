import type { Assessment } from '../../core/attestation/assessment.ts';
import { verdictWords } from '../../core/protocol/messages.ts';
import { print } from '../terminal.ts';
import { say } from './messages.ts';

export function printAssessment({ assurance, reasons, warnings }: Assessment): void {
  const [name, meaning] = [
    verdictWords(`assuranceName.${assurance}`),
    verdictWords(`assurance.${assurance}`),
  ];
  print(say('level', { name, level: assurance, meaning }).text);
  for (const reason of reasons) print(`  - ${reason.text}`);
  for (const text of warnings) print(`  ! ${say('warning', { text }).text}`);
}
