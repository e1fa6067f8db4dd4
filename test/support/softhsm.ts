// A SoftHSM2 card in a folder of its own. The module finds it through `env`, which it reads each time it starts.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MODULES = ['/usr/lib/softhsm/libsofthsm2.so', '/usr/lib64/pkcs11/libsofthsm2.so'];

/** `withKey` gives the card a P-256 key, as a visitor's would have. */
export function makeSoftHsm({ pin = '123456', label = 'Test card', withKey = false } = {}) {
  const module = MODULES.find((path) => existsSync(path)) ?? MODULES[0];
  const folder = mkdtempSync(join(tmpdir(), 'softhsm-'));
  const [cards, pocket] = [join(folder, 'cards'), join(folder, 'pocket')];
  const env = { SOFTHSM2_CONF: join(folder, 'softhsm2.conf') };
  mkdirSync(cards);
  writeFileSync(env.SOFTHSM2_CONF, `directories.tokendir = ${cards}\nlog.level = ERROR\n`);
  const run = (program, args) =>
    execFileSync(program, args, {
      env: { ...process.env, ...env },
      cwd: folder,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const addCard = (name) =>
    run('softhsm2-util', ['--init-token', '--free', '--label', name, '--pin', pin, '--so-pin', '87654321']);
  /** OpenSC's pkcs11-tool, logged in to the first card. */
  const tool = (...args) =>
    run('pkcs11-tool', ['--module', module, '--token-label', label, '--login', '--pin', pin, ...args]);

  addCard(label);
  if (withKey)
    tool('--keypairgen', '--key-type', 'EC:prime256v1', '--id', '01', '--label', 'Signature', '--usage-sign');
  return {
    module,
    env,
    folder,
    tool,
    addCard,
    takeOut() {
      renameSync(cards, pocket);
      mkdirSync(cards);
    },
    insert: () => renameSync(pocket, cards),
    stop: () => rmSync(folder, { recursive: true, force: true }),
  };
}
