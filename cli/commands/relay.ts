import { once } from 'node:events';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { homeFolder } from '../../archive/home.ts';
import { witnessFile } from '../../core/attestation/trust/files.ts';
import { keyFingerprint } from '../../core/crypto/public-key.ts';
import { ChirographError } from '../../core/text/error.ts';
import { clockIsSynchronised } from '../../native/clock.ts';
import { readInput, writeOutput } from '../files.ts';
import { DEFAULT_LIMITS, type RelayLimits } from '../relay/limits.ts';
import { say } from '../relay/messages.ts';
import { startRelay, type Relay, type RelayOptions } from '../relay/server.ts';
import { loadTimeKey, type TimeKey } from '../relay/time-key.ts';
import { print, printError } from '../terminal.ts';

interface Options extends RelayLimits {
  host: string;
  port: number;
  name?: string;
  time: boolean;
  timeKey?: string;
  tlsCert?: string;
  tlsKey?: string;
}

const PEM_LIMIT = 1_000_000;
/** Two weeks, well within what a timer can count. */
const MOST_MINUTES = 14 * 24 * 60;

export function define(command: Command): void {
  const { rooms, seats, perAddress, roomMinutes, kilobytesPerSecond } = DEFAULT_LIMITS;
  command
    .description('Forward encrypted frames between remote signers, and sign the time for them.')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <number>', 'the port, or 0 for any free one', between(0, 65_535), 8474)
    .option('--tls-cert <file>', 'a certificate chain in PEM form, to serve wss://')
    .option('--tls-key <file>', 'the certificate’s private key')
    .option(
      '--time-key <file>',
      'the key that signs the time; made if missing (default: relay/time-key.pem in the home folder)',
    )
    .option('--name <text>', 'what verdicts call this relay (default: this machine’s name)')
    .option('--no-time', 'sign no time')
    .option('--rooms <number>', 'most rooms at once', between(1, 1_000_000), rooms)
    .option('--seats <number>', 'most devices in a room', between(2, 255), seats)
    .option(
      '--per-address <number>',
      'most sockets from one address; raise it behind a proxy',
      between(1, 10_000_000),
      perAddress,
    )
    .option('--room-minutes <number>', 'how long a room may stay open', between(1, MOST_MINUTES), roomMinutes)
    .option(
      '--kilobytes-per-second <number>',
      'what one socket may send',
      between(16, 1_000_000),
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
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const relay = await listen({ host, port, limits, timeKey, tls });
  print(say('listening', { url: relay.url }).text);
  if (/^(127\.|::1$|localhost$)/.test(host)) print(say('loopback').text);
  else if (!tls) printError(say('noTls').text);
  await stopped;
  await relay.close();
}

async function listen(options: RelayOptions & { host: string; port: number }): Promise<Relay> {
  const { host, port } = options;
  try {
    return await startRelay(options);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason =
      code === 'EADDRINUSE'
        ? say('portTaken', { port })
        : say('cannotListen', { host, port, cause: message });
    throw new ChirographError(reason, { cause });
  }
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

async function readTls(cert: string | undefined, key: string | undefined): Promise<RelayOptions['tls']> {
  if (cert === undefined && key === undefined) return undefined;
  if (cert === undefined || key === undefined) throw new ChirographError(say('tlsPair'));
  return {
    cert: Buffer.from(await readInput(cert, PEM_LIMIT)),
    key: Buffer.from(await readInput(key, PEM_LIMIT)),
  };
}

function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(say('notWholeNumber', { least, most }).text);
  };
}
