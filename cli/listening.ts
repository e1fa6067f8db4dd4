// What the commands that run a server share: their flags, their TLS files, their errors and their end.
import { once } from 'node:events';
import { createSecureContext } from 'node:tls';
import type { Command } from 'commander';
import { ChirographError } from '../core/text/error.ts';
import { readInput } from './files.ts';
import { wholeNumber } from './options.ts';
import { listeningWords as say } from './serve/messages.ts';

const PEM_LIMIT = 1_000_000;

export interface ListeningOptions {
  host: string;
  port: number;
  tlsCert?: string;
  tlsKey?: string;
}

export function withListeningOptions(command: Command, port: number, tlsScheme: string): Command {
  return command
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <number>', 'the port, or 0 for any free one', wholeNumber(0, 65_535), port)
    .option('--tls-cert <file>', `a certificate chain in PEM form, to serve ${tlsScheme}://`)
    .option('--tls-key <file>', 'the certificate’s private key');
}

export const isLoopback = (host: string): boolean => /^(127\.[\d.]+|::1|localhost)$/.test(host);

export const interrupted = (): Promise<unknown> =>
  Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);

export async function readTls(
  certPath?: string,
  keyPath?: string,
): Promise<{ cert: Buffer; key: Buffer } | undefined> {
  if (certPath === undefined && keyPath === undefined) return undefined;
  if (certPath === undefined || keyPath === undefined) throw new ChirographError(say('tlsPair'));
  const tls = {
    cert: Buffer.from(await readInput(certPath, PEM_LIMIT)),
    key: Buffer.from(await readInput(keyPath, PEM_LIMIT)),
  };
  try {
    createSecureContext(tls);
  } catch (cause) {
    throw new ChirographError(say('badTls', { certPath, keyPath }), { cause });
  }
  return tls;
}

export function cannotListen(cause: unknown, host: string, port: number): ChirographError {
  const { code, message } = cause as NodeJS.ErrnoException;
  const reason =
    code === 'EADDRINUSE' ? say('portTaken', { port }) : say('cannotListen', { host, port, cause: message });
  return new ChirographError(reason, { cause });
}
