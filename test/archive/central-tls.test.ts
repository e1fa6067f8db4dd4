import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { startPostgres } from '../support/postgres.ts';
import { newArchive, sign } from './desk-work.ts';

const cwd = scratchFolder();
const run = (line) => chirograph(['archive', ...line.split(' ')], { cwd });
const read = (name) => readFileSync(join(cwd, name));
let archive, server;

/** A copy of the desk's connection file, for another name of this machine and another authority. */
function pushAs(hostname, authority) {
  const url = Object.assign(new URL(String(read('desk.url'))), { hostname, search: '?sslmode=verify-full' });
  if (authority) url.searchParams.set('sslrootcert', join(cwd, authority));
  writeFileSync(join(cwd, 'changed.url'), url.href);
  return run(`push --central changed.url --archive ${archive.folder}`);
}

beforeAll(async () => {
  for (const name of ['server', 'stranger']) {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -addext subjectAltName=IP:127.0.0.1 -keyout ${name}.key -out ${name}.crt`;
    execFileSync('openssl', request.split(' '), { cwd, stdio: 'pipe' });
  }
  server = await startPostgres(['ssl=on'], {
    'server.crt': read('server.crt'),
    'server.key': read('server.key'),
    'pg_hba.conf': Buffer.from('hostssl all all 127.0.0.1/32 scram-sha-256\n'),
  });
  archive = await newArchive();
  await sign(archive);
  writeFileSync(
    join(cwd, 'owner.url'),
    `${server.url}?sslmode=verify-full&sslrootcert=${join(cwd, 'server.crt')}`,
  );
  expect(await run('central init --central owner.url')).toMatchObject({ code: 0, stderr: '' });
  await run('central add-desk branch --central owner.url --out desk.url');
});

afterAll(() => server?.remove());

test.each([
  ['nobody vouches for', '127.0.0.1', null, /self.signed/],
  ['another authority would have to vouch for', '127.0.0.1', 'stranger.crt', /self.signed/],
  ['names another host', 'localhost', 'server.crt', /does not match/],
])('nothing goes to a server whose certificate %s', async (_, hostname, authority, cause) => {
  const { code, stderr } = await pushAs(hostname, authority);
  expect([code, stderr]).toEqual([2, expect.stringMatching(cause)]);
});

test('the connection file made over TLS pushes over TLS, to a server that takes nothing else', async () => {
  expect(await run(`push --central desk.url --archive ${archive.folder}`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('New contracts: 1'),
  });
});
