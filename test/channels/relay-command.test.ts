import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { loadTrust } from '../../archive/trust-folder.ts';
import { witnessNameOf } from '../../core/attestation/trust-store.ts';
import { askTime } from '../../core/channels/relay/time.ts';
import { SUBPROTOCOL } from '../../core/channels/relay/wire.ts';
import { dialRelay } from '../../native/relay/dial.ts';
import { chirograph, CLI, scratchFolder } from '../support/cli.ts';
import { PATIENT, testRelay } from './rig.ts';

const NONCE = 'ab'.repeat(32);
const openssl = (cwd, words) =>
  execFileSync('openssl', words.split(' '), { cwd, encoding: 'utf8', stdio: 'pipe' });
const timeAt = (url) => vi.waitUntil(() => askTime(dialRelay, url, NONCE), PATIENT);

async function runRelay(home, ...flags) {
  const child = spawn(process.execPath, [CLI, 'relay', '--port', '0', ...flags], {
    cwd: home,
    env: { ...process.env, CHIROGRAPH_HOME: home },
  });
  onTestFinished(() => void child.kill());
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const [url] = await vi.waitUntil(() => /wss?:\/\/\S+\/(?=\n)/.exec(output), PATIENT);
  return { url, output, stop: async () => (child.kill(), (await once(child, 'exit'))[0]) };
}

describe('chirograph relay', () => {
  it('listens on loopback, keeps its time key, and prints what a verifier must add', async () => {
    const home = scratchFolder();
    const relay = await runRelay(home, '--name', 'Head office');
    expect(relay.url).toMatch(/^ws:\/\/127\.0\.0\.1:/);
    const { signedAt, timeProof } = await timeAt(relay.url);
    expect(await relay.stop()).toBe(0);

    writeFileSync(join(home, 'message'), `TIME:${NONCE}:${signedAt}`);
    writeFileSync(join(home, 'signature'), Buffer.from(timeProof.signature, 'base64'));
    expect(openssl(home, 'dgst -sha256 -prverify relay/time-key.pem -signature signature message')).toContain(
      'Verified OK',
    );
    expect(statSync(join(home, 'relay/time-key.pem')).mode & 0o077).toBe(0);
    expect(relay.output).not.toContain('PRIVATE');

    const [witnessFile] = /\S+\.witness\.json/.exec(relay.output);
    expect(relay.output).toContain(readFileSync(witnessFile, 'utf8'));
    const verifier = scratchFolder();
    expect(
      (await chirograph(['trust', 'add', witnessFile], { env: { CHIROGRAPH_HOME: verifier } })).code,
    ).toBe(0);
    const { trust } = await loadTrust([join(verifier, 'trust')]);
    expect(witnessNameOf(trust, timeProof.key, 'time')).toBe('Head office');
    expect(witnessNameOf(trust, timeProof.key, 'tpm')).toBeUndefined();

    expect((await timeAt((await runRelay(home)).url)).timeProof.key).toEqual(timeProof.key);
  });

  it('serves TLS, and our client refuses a certificate that it does not trust', async () => {
    const home = scratchFolder();
    openssl(
      home,
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=relay -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem',
    );
    const { url } = await runRelay(
      home,
      '--tls-cert',
      'cert.pem',
      '--tls-key',
      'key.pem',
      '--time-key',
      'key.pem',
    );
    const socket = new WebSocket(url, SUBPROTOCOL, { ca: readFileSync(join(home, 'cert.pem')) });
    await once(socket, 'open');
    socket.terminate();
    expect(await askTime(dialRelay, url, NONCE)).toBeUndefined();
  });

  it('names what is wrong with a call, and leaves a file that is no key alone', async () => {
    const notes = join(scratchFolder(), 'notes.txt');
    writeFileSync(notes, 'Not a key');
    const { port } = await testRelay();
    for (const [flags, cause] of [
      [['--time-key', notes], /holds no unencrypted P-256/],
      [['--rooms', '0'], /whole number from 1/],
      [['--tls-cert', notes], /together/],
      [['--no-time', '--port', String(port)], /is in use/],
    ]) {
      expect(await chirograph(['relay', ...flags])).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(cause),
      });
    }
    expect(readFileSync(notes, 'utf8')).toBe('Not a key');
  });
});
