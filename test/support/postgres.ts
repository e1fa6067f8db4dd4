// A real PostgreSQL on a free loopback port, with passwords, in a folder of its own.
import { execFile, execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const DEBIAN = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the PATH. */
function program(name: string): string {
  const newest = existsSync(DEBIAN) && readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a))[0];
  return newest ? join(DEBIAN, newest, 'bin', name) : name;
}

/** PostgreSQL refuses to run as root. */
function account(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** `url` is the superuser's. `settings` are lines of postgresql.conf, as `name=value`, and `files` go beside it. */
export async function startPostgres(settings: string[] = [], files: Record<string, Buffer> = {}) {
  const [folder, owner, password] = [
    mkdtempSync(join(tmpdir(), 'chirograph-pg-')),
    account(),
    randomBytes(12).toString('hex'),
  ];
  const [data, log, passwordFile] = [join(folder, 'data'), join(folder, 'log'), join(folder, 'password')];
  writeFileSync(passwordFile, password);
  if (owner.uid !== undefined)
    for (const path of [folder, passwordFile]) chownSync(path, owner.uid, owner.gid ?? 0);
  const run = (name: string, ...args: string[]) =>
    promisify(execFile)(program(name), args, { ...owner, cwd: folder });
  await run(
    'initdb',
    '-D',
    data,
    '-U',
    'owner',
    '-A',
    'scram-sha-256',
    `--pwfile=${passwordFile}`,
    '-E',
    'UTF8',
    '--no-locale',
    '--no-sync',
  );

  for (const [name, bytes] of Object.entries(files)) {
    writeFileSync(join(data, name), bytes, { mode: 0o600 });
    if (owner.uid !== undefined) chownSync(join(data, name), owner.uid, owner.gid ?? 0);
  }

  const port = await freePort();
  const options = [`port=${port}`, 'listen_addresses=127.0.0.1', 'unix_socket_directories=', ...settings];
  const start = () =>
    run(
      'pg_ctl',
      'start',
      '-w',
      '-t',
      '170',
      '-D',
      data,
      '-l',
      log,
      '-o',
      options.map((line) => `-c ${line}`).join(' '),
    );
  const stop = (mode: 'fast' | 'immediate' = 'fast') => run('pg_ctl', 'stop', '-w', '-D', data, '-m', mode);
  await start();
  return {
    url: `postgresql://owner:${password}@127.0.0.1:${port}/postgres`,
    log,
    start,
    stop,
    async remove() {
      if (existsSync(join(data, 'postmaster.pid'))) await stop('immediate');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
