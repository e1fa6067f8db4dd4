// Asks the operating system whether it keeps its clock by NTP. No packet is sent, and any doubt counts as no.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { SigningTime } from '../core/protocol/record.ts';
import { deviceTime } from '../core/protocol/time.ts';
import { loadKoffi } from './libraries.ts';

/** adjtimex(2): the state that means "not synchronised", the status bit for it, and the kernel's error cap. */
const TIME_ERROR = 5;
const STA_UNSYNC = 0x40;
const UNBOUNDED_ERROR_US = 16_000_000;

export interface KernelClock {
  /** What the call returned: -1, or a state from 0 to `TIME_ERROR`. */
  readonly state: number;
  readonly status: number;
  readonly maxErrorUs: number;
}

export async function systemTime(): Promise<SigningTime> {
  const source = (await clockIsSynchronised()) ? 'NTP' : 'LOCAL:WARNING';
  return deviceTime(new Date(), source);
}

export async function clockIsSynchronised(): Promise<boolean> {
  try {
    return process.platform === 'win32'
      ? windowsIsSynchronised(await windowsTimeStatus())
      : kernelIsSynchronised(await readKernelClock());
  } catch {
    return false;
  }
}

/** The kernel lets its error bound grow until an NTP daemon renews it, and voids it when someone sets the clock. */
export function kernelIsSynchronised({ state, status, maxErrorUs }: KernelClock): boolean {
  return state >= 0 && state < TIME_ERROR && (status & STA_UNSYNC) === 0 && maxErrorUs < UNBOUNDED_ERROR_US;
}

/** `ntp_adjtime` with no mode set only reads, and needs no privilege. Linux and macOS agree on these members. */
export async function readKernelClock(): Promise<KernelClock> {
  const koffi = await loadKoffi();
  const libc = koffi.load(process.platform === 'darwin' ? 'libSystem.B.dylib' : 'libc.so.6');
  const long = koffi.sizeof('long');
  // struct timex starts: int modes; long offset, freq, maxerror, esterror; int status. It is under 256 bytes.
  const timex = Buffer.alloc(512);
  const state = libc.func('int ntp_adjtime(void *timex)')(timex) as number;
  return {
    state,
    status: koffi.decode(timex, 5 * long, 'int') as number,
    maxErrorUs: Number(koffi.decode(timex, 3 * long, 'long')),
  };
}

/**
 * Reads `w32tm /query /status` by position, since its labels are translated: the leap indicator (3 means not
 * synchronised), then the stratum. Stratum 1 with the reference `LOCL` is a clock that follows only itself.
 */
export function windowsIsSynchronised(status: string): boolean {
  const [leap, stratum] = status
    .trim()
    .split('\n')
    .map((line) => Number(/:\s*(\d+)/.exec(line)?.[1]));
  return Number(leap) < 3 && Number(stratum) >= 1 && Number(stratum) <= 15 && !/0x4C4F434C/i.test(status);
}

async function windowsTimeStatus(): Promise<string> {
  const program = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'w32tm.exe');
  const { stdout } = await promisify(execFile)(program, ['/query', '/status'], {
    timeout: 2000,
    windowsHide: true,
  });
  return stdout;
}
