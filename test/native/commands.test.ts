import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chirograph, CLI, scratchFolder } from '../support/cli.ts';
import { startAuthenticator } from '../support/ctap2.ts';
import { makeSoftHsm } from '../support/softhsm.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { PIN, stoppedAfterTest } from './desk.ts';

/** A home whose settings name only devices of this test's own. */
function homeWith(keys = {}, extra = {}) {
  const home = scratchFolder();
  const env = { CHIROGRAPH_HOME: home, ...extra };
  const settings = { keys: { tcti: `device:${join(home, 'no-tpm')}`, fido2Devices: [], ...keys } };
  writeFileSync(join(home, 'settings.json'), JSON.stringify(settings));
  return { home, env, run: (line, input = '') => chirograph(line.split(' '), { env, input }) };
}

const homeWithTpm = async () => homeWith({ tcti: stoppedAfterTest(await startSwtpm()).tcti });
const json = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const refused = (text) => ({ code: 2, stderr: expect.stringContaining(text) });

describe('chirograph key', () => {
  test('makes a TPM key, changes its PIN and retires it, with PINs from standard input', async () => {
    const { home, run } = await homeWithTpm();
    expect(await run('key create')).toMatchObject(refused('New PIN for TPM 2.0'));
    const [{ id }] = json(await run('key create --json', `\ufeff${PIN}\r\n`));
    const file = join(home, 'keys', `${id}.json`);
    expect([statSync(file).mode & 0o777, statSync(join(home, 'keys')).mode & 0o777]).toEqual([0o600, 0o700]);
    expect(readFileSync(file, 'utf8')).not.toContain(PIN);

    expect(await run('key change-pin', `${PIN}\nthe next PIN`)).toMatchObject({ code: 0, stderr: '' });
    expect(await run('key change-pin', `${PIN}\n`)).toMatchObject(refused('2 tries are left'));
    expect(await run(`key retire ${id.slice(0, 4)}`)).toMatchObject(refused('Add --yes'));
    expect(await run(`key retire ${id} --yes`)).toMatchObject({ code: 0 });
    expect(json(await run('key list --json'))).toMatchObject([{ id, kind: 'tpm', state: 'retired' }]);
  });

  test('asks twice in a terminal, and shows neither entry', async () => {
    const { env } = await homeWithTpm();
    const command = `'${process.execPath}' '${CLI}' key create`;
    const terminal = spawn('script', ['--quiet', '--return', '--command', command, '/dev/null'], {
      env: { ...process.env, ...env },
    });
    const typed = [`${PIN}x\x7f\r`, `${PIN}\r`];
    let screen = '';
    terminal.stdout.on('data', (text) => {
      screen += text;
      if (screen.endsWith(': ')) terminal.stdin.write(typed.shift());
    });
    expect((await once(terminal, 'close'))[0]).toBe(0);
    expect(screen).toMatch(/^New PIN for .*: \r\nThe same PIN again: \r\nMade the key/);
  });

  test('prefers a hardware key to a newer practice key', async () => {
    const card = stoppedAfterTest(makeSoftHsm({ pin: PIN }));
    const { run } = homeWith({ pkcs11Modules: [card.module] }, card.env);
    await run('key create pkcs11', PIN);
    await run('key create practice');
    const keys = json(await run('key list --json'));
    expect(keys).toMatchObject([
      { kind: 'practice', state: 'spare' },
      { label: 'Test card', state: 'current' },
    ]);
    card.takeOut();
    expect(await run(`key retire ${keys[1].id} --yes`, PIN)).toMatchObject(refused('--device-gone'));
  });

  test('names a key file that is damaged or newer, and quotes nothing from it', async () => {
    const { home, run } = homeWith();
    await run('key create practice');
    const file = join(home, 'keys', readdirSync(join(home, 'keys'))[0]);
    const text = readFileSync(file, 'utf8');
    writeFileSync(file, text.replace('"version": 1', '"version": 2'));
    expect(await run('key list')).toMatchObject(refused('newer Chirograph'));
    writeFileSync(file, text.slice(0, -12));
    const { code, stdout } = await run('doctor');
    expect([code, stdout]).toEqual([1, expect.stringContaining(`${file} is damaged`)]);
    expect(stdout).not.toContain(JSON.parse(text).data.secret.slice(0, 8));
  });
});

describe('chirograph doctor', () => {
  test('says how to mend each thing that is missing', async () => {
    const { code, stdout } = await homeWith().run('doctor');
    expect(code).toBe(1);
    for (const remedy of ['firmware settings', 'Plug one in', 'keys.pkcs11Modules', 'only in practice']) {
      expect(stdout).toContain(remedy);
    }
  });

  test('follows a security key from found, to in use, to unplugged, with no PIN and no touch', async () => {
    const device = stoppedAfterTest(await startAuthenticator({ pin: PIN }));
    const { run } = homeWith({ fido2Devices: [device.path] });
    const doctor = async () => json(await run('doctor --json'))[0];
    expect(await doctor()).toMatchObject({ ok: true, fido2: { devices: [{ id: device.path }] }, keys: [] });
    expect(await run('key create fido2', PIN)).toMatchObject({
      code: 0,
      stderr: 'Touch the security key.\n',
    });
    expect(await doctor()).toMatchObject({ ok: true, keys: [{ kind: 'fido2', problem: null }] });
    expect(device.state.touches).toBe(1);
    await device.unplug();
    expect(await doctor()).toMatchObject({ ok: false, keys: [{ problem: { code: 'fido2.notPlugged' } }] });
  });
});
