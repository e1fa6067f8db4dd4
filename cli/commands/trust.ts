import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import {
  addTrustFile,
  loadTrust,
  removeTrustFile,
  shippedRoots,
  trustFolder,
} from '../../archive/trust-folder.ts';
import { ROOT_PURPOSES, type RootPurpose } from '../../core/attestation/trust-store.ts';
import { TRUST_FILE_LIMIT, type FileReport, type TrustFile } from '../../core/attestation/trust/build.ts';
import { APP_ID, rootsFile } from '../../core/attestation/trust/files.ts';
import { utf8 } from '../../core/encoding/bytes.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import { say } from '../assurance/messages.ts';
import { purposesFrom } from '../assurance/purposes.ts';
import { readInput } from '../files.ts';
import { EXIT, print, printError, printJson } from '../terminal.ts';

export function define(command: Command): void {
  command.description('List and change what this computer trusts when it verifies.');
  const step = (name: string, description: string, isDefault = false) =>
    command
      .command(name, { isDefault })
      .description(description)
      .option('--folder <dir>', 'use this folder instead of the home’s', trustFolder());

  step('list', 'show what has been added', true)
    .option('--shipped', 'show the roots that come with Chirograph instead')
    .option('--json', 'print one line of JSON for each file or root')
    .action((options: { folder: string; shipped?: boolean; json?: boolean }) =>
      options.shipped ? listShipped(options.json) : listAdded(options.folder, options.json),
    );
  step('add', 'add certificates, revocation lists, FIDO metadata, lists of app ids or witnesses’ keys')
    .argument('<file...>')
    .option(
      '--for <purposes>',
      `trust a root only for some of: ${ROOT_PURPOSES.join(', ')}`,
      purposesFrom(ROOT_PURPOSES),
    )
    .action((paths: string[], options: { folder: string; for?: RootPurpose[] }) =>
      addFiles(paths, options.folder, options.for),
    );
  step('add-app', 'let an iPhone app vouch for keys with App Attest')
    .argument('<app-id>', 'the team id, a dot and the bundle id')
    .action(async (text: string, { folder }: { folder: string }) => {
      if (!APP_ID.test(text)) throw new ChirographError(say('badAppId', { text }));
      printAdded(await addTrustFile(folder, { name: `${text}.txt`, bytes: utf8(`${text}\n`) }));
    });
  step('remove', 'remove a file that was added')
    .argument('<name>', 'its name, as the list shows it')
    .action(async (file: string, { folder }: { folder: string }) => {
      await removeTrustFile(folder, file);
      print(say('removed', { file }).text);
    });
}

async function listShipped(json = false): Promise<void> {
  for (const { name, purposes, source, sha256 } of (await shippedRoots()).roots) {
    if (json) printJson({ name, purposes, source, sha256 });
    else print(`${purposes.join(',').padEnd(15)} ${sha256.slice(0, 16)}  ${name}`);
  }
}

async function listAdded(folder: string, json = false): Promise<void> {
  const { report } = await loadTrust([folder]);
  if (json) {
    for (const { name, added, refused } of report)
      printJson({ file: name, added: added.map(({ text }) => text), refused: refused?.text ?? null });
    return;
  }
  print(say('shipped', { count: (await shippedRoots()).roots.length }).text);
  print(say(report.length > 0 ? 'addedIn' : 'nothingAdded', { folder }).text);
  for (const { name, added, refused } of report) {
    print(`\n${name}`);
    for (const { text } of refused ? [say('leftOut', { cause: refused })] : added) print(`  ${text}`);
  }
}

/** One file that cannot be used does not stop the others. */
async function addFiles(
  paths: readonly string[],
  folder: string,
  purposes?: readonly RootPurpose[],
): Promise<void> {
  for (const path of paths) {
    try {
      printAdded(await addTrustFile(folder, await trustFileAt(path, purposes)));
    } catch (error) {
      printError(`chirograph: ${explain(error).text}`);
      process.exitCode = EXIT.unusable;
    }
  }
}

async function trustFileAt(path: string, purposes?: readonly RootPurpose[]): Promise<TrustFile> {
  const [name, bytes] = [basename(path), await readInput(path, TRUST_FILE_LIMIT)];
  return purposes
    ? { name: `${name}.json`, bytes: utf8(rootsFile(bytes, purposes)) }
    : { name, bytes, savedAt: (await stat(path)).mtime };
}

function printAdded({ name, added }: FileReport): void {
  print(say('added', { file: name }).text);
  for (const { text } of added) print(`  ${text}`);
}
