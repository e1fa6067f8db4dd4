// Installs the .deb on this machine, uses it, and removes it. CHIROGRAPH_DEB names one that is built already.
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { electronRuntime } from '../../scripts/electron-runtime.ts';
import { scratchFolder } from '../support/cli.ts';
import { startAuthenticator } from '../support/ctap2.ts';
import { offlinePhone, passAnswer, passOffer, passReceipt, verified } from '../support/desk-and-phone.ts';
import {
  acceptSigner,
  archivedPdfs,
  enterPin,
  finishGuide,
  goTo,
  nameDesk,
  PIN,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { launchInstalledDesk, share } from './installed-desk.ts';
import { attempt, expectWorkingCommand, run } from './programs.ts';

const APP = '/opt/chirograph';
const COMMAND = '/usr/bin/chirograph';
const PACKAGE = [process.execPath, '--import', 'tsx', 'scripts/package.ts'];
const AS_ROOT = process.getuid() === 0 ? [] : ['sudo', '--non-interactive'];

const { official } = await electronRuntime();
let name;

beforeAll(async () => {
  if (existsSync(APP)) throw new Error('Chirograph is installed here, and this test would remove it.');
  const deb = process.env.CHIROGRAPH_DEB ?? /^Made (.*\.deb)$/m.exec(await run([...PACKAGE, '--trial']))[1];
  name = (await run(['dpkg-deb', '--field', deb, 'Package'])).trim();
  await run([...AS_ROOT, 'dpkg', '--install', deb]);
});

afterAll(async () => {
  if (!name) return;
  await run([...AS_ROOT, 'dpkg', '--purge', name]);
  expect([APP, COMMAND].filter((path) => existsSync(path))).toEqual([]);
});

test.skipIf(official)('a release build refuses the fallback runtime', async () => {
  const { code, stderr } = await attempt(PACKAGE);
  expect(stderr).toContain('only on the official Electron');
  expect(code).toBe(1);
});

test('the fuses are set, and only this platform’s binaries are unpacked', async () => {
  const wire = await getCurrentFuseWire(join(APP, 'chirograph-desk'));
  const isOn = (fuse) => String.fromCharCode(wire[FuseV1Options[fuse]]) === '1';
  const off = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'GrantFileProtocolExtraPrivileges',
  ];
  const on = ['OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation'];
  expect([...off, ...on].filter(isOn)).toEqual(on);

  const unpacked = readdirSync(join(APP, 'resources/app.asar.unpacked/node_modules'), { recursive: true });
  expect(unpacked.filter((path) => path.endsWith('.node')).sort()).toEqual([
    `@koromix/koffi-linux-${process.arch}/linux_${process.arch}/koffi.node`,
    `@libsql/linux-${process.arch}-gnu/index.node`,
  ]);
  expect(readdirSync(join(APP, 'resources')).sort()).toEqual([
    'LICENSE',
    'THIRD-PARTY-NOTICES.txt',
    'app.asar',
    'app.asar.unpacked',
    'phone',
    'verifier.html',
  ]);
  const { uid, mode } = statSync(join(APP, 'chrome-sandbox'));
  expect([uid, mode & 0o7777]).toEqual([0, 0o4755]);
});

test('the command signs, verifies, and reads its own codes', async () => {
  const pdf = await expectWorkingCommand(COMMAND);
  const cwd = dirname(pdf);
  const options = { cwd, env: { CHIROGRAPH_HOME: join(cwd, 'home') } };
  const record = await run([COMMAND, 'extract', pdf], options);
  expect(JSON.parse(record).signers).toHaveLength(2);
  const licence = join(APP, 'resources/LICENSE');
  await run([COMMAND, 'frames', licence, '--to', 'phone', '--seconds', '3', '--out', 'frames'], options);
  await run([COMMAND, 'scan', 'frames', '--out', 'read'], options);
  expect(readFileSync(join(cwd, 'read'))).toEqual(readFileSync(licence));
});

test('the command takes a PIN for a TPM key', async () => {
  const tpm = await startSwtpm();
  onTestFinished(() => tpm.stop());
  const env = { CHIROGRAPH_HOME: scratchFolder(), CHIROGRAPH_TCTI: tpm.tcti };
  await run([COMMAND, 'key', 'create', 'tpm'], { env, input: `${PIN}\n` });
  expect(await run([COMMAND, 'key', 'list'], { env })).toMatch(/tpm/i);
});

test('the command serves the phone app until it is interrupted', async () => {
  const server = spawn(COMMAND, ['serve', '--port', '0'], { env: { CHIROGRAPH_HOME: scratchFolder() } });
  onTestFinished(() => void server.kill('SIGKILL'));
  let printed = '';
  server.stdout.on('data', (chunk) => (printed += chunk));
  await expect.poll(() => printed, { timeout: 120_000 }).toContain(`${APP}/resources/phone`);
  const page = await fetch(`http://127.0.0.1:${/localhost:(\d+)/.exec(printed)[1]}/`);
  expect(await page.text()).toBe(readFileSync(join(APP, 'resources/phone/index.html'), 'utf8'));
  server.kill('SIGINT');
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test('the desk signs on a TPM with a phone, and finds the contract in its archive', async () => {
  const tpm = await startSwtpm();
  onTestFinished(() => tpm.stop());
  share(tpm.folder);
  // Without user namespaces, the desk starts only if the package set up chrome-sandbox.
  const args = ['--disable-namespace-sandbox'];
  const desk = await launchInstalledDesk({ env: { CHIROGRAPH_TCTI: tpm.tcti }, args });
  await nameDesk(desk);
  await press(desk, 'Make the key');
  await enterPin(desk, PIN, { isNew: true });
  await finishGuide(desk);
  const phone = await offlinePhone('Buyer', [tpm.root, tpm.intermediate]);

  await writeTerms(desk);
  await signOffer(desk, PIN);
  await passOffer(desk, phone);
  await passAnswer(phone, desk);
  await acceptSigner(desk);
  await passReceipt(desk, phone);
  expect(await phone.assurances()).toEqual(['witnessed', 'none']);
  const [pdf] = archivedPdfs(desk);
  expect(await verified(pdf, [tpm.trustFolder])).toMatchObject({
    practice: false,
    assurances: ['deferred', 'none'],
  });
  await run([COMMAND, 'verify', pdf], { env: { CHIROGRAPH_HOME: scratchFolder() } });

  await goTo(desk, 'Archive');
  await desk.page.getByRole('searchbox').fill('tractor');
  await sees(desk, 'No contract matches.');
  await desk.page.getByRole('searchbox').fill('bicyc');
  await press(desk, /Sale of a bicycle/);
  await desk.page
    .locator('.verdict[data-status=sealed][data-pages=match]')
    .filter({ visible: true })
    .waitFor();

  await press(desk, 'Back');
  const buffer = readFileSync(await expectWorkingCommand(COMMAND));
  await desk.page.getByRole('searchbox').fill('賃貸借');
  await sees(desk, 'No contract matches.');
  await desk.page
    .locator('main input[type=file]')
    .setInputFiles({ name: 'lease.pdf', mimeType: 'application/pdf', buffer });
  await desk.page.locator('.archive-hit').waitFor();
});

test('the desk signs an offer with a FIDO2 key, and opens no inspector', async () => {
  const key = await startAuthenticator({ pin: PIN });
  onTestFinished(() => key.stop());
  share(dirname(key.trustFolder));
  const keys = { tcti: `device:${key.trustFolder}/missing`, fido2Devices: [key.path] };
  const desk = await launchInstalledDesk({
    settings: { name: '', practice: false, keys },
    args: ['--inspect=127.0.0.1:0'],
  });
  await nameDesk(desk);
  await press(desk, 'Make the key');
  await enterPin(desk);
  await finishGuide(desk);
  const touches = key.state.touches;
  await writeTerms(desk);
  await signOffer(desk, PIN);
  expect(key.state.touches).toBeGreaterThan(touches);
  expect(desk.log()).not.toContain('Debugger listening');
});
