import { access, constants, readFile } from 'node:fs/promises';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { KeySettings } from '../../core/desk/key-settings.ts';
import { say } from './messages.ts';

const LINUX_DEVICE = '/dev/tpmrm0';

/** Always names a TCTI: left to search, tpm2-tss would end at a simulator's network port. */
export function tctiOf({ tcti }: KeySettings): string {
  if (tcti) return tcti.startsWith('/dev/') ? `device:${tcti}` : tcti;
  if (process.platform === 'darwin') throw new ChirographError(say('noneOnMac'));
  return process.platform === 'win32' ? 'tbs' : `device:${LINUX_DEVICE}`;
}

/** The TCTI, once its device file is known to be usable. tpm2-tss has one code for every reason why not. */
export async function locateTpm(settings: KeySettings): Promise<string> {
  const tcti = tctiOf(settings);
  const path = /^device:(.+)/.exec(tcti)?.[1];
  try {
    if (path) await access(path, constants.R_OK | constants.W_OK);
    return tcti;
  } catch (cause) {
    throw new ChirographError(await whyUnusable(path ?? tcti, cause as NodeJS.ErrnoException), { cause });
  }
}

async function whyUnusable(path: string, { code }: NodeJS.ErrnoException): Promise<Message> {
  if (code === 'EACCES' || code === 'EPERM') return say('noPermission', { path });
  // Linux makes /dev/tpmrm0 only for a TPM 2.0.
  const version =
    path === LINUX_DEVICE &&
    (await readFile('/sys/class/tpm/tpm0/tpm_version_major', 'utf8').catch(() => ''));
  return version && version.trim() === '1' ? say('version1') : say('noDevice', { path });
}
