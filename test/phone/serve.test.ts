import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { get as getTls } from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readSite } from '../../cli/serve/site.ts';
import { chirograph, CLI, scratchFolder } from '../support/cli.ts';
import { PHONE_BUILD } from '../support/phone.ts';

async function serve(...args) {
  const child = spawn(process.execPath, [CLI, 'serve', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill());
  let output = '';
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    output += chunk;
    if (output.includes('Ctrl+C')) break;
  }
  const url = new URL(/https?:\S+/.exec(output)[0]);
  return { child, output, url, where: { host: '127.0.0.1', port: url.port } };
}

async function ask(options, request = get) {
  const [response] = await once(request(options), 'response');
  return {
    status: response.statusCode,
    headers: response.headers,
    body: Buffer.concat(await response.toArray()),
  };
}

test('serve hosts the build on loopback, and nothing else', async () => {
  const { child, output, url, where } = await serve();
  const site = await readSite(PHONE_BUILD);
  expect(url.hostname).toBe('localhost');
  expect(output).toContain(site.hash);

  const page = await ask({ ...where, path: '/?practice' });
  expect(page.body.equals(site.files.get('index.html'))).toBe(true);
  expect(page.headers['content-security-policy']).toBe("frame-ancestors 'none'");
  const wasm = [...site.files.keys()].find((name) => name.endsWith('.wasm'));
  expect((await ask({ ...where, path: `/${wasm}` })).headers['content-type']).toBe('application/wasm');
  for (const path of ['/../../cli/main.js', '/%2e%2e/%2e%2e/cli/main.js', '/assets/', '/%']) {
    expect((await ask({ ...where, path })).status).toBe(404);
  }
  expect((await ask({ ...where, method: 'POST' })).status).toBe(405);

  expect(await chirograph(['serve', '--port', url.port])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is in use'),
  });
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('serve speaks TLS with the files that it is given, and names what is wrong with them', async () => {
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(scratchFolder(), name));
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost'.split(
    ' ',
  );
  execFileSync('openssl', [...request, '-keyout', key, '-out', cert], { stdio: 'ignore' });
  const { url, where } = await serve('--tls-cert', cert, '--tls-key', key);
  expect(url.protocol).toBe('https:');
  expect((await ask({ ...where, servername: 'localhost', ca: readFileSync(cert) }, getTls)).status).toBe(200);

  expect((await chirograph(['serve', '--tls-cert', cert])).stderr).toContain('together');
  expect((await chirograph(['serve', '--tls-cert', key, '--tls-key', cert])).stderr).toContain(
    'are not a certificate',
  );
});

test('a missing or changed build is refused', async () => {
  const folder = scratchFolder();
  await expect(readSite(folder)).rejects.toThrow('npm run build');
  cpSync(PHONE_BUILD, folder, { recursive: true });
  await readSite(folder);
  writeFileSync(join(folder, 'index.html'), 'changed');
  await expect(readSite(folder)).rejects.toThrow('has been changed');
});
