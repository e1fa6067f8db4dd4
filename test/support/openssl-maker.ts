// Plays a device's maker with the openssl command, so that these certificates owe nothing to our own X.509 code.
import { execFileSync } from 'node:child_process';
import { generateKeyPairSync, randomUUID, X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const AUTHORITY = ['basicConstraints=critical,CA:TRUE', 'keyUsage=critical,keyCertSign'];

/**
 * Certifies `publicKey`, or a new P-256 key. With no `issuer` it is self-signed.
 * Returns `{ der, file, keyFile, privateKey }`, which serves as an `issuer` too.
 */
export function certify(folder: string, subject: string, { issuer, publicKey, extensions = [] } = {}) {
  const base = join(folder, randomUUID());
  const [file, keyFile] = [`${base}.pem`, `${base}.key`];
  const pair = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  writeFileSync(keyFile, pair.privateKey.export({ type: 'pkcs8', format: 'pem' }));
  writeFileSync(`${base}.pub`, (publicKey ?? pair.publicKey).export({ type: 'spki', format: 'pem' }));
  writeFileSync(`${base}.ext`, extensions.join('\n'));
  const signer = issuer ? ['-CA', issuer.file, '-CAkey', issuer.keyFile] : ['-key', keyFile];
  const common = [
    '-subj',
    subject,
    '-days',
    '3650',
    '-force_pubkey',
    `${base}.pub`,
    '-extfile',
    `${base}.ext`,
  ];
  const pem = execFileSync('openssl', ['x509', '-new', ...common, ...signer], { stdio: 'pipe' });
  writeFileSync(file, pem);
  return { der: new X509Certificate(pem).raw, file, keyFile, privateKey: pair.privateKey };
}
