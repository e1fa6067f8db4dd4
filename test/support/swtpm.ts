// An emulated TPM on a Unix socket. Manufacture takes seconds, so it is done once and each TPM starts as a copy.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const run = promisify(execFile);
const CACHE = fileURLToPath(new URL('../../node_modules/.cache/swtpm-1', import.meta.url));

/** A TPM with RSA-2048 and P-384 endorsement certificates, from a maker whose root and intermediate are made too. */
async function manufactured() {
  if (existsSync(CACHE)) return CACHE;
  mkdirSync(join(CACHE, '..'), { recursive: true });
  const folder = mkdtempSync(`${CACHE}-`);
  const at = (name: string) => join(folder, name);
  for (const name of ['state', 'maker', 'trust']) mkdirSync(at(name));
  const write = (name: string, lines: string[]) => writeFileSync(at(name), `${lines.join('\n')}\n`);
  write('maker.conf', [
    `statedir = ${at('maker')}`,
    `signingkey = ${at('maker/signkey.pem')}`,
    `issuercert = ${at('maker/issuercert.pem')}`,
    `certserial = ${at('maker/certserial')}`,
  ]);
  write('maker.options', ['--platform-manufacturer Test', '--platform-version 1', '--platform-model Test']);
  write('setup.conf', [
    'create_certs_tool = swtpm_localca',
    `create_certs_tool_config = ${at('maker.conf')}`,
    `create_certs_tool_options = ${at('maker.options')}`,
    'active_pcr_banks = sha256',
  ]);
  await run('swtpm_setup', [
    '--tpm2',
    '--create-ek-cert',
    '--tpmstate',
    at('state'),
    '--config',
    at('setup.conf'),
  ]);
  cpSync(at('maker/swtpm-localca-rootca-cert.pem'), at('trust/root.pem'));
  cpSync(at('maker/issuercert.pem'), at('trust/intermediate.pem'));
  try {
    renameSync(folder, CACHE);
  } catch {
    // Another test file finished first.
    rmSync(folder, { recursive: true });
  }
  return CACHE;
}

/** `blank` gives a TPM of its own, with no endorsement key or certificate. Three wrong PINs lock either kind. */
export async function startSwtpm({ blank = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'swtpm-'));
  const at = (name: string) => join(folder, name);
  cpSync(await manufactured(), folder, { recursive: true });
  if (blank) rmSync(at('state/tpm2-00.permall'));
  const socket = at('tpm');
  const tcti = `swtpm:path=${socket}`;

  async function powerOn() {
    for (const path of [socket, `${socket}.ctrl`]) rmSync(path, { force: true });
    const child = spawn(
      'swtpm',
      [
        ['socket', '--tpm2', '--tpmstate', `dir=${at('state')}`, '--flags', 'not-need-init,startup-clear'],
        ['--server', `type=unixio,path=${socket}`, '--ctrl', `type=unixio,path=${socket}.ctrl`],
      ].flat(),
      { stdio: 'ignore' },
    );
    const kill = () => child.kill('SIGKILL');
    process.once('exit', kill);
    const exited = once(child, 'exit').then(() => process.off('exit', kill));
    while (
      !(await tool('getcap', 'handles-transient').then(
        () => true,
        () => false,
      ))
    ) {
      if (child.exitCode !== null) throw new Error(`swtpm ended with ${child.exitCode}.`);
      await pause(20);
    }
    return async () => {
      kill();
      await exited;
    };
  }

  /** Runs one of tpm2-tools in the TPM's folder, and returns what it prints. */
  async function tool(name: string, ...args: string[]) {
    return (await run(`tpm2_${name.replace(/^tpm2_/, '')}`, ['--tcti', tcti, ...args], { cwd: folder }))
      .stdout;
  }

  let powerOff = await powerOn();
  return {
    tcti,
    socket,
    folder,
    root: at('trust/root.pem'),
    intermediate: at('trust/intermediate.pem'),
    /** The intermediate's private key, for a test that plays the maker. */
    makerKey: at('maker/signkey.pem'),
    trustFolder: at('trust'),
    tool,
    /** For the tools that need no TPM, and take no TCTI. */
    offline: (name: string, ...args: string[]) => run(`tpm2_${name}`, args, { cwd: folder }),
    /** A power cut. */
    async restart() {
      await powerOff();
      powerOff = await powerOn();
    },
    async stop() {
      await powerOff();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
