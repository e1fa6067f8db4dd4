import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { isIP, type AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import {
  cannotListen,
  interrupted,
  isLoopback,
  readTls,
  withListeningOptions,
  type ListeningOptions,
} from '../listening.ts';
import { say } from '../serve/messages.ts';
import { readSite, serving } from '../serve/site.ts';
import { print, printError } from '../terminal.ts';

const { resourcesPath } = process as { resourcesPath?: string };
/** An installed app keeps a copy outside its archive, where an administrator can take it. */
const FOLDER = resourcesPath
  ? join(resourcesPath, 'phone')
  : fileURLToPath(new URL('../../renderer/phone', import.meta.url));

export function define(command: Command): void {
  withListeningOptions(command, 8473, 'https')
    .description('Host the phone app for a trial. It serves the app’s files, and never sees a contract.')
    .action(run);
}

async function run({ host, port: wanted, tlsCert, tlsKey }: ListeningOptions): Promise<void> {
  const tls = await readTls(tlsCert, tlsKey);
  const site = await readSite(FOLDER);
  const server = tls ? createTlsServer(tls, serving(site)) : createServer(serving(site));
  const stopped = interrupted();
  await once(server.listen(wanted, host), 'listening').catch((cause: unknown) => {
    throw cannotListen(cause, host, wanted);
  });

  const { port } = server.address() as AddressInfo;
  print(say('listening', { url: `${tls ? 'https' : 'http'}://${nameOf(host)}:${port}/` }).text);
  print(say('build', { hash: site.hash }).text);
  if (isLoopback(host)) print(say('loopback', { port }).text);
  else printError(say(tls ? 'useName' : 'noTls').text);
  print(say('folder', { folder: FOLDER }).text);
  print(say('stop').text);

  await stopped;
  server.close();
  server.closeAllConnections();
}

/** WebAuthn refuses an IP address, so an address is printed by its name where it has one. */
function nameOf(host: string): string {
  if (host === '127.0.0.1' || host === '::1') return 'localhost';
  if (host === '0.0.0.0' || host === '::') return hostname();
  return isIP(host) === 6 ? `[${host}]` : host;
}
