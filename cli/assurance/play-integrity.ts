import { withAnnexItem } from '../../core/attestation/annex.ts';
import { playVerdictFor, publisherKeys } from '../../core/attestation/witness/play-verdict.ts';
import { signStatement } from '../../core/attestation/witness/statement.ts';
import { textOfFile } from '../../core/attestation/x509/pem.ts';
import type { AnnexItem } from '../../core/protocol/record.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import { readInput } from '../files.ts';
import { withHomeKey, type KeyChoice } from '../keys.ts';
import { EXIT, print, printError } from '../terminal.ts';
import { trustFor } from '../trust.ts';
import { openContract } from './contract-file.ts';
import { say } from './messages.ts';

const KEY_FILE_LIMIT = 65_536;

export interface PlayOptions extends KeyChoice {
  readonly name: string;
  readonly decryptionKey: string;
  readonly verificationKey: string;
  readonly out?: string;
}

/** Vouches for each signer whose token holds, and says why not for the others. */
export async function completePlayIntegrity(file: string, options: PlayOptions): Promise<void> {
  const read = async (path: string) => textOfFile(await readInput(path, KEY_FILE_LIMIT));
  const keys = publisherKeys(await read(options.decryptionKey), await read(options.verificationKey));
  const contract = await openContract(file, await trustFor({}));
  const waiting = [...contract.record.signers.entries()].filter(
    ([, { token }]) => token?.kind === 'play-integrity',
  );
  if (waiting.length === 0) throw new ChirographError(say('noPlayToken'));

  const good: { name: string; verdict: AnnexItem }[] = [];
  for (const [index, { name }] of waiting) {
    try {
      good.push({ name, verdict: await playVerdictFor(contract.record, index, keys) });
    } catch (error) {
      printError(say('playRefused', { name, cause: explain(error) }).text);
      process.exitCode = EXIT.failed;
    }
  }
  if (good.length === 0) return;

  let { record } = contract;
  await withHomeKey(options, async (key) => {
    for (const { verdict } of good)
      record = withAnnexItem(
        record,
        await signStatement(verdict, { name: options.name, key, now: new Date() }),
      );
  });
  await contract.save(record, options.out ?? file);
  for (const { name } of good) print(say('playVouched', { name }).text);
}
