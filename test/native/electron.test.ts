// Electron has its own allocator, its own cryptography library and stricter rules for memory than Node.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { verifySignature } from '../../core/crypto/signature.ts';
import { openEnvelope } from '../../core/protocol/envelope.ts';
import { sha256 } from '../../core/crypto/hash.ts';
import { electronRuntime, sandboxSwitches } from '../../scripts/electron-runtime.ts';
import { scratchFolder } from '../support/cli.ts';
import { startAuthenticator } from '../support/ctap2.ts';
import { makeSoftHsm } from '../support/softhsm.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { PIN, stoppedAfterTest } from './desk.ts';

const built = (path) => JSON.stringify(new URL(`../../dist/${path}.js`, import.meta.url).href);

const mainScript = (home, settings) => `
  import { app } from 'electron';
  import { keyFolder } from ${built('archive/key-folder')};
  import { signWith } from ${built('core/protocol/signing-key')};
  import { Keyring } from ${built('native/keyring')};

  async function signWithEach() {
    const keyring = new Keyring(keyFolder(${JSON.stringify(home)}), ${JSON.stringify(settings)});
    const prompts = { secret: async () => ${JSON.stringify(PIN)} };
    for (const kind of ['tpm', 'fido2', 'pkcs11']) {
      const key = await keyring.open(await keyring.create(kind, {}, prompts), prompts);
      const token = await key.token(new Uint8Array(32));
      console.log(JSON.stringify({ ...key, token: token?.kind, signature: await signWith(key, 'a message') }));
    }
  }
  signWithEach().then(() => app.exit(0), (error) => { console.error(error); app.exit(1); });
`;

test('each kind of key signs in Electron’s main process', async () => {
  const tpm = stoppedAfterTest(await startSwtpm());
  const device = stoppedAfterTest(await startAuthenticator({ pin: PIN }));
  const card = stoppedAfterTest(makeSoftHsm({ pin: PIN }));
  const home = scratchFolder();
  const script = join(home, 'main.mjs');
  writeFileSync(
    script,
    mainScript(home, { tcti: tpm.tcti, fido2Devices: [device.path], pkcs11Modules: [card.module] }),
  );

  const { executable } = await electronRuntime();
  const switches = [...sandboxSwitches(), `--user-data-dir=${join(home, 'profile')}`, '--disable-gpu'];
  const { stdout } = await promisify(execFile)(executable, [...switches, script], {
    env: { ...process.env, ...card.env },
    timeout: 150_000,
  });
  const results = stdout.split('\n').flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));
  expect(results.map(({ token }) => token)).toEqual(['tpm', 'webauthn-registration', undefined]);
  for (const { key, rpId, signature } of results) {
    const message = Buffer.from('a message');
    const signed = rpId ? openEnvelope(signature.envelope, rpId, sha256(message)).signed : message;
    expect(await verifySignature(key, Buffer.from(signature.value, 'base64'), signed)).toBe(true);
  }
});
