import type { Command } from 'commander';
import type { Witness } from '../../core/attestation/trust-store.ts';
import { witnessFile } from '../../core/attestation/trust/files.ts';
import { keyFingerprint } from '../../core/crypto/public-key.ts';
import { filledLine } from '../../core/protocol/field.ts';
import { challenge, install, request, respond, vouch } from '../assurance/enrolment.ts';
import { say } from '../assurance/messages.ts';
import type { PlayOptions } from '../assurance/play-integrity.ts';
import { purposesFrom } from '../assurance/purposes.ts';
import { writeOutput } from '../files.ts';
import { chosenKey, homeKeyring, type KeyChoice } from '../keys.ts';
import { print, printError } from '../terminal.ts';
import { withTrustOption } from '../trust.ts';

const parseName = (text: string) => filledLine(400).parse(text, '--name');

export function define(command: Command): void {
  command.description(
    'Vouch for a desk’s TPM, or for a Play Integrity token. The five numbered steps enrol a desk.',
  );
  const step = (usage: string, description: string) => command.command(usage).description(description);
  const asDesk = (sub: Command) => sub.option('--key <id>', 'use this key instead of the newest');
  const asWitness = (sub: Command) =>
    asDesk(sub)
      .option('--practice', 'use the practice key, which is kept in a file')
      .requiredOption('--name <name>', 'the witness’s name', parseName);

  asWitness(step('key', 'witness: write the file with which verifiers trust you'))
    .option('--for <purposes>', 'tpm, play-integrity or both', purposesFrom(['tpm', 'play-integrity']), [
      'tpm',
    ])
    .requiredOption('--out <file>', 'where to write it')
    .action(exportKey);
  asDesk(step('request', '1. desk: ask to be enrolled'))
    .requiredOption('--name <name>', 'the desk’s name', parseName)
    .requiredOption('--out <file>', 'where to write the request')
    .action(request);
  withTrustOption(step('challenge <request>', '2. witness: check the request and challenge the TPM'))
    .requiredOption('--out <file>', 'where to write the challenge')
    .action(challenge);
  asDesk(step('respond <challenge>', '3. desk: have the TPM open the challenge'))
    .requiredOption('--out <file>', 'where to write the response')
    .action(respond);
  asWitness(step('vouch <response>', '4. witness: check the response and sign a statement'))
    .requiredOption('--out <file>', 'where to write the statement')
    .action(vouch);
  asDesk(step('install <statement>', '5. desk: carry the statement in every offer')).action(install);
  asWitness(
    step('play-integrity <contract>', 'witness: open a signer’s token and add a statement to the contract'),
  )
    .requiredOption('--decryption-key <file>', 'the publisher’s decryption key')
    .requiredOption('--verification-key <file>', 'the publisher’s verification key')
    .option('--out <file>', 'where to write the contract (default: in its place)')
    // Only this step needs the PDF code.
    .action(async (file: string, options: PlayOptions) =>
      (await import('../assurance/play-integrity.ts')).completePlayIntegrity(file, options),
    );
}

async function exportKey(
  options: KeyChoice & { name: string; for: Witness['purposes']; out: string },
): Promise<void> {
  const { key, kind } = await chosenKey(await homeKeyring(), options);
  await writeOutput(options.out, witnessFile({ name: options.name, key, purposes: options.for }));
  print(say('keyWritten', { path: options.out, fingerprint: keyFingerprint(key) }).text);
  if (kind === 'practice') printError(say('softwareWitness').text);
}
