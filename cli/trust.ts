// The trust store for a command: the shipped roots, the home's trust folder, and each `--trust DIR`.
import { stat } from 'node:fs/promises';
import type { Command } from 'commander';
import { loadTrust, trustFolder } from '../archive/trust-folder.ts';
import type { TrustStore } from '../core/attestation/trust-store.ts';
import { say } from '../core/attestation/trust/messages.ts';
import { ChirographError } from '../core/text/error.ts';
import { printError } from './terminal.ts';

export interface TrustOptions {
  readonly trust?: readonly string[];
}

export function withTrustOption(command: Command): Command {
  return command.option(
    '--trust <dir>',
    'also trust the roots, revocation lists, apps and witnesses in this folder (may be repeated)',
    (folder, earlier?: string[]) => [...(earlier ?? []), folder],
  );
}

export async function trustFor({ trust: folders = [] }: TrustOptions): Promise<TrustStore> {
  for (const path of folders) {
    const stats = await stat(path).catch(() => undefined);
    if (!stats?.isDirectory()) throw new ChirographError(say('noFolder', { path }));
  }
  const { trust, report } = await loadTrust([trustFolder(), ...folders]);
  for (const { name, refused } of report) {
    if (refused) printError(say('ignored', { file: name, cause: refused }).text);
  }
  return trust;
}
