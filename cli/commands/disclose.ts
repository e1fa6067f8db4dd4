import type { Command } from 'commander';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { readBundle } from '../../core/pdf/extract.ts';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { DISCLOSURE_KINDS, signersDisclosed } from '../../core/protocol/identity.ts';
import { checkBundle } from '../../core/protocol/signing.ts';
import { headlines } from '../../core/protocol/summary.ts';
import { ChirographError } from '../../core/text/error.ts';
import { readInput } from '../files.ts';
import { say } from '../messages.ts';
import { EXIT, print } from '../terminal.ts';

export function define(command: Command): void {
  command
    .argument('<file>', 'a signed PDF or a record')
    .option('--phone <number>', 'the phone number that a signer disclosed')
    .option('--identity <number>', 'the identity number that a signer disclosed')
    .requiredOption('--salt <hex>', 'the salt that they disclosed with it')
    .action(async (file: string, options: { phone?: string; identity?: string; salt: string }) => {
      const [kind, other] = DISCLOSURE_KINDS.filter((name) => options[name] !== undefined);
      if (!kind || other) throw new ChirographError(say('oneNumber'));
      const { record, verdict } = await checkBundle(
        readBundle(await readInput(file, MOST_PDF_BYTES)),
        EMPTY_TRUST,
      );
      const found = signersDisclosed(record, { kind, value: options[kind] ?? '', salt: options.salt });
      for (const line of headlines(verdict)) print(line.text);
      for (const index of found) {
        print(
          say('disclosed', { number: index + 1, name: JSON.stringify(record.signers[index]?.name) }).text,
        );
      }
      if (found.length > 0) return;
      print(say('notDisclosed').text);
      process.exitCode = EXIT.failed;
    });
}
