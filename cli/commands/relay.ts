import { hostname } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { homeFolder } from '../../archive/home.ts';
import { witnessFile } from '../../core/attestation/trust/files.ts';
import { keyFingerprint } from '../../core/crypto/public-key.ts';
import { clockIsSynchronised } from '../../native/clock.ts';
import { writeOutput } from '../files.ts';
import {
  cannotListen,
  interrupted,
  isLoopback,
  readTls,
  withListeningOptions,
  type ListeningOptions,
} from '../listening.ts';
import { wholeNumber } from '../options.ts';
import { DEFAULT_LIMITS, type RelayLimits } from '../relay/limits.ts';
import { say } from '../relay/messages.ts';
import { startRelay } from '../relay/server.ts';
import { loadTimeKey, type TimeKey } from '../relay/time-key.ts';
import { print, printError } from '../terminal.ts';

interface Options extends RelayLimits, ListeningOptions {
  name?: string;
  time: boolean;
  timeKey?: string;
}

/** Two weeks, well within what a timer can count. */
const MOST_MINUTES = 14 * 24 * 60;

export function define(command: Command): void {
  const { rooms, seats, perAddress, roomMinutes, kilobytesPerSecond } = DEFAULT_LIMITS;
  withListeningOptions(command, 8474, 'wss')
    .description('Forward encrypted frames between remote signers, and sign the time for them.')
    .option(
      '--time-key <file>',
      'the key that signs the time; made if missing (default: relay/time-key.pem in the home folder)',
    )
    .option('--name <text>', 'what verdicts call this relay (default: this machine’s name)')
    .option('--no-time', 'sign no time')
    .option('--rooms <number>', 'most rooms at once', wholeNumber(1, 1_000_000), rooms)
    .option('--seats <number>', 'most devices in a room', wholeNumber(2, 255), seats)
    .option(
      '--per-address <number>',
      'most sockets from one address; raise it behind a proxy',
      wholeNumber(1, 10_000_000),
      perAddress,
    )
    .option(
      '--room-minutes <number>',
      'how long a room may stay open',
      wholeNumber(1, MOST_MINUTES),
      roomMinutes,
    )
    .option(
      '--kilobytes-per-second <number>',
      'what one socket may send',
      wholeNumber(16, 1_000_000),
      kilobytesPerSecond,
    )
    .action(run);
}

async function run({
  host,
  port,
  name,
  time,
  timeKey: keyFile,
  tlsCert,
  tlsKey,
  ...limits
}: Options): Promise<void> {
  const keyPath = keyFile ?? join(homeFolder(), 'relay', 'time-key.pem');
  const tls = await readTls(tlsCert, tlsKey);
  const timeKey = time ? await loadTimeKey(keyPath) : undefined;
  if (timeKey) await announceTimeKey(timeKey, keyPath, name ?? hostname());
  const stopped = interrupted();
  const relay = await startRelay({ host, port, limits, timeKey, tls }).catch((cause: unknown) => {
    throw cannotListen(cause, host, port);
  });
  print(say('listening', { url: relay.url }).text);
  if (isLoopback(host)) print(say('loopback').text);
  else if (!tls) printError(say('noTls').text);
  await stopped;
  await relay.close();
}

async function announceTimeKey({ key }: TimeKey, keyPath: string, name: string): Promise<void> {
  const path = `${keyPath.replace(/\.pem$/, '')}.witness.json`;
  const text = witnessFile({ name, key, purposes: ['time'] });
  // The key may sit in a folder that is mounted read-only. The text is printed all the same.
  const saved = await writeOutput(path, text).then(
    () => true,
    () => false,
  );
  print(say('timeKey', { path: keyPath, fingerprint: keyFingerprint(key) }).text);
  print((saved ? say('trustFile', { path }) : say('trustText')).text);
  print(text.trimEnd());
  if (!(await clockIsSynchronised())) printError(say('clockUnsynchronised').text);
}
