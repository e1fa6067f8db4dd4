import { Argument, Option, type Command } from 'commander';
import { ChirographError, explain } from '../../core/text/error.ts';
import { KIND_NAMES, type KindName } from '../../native/stored-key.ts';
import { tpmDataOf } from '../../native/tpm/key-data.ts';
import { readInput } from '../files.ts';
import { listingOf } from '../key/listing.ts';
import { say } from '../key/messages.ts';
import { chosenKey, homeKeyring, terminalPrompts, type KeyChoice } from '../keys.ts';
import { print, printJson } from '../terminal.ts';

const CERTIFICATE_LIMIT = 1_000_000;
const KEY_OPTION = ['--key <id>', 'which key, if not the one in use'] as const;
/** Failures to reach a device, which may be because it no longer exists. */
const UNREACHABLE =
  /^(tpm\.(noDevice|unreachable|otherTpm)|pkcs11\.(notPresent|badModule|notAllowed)|keys\.noLibrary)$/;

interface CreateFlags {
  readonly device?: string;
  readonly endorsement?: 'rsa' | 'ecc';
  readonly certificate?: string[];
  readonly existing?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command.description(
    'Make and manage this desk’s key. A PIN or password is asked for in the terminal, or read from standard input, one a line.',
  );
  command
    .command('create')
    .description('make a key, which signs from then on')
    .addArgument(new Argument('[kind]', 'what holds it').choices(KIND_NAMES).default('tpm'))
    .option('--device <id>', 'which device, by the id or name that “doctor” shows')
    .addOption(
      new Option('--endorsement <type>', 'which of a TPM’s endorsement keys').choices(['rsa', 'ecc']),
    )
    .option('--certificate <files...>', 'a TPM’s downloaded endorsement certificate, or intermediates')
    .option('--existing <label>', 'use a key that the card holds already, by its label or id')
    .option('--json', 'print the key as JSON')
    .action(create);
  command
    .command('list')
    .description('show every key')
    .option('--json', 'one line of JSON a key')
    .action(list);
  command
    .command('change-pin')
    .description('change the PIN')
    .option(...KEY_OPTION)
    .action(changePin);
  command
    .command('retire')
    .description('stop a key from ever signing again')
    .argument('<id>', 'the key’s id, or its start')
    .option('--yes', 'confirm it')
    .option('--device-gone', 'only mark it retired, because its device is lost, cleared or broken')
    .action(retire);
  command
    .command('import-certificate')
    .description('add a TPM’s downloaded endorsement certificate, or intermediates')
    .argument('<files...>', 'PEM or DER')
    .option(...KEY_OPTION)
    .action(importCertificates);
  command
    .command('endorsement-password')
    .description('give a key the TPM’s endorsement password, after that was set or changed')
    .option(...KEY_OPTION)
    .action(updateEndorsementPassword);
}

const readCertificates = (paths: readonly string[]): Promise<Uint8Array[]> =>
  Promise.all(paths.map((path) => readInput(path, CERTIFICATE_LIMIT)));

async function create(kind: KindName, { certificate = [], json, ...options }: CreateFlags): Promise<void> {
  if (kind !== 'tpm' && (options.endorsement || certificate.length > 0)) {
    throw new ChirographError(say('onlyForTpm'));
  }
  if (kind !== 'pkcs11' && options.existing) throw new ChirographError(say('onlyForCard'));
  const keyring = await homeKeyring();
  const former = await keyring.current();
  const certificates = await readCertificates(certificate);
  const stored = await keyring.create(kind, { ...options, certificates }, terminalPrompts());
  const listing = listingOf(stored, await keyring.current());
  if (json) return printJson(listing);
  if (kind === 'practice') return print(say('createdPractice', { id: stored.id }).text);
  print(say('created', { id: stored.id, label: stored.label, fingerprint: listing.fingerprint }).text);
  if (kind === 'tpm' && !tpmDataOf(stored).certificate) print(say('noCertificate').text);
  if (former && former.kind !== 'practice') print(say('replaces', { id: former.id }).text);
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const keyring = await homeKeyring();
  const current = await keyring.current();
  const keys = (await keyring.list()).map((stored) => listingOf(stored, current));
  if (json) return keys.forEach(printJson);
  if (keys.length === 0) print(say('noKey').text);
  for (const { id, state, kind, createdAt, label } of keys) {
    print(
      [id, say(`state.${state}`).text.padEnd(7), kind.padEnd(8), createdAt.slice(0, 10), label].join('  '),
    );
  }
}

async function changePin(choice: KeyChoice): Promise<void> {
  const keyring = await homeKeyring();
  await keyring.changePin(await chosenKey(keyring, choice), terminalPrompts());
  print(say('pinChanged').text);
}

async function retire(
  id: string,
  { yes, deviceGone }: { yes?: boolean; deviceGone?: boolean },
): Promise<void> {
  const keyring = await homeKeyring();
  const stored = await keyring.find(id);
  if (!yes) throw new ChirographError(say('confirmRetire', { id: stored.id, label: stored.label }));
  await keyring.retire(stored, terminalPrompts(), { deviceGone }).catch((error: unknown) => {
    const cause = explain(error);
    throw UNREACHABLE.test(cause.code) ? new ChirographError(say('retireFailed', { cause })) : error;
  });
  print(say('retired', { id: stored.id }).text);
}

async function importCertificates(paths: string[], choice: KeyChoice): Promise<void> {
  const keyring = await homeKeyring();
  const before = await chosenKey(keyring, choice);
  const after = await keyring.importCertificates(before, await readCertificates(paths), terminalPrompts());
  print(say('imported').text);
  if (tpmDataOf(before).enrolment && !tpmDataOf(after).enrolment) print(say('enrolmentDropped').text);
}

async function updateEndorsementPassword(choice: KeyChoice): Promise<void> {
  const keyring = await homeKeyring();
  await keyring.updateEndorsementPassword(await chosenKey(keyring, choice), terminalPrompts());
  print(say('passwordKept').text);
}
