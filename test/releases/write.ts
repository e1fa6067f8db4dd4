// Keeps what this release makes, for every later one to open: `npx tsx test/releases/write.ts`, after a build.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { startAuthenticator } from '../support/ctap2.ts';
import { filledFormPdf } from '../support/pdfs.ts';
import { makeSoftHsm } from '../support/softhsm.ts';
import { startSwtpm } from '../support/swtpm.ts';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const out = here(JSON.parse(readFileSync(here('../../package.json'), 'utf8')).version);
if (existsSync(out)) throw new Error(`${out} exists, and a released folder never changes.`);

const PIN = '123456';
const cwd = mkdtempSync(join(tmpdir(), 'release-'));
const [tpm, authenticator, card] = [
  await startSwtpm(),
  await startAuthenticator({ pin: PIN }),
  makeSoftHsm({ pin: PIN }),
];

function home(name) {
  mkdirSync(join(cwd, name));
  const keys = { tcti: tpm.tcti, fido2Devices: [authenticator.path], pkcs11Modules: [card.module] };
  writeFileSync(join(cwd, name, 'settings.json'), JSON.stringify({ name, minimum: 'none', keys }));
  return async (words) => {
    const env = { ...process.env, ...card.env, CHIROGRAPH_HOME: join(cwd, name) };
    const running = promisify(execFile)(
      process.execPath,
      [here('../../dist/cli/main.js'), ...words.split(' ')],
      { cwd, env },
    );
    running.child.stdin.on('error', () => {}).end(`${PIN}\n`);
    return (await running).stdout;
  };
}

mkdirSync(join(out, 'trust'), { recursive: true });
cpSync(tpm.trustFolder, join(out, 'trust'), { recursive: true });
cpSync(authenticator.root, join(out, 'trust/security-key-root.pem'));
const keep = (from, to) => cpSync(join(cwd, from), join(out, to), { recursive: true });

writeFileSync(join(cwd, 'loan.txt'), 'Loan\nThe borrower repays by June.');
const [lender, borrower, witness] = ['Lender', 'Borrower', 'Witness'].map(home);
await lender('key create tpm');
await borrower('key create fido2');
await witness('key create pkcs11');
await lender('offer --terms loan.txt --amount 900 --currency EUR --out offer --role party party witness');
await borrower('answer offer --yes --out answer');
await lender('seal answer --unconfirmed --next offer');
await witness('answer offer --yes --out answer');
await lender('seal answer --unconfirmed --receipt receipt --out devices.pdf');
keep('devices.pdf', 'tpm-fido2-pkcs11.pdf');
keep('Lender/archive', 'archive');
writeFileSync(join(out, 'tpm-fido2-pkcs11.json'), await lender('extract devices.pdf'));

writeFileSync(
  join(cwd, 'scripts.txt'),
  'Contract · Договір · عقد\nΣύμβαση\nחוזה 12\nعقد رقم 123\nअनुबंध\nสัญญา\n合同 契約 계약',
);
writeFileSync(join(cwd, 'form.pdf'), await filledFormPdf());
const DEMOS = {
  document: '--attach form.pdf --attach loan.txt --signers 1',
  scripts: '--terms scripts.txt --language ar',
  ...Object.fromEntries(['en', 'uk', 'de', 'es'].map((language) => [language, `--language ${language}`])),
};
for (const [name, flags] of Object.entries(DEMOS)) {
  await lender(`demo --out . ${flags}`);
  keep('contract.pdf', `${name}.pdf`);
}

await Promise.all([tpm.stop(), authenticator.stop(), card.stop()]);
rmSync(cwd, { recursive: true });
