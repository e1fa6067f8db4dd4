import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { newTimeSecret, timeKeyOf } from '../../cli/relay/time-key.ts';
import { withWitness } from '../../core/attestation/trust-store.ts';
import { timeReliance } from '../../core/protocol/summary.ts';
import {
  kernelIsSynchronised,
  readKernelClock,
  systemTime,
  windowsIsSynchronised,
} from '../../native/clock.ts';
import { timeFromRelay } from '../../native/relay/time.ts';
import { runCeremony, testEnvironment } from '../support/ceremony.ts';
import { testRelay } from './rig.ts';

const NONCE = 'ab'.repeat(32);

describe('a relay’s time', () => {
  it('goes under each signature, and counts only for a verifier who trusts the relay', async () => {
    const { url, timeKey } = await testRelay();
    const environment = {
      ...testEnvironment(),
      now: () => new Date(),
      signingTime: (nonce) => timeFromRelay(url, nonce),
    };
    const { record, verdict } = (await runCeremony({ environment })).sealed;
    expect(verdict.status).toBe('sealed');
    expect(record.signers.map(({ timeSource }) => timeSource)).toEqual(['RELAY', 'RELAY']);
    const trusting = withWitness(environment.trust, {
      name: 'Head office',
      key: timeKey.key,
      purposes: ['time'],
    });
    expect(timeReliance(record.signers[1], trusting).text).toContain('Head office');
    expect(timeReliance(record.signers[1], environment.trust).code).toMatch(/timeUnknownRelay/);
  });

  const honest = timeKeyOf(newTimeSecret());
  const shifted = (minutes) => (nonce, now) =>
    honest.vouch(nonce, new Date(now.getTime() + minutes * 60_000));
  it.each([
    ['signs no time', undefined],
    ['signs a time an hour ahead', shifted(60)],
    ['signs a time an hour behind', shifted(-60)],
    ['signs another nonce', (_nonce, now) => honest.vouch('cd'.repeat(32), now)],
    [
      'names another time than it signed',
      (nonce, now) => ({ ...shifted(1)(nonce, now), signedAt: honest.vouch(nonce, now).signedAt }),
    ],
    ['leaves the proof out', (nonce, now) => ({ ...honest.vouch(nonce, now), timeProof: null })],
    ['answers with something else', () => ['tomorrow']],
  ])('gives way to the system’s clock when the relay %s', async (_name, vouch) => {
    const { url } = await testRelay({ timeKey: vouch && { key: honest.key, vouch } });
    const time = await timeFromRelay(url, NONCE);
    expect(time).toMatchObject({ timeSource: (await systemTime()).timeSource, timeProof: null });
    expect(Math.abs(Date.parse(time.signedAt) - Date.now())).toBeLessThan(600_000);
  });
});

describe('the system clock', () => {
  it.runIf(process.platform === 'linux')('is read as Python’s ctypes reads it', async () => {
    const script = `
from ctypes import *
class Timex(Structure):
    _fields_ = [('modes', c_int), ('offset', c_long), ('freq', c_long), ('maxerror', c_long),
                ('esterror', c_long), ('status', c_int), ('rest', c_char * 400)]
timex = Timex()
print(CDLL(None).adjtimex(byref(timex)), timex.status & 64, timex.maxerror == 16000000)`;
    const { state, status, maxErrorUs } = await readKernelClock();
    const ours = `${state} ${status & 64} ${maxErrorUs === 16e6 ? 'True' : 'False'}\n`;
    expect(ours).toBe(execFileSync('python3', ['-c', script], { encoding: 'utf8' }));
    expect((await systemTime()).timeSource).toBe(state === 5 ? 'LOCAL:WARNING' : 'NTP');
  });

  it.each([
    [{ state: 0, status: 0x2001, maxErrorUs: 42_000 }, true],
    [{ state: 1, status: 0x10, maxErrorUs: 42_000 }, true],
    [{ state: 5, status: 0x40, maxErrorUs: 16e6 }, false],
    [{ state: 0, status: 0x40, maxErrorUs: 42_000 }, false],
    [{ state: 0, status: 0, maxErrorUs: 16e6 }, false],
    [{ state: -1, status: 0, maxErrorUs: 0 }, false],
  ])('with the kernel state %o counts as synchronised: %s', (clock, expected) => {
    expect(kernelIsSynchronised(clock)).toBe(expected);
  });

  it.each([
    ['Leap Indicator: 0(no warning)\r\nStratum: 4 (secondary reference - syncd by (S)NTP)\r\n', true],
    ['Sprungindikator: 0(keine Warnung)\r\nStratum: 3 (Sekundärreferenz)\r\n', true],
    ['Leap Indicator: 3(not synchronized)\r\nStratum: 0 (unspecified)\r\n', false],
    [
      'Leap Indicator: 0(no warning)\r\nStratum: 1 (primary reference)\r\nReferenceId: 0x4C4F434C (source name: "LOCL")\r\n',
      false,
    ],
    ['The following error occurred: The service has not been started. (0x80070426)\r\n', false],
    ['', false],
  ])('with the Windows status %j counts as synchronised: %s', (status, expected) => {
    expect(windowsIsSynchronised(status)).toBe(expected);
  });
});
