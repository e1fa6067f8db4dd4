import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Gives a copy of a PDF an ordinary PDF signature, and returns a function that has poppler's pdfsig check it. */
export function signWithPdfsig(pdf: string, folder: string): () => void {
  const run = (program: string, ...words: string[]) =>
    execFileSync(program, words, { encoding: 'utf8', stdio: 'pipe' });
  const [database, noise, signed] = [`sql:${folder}`, join(folder, 'noise'), join(folder, 'pdfsig.pdf')];
  writeFileSync(noise, randomBytes(64));
  run('certutil', '-N', '-d', database, '--empty-password');
  run('certutil', '-S', '-d', database, '-z', noise, '-n', 'bench', '-s', 'CN=Bench', '-x', '-t', 'CT,C,C');
  run('pdfsig', '-nssdir', database, '-add-signature', '-nick', 'bench', pdf, signed);
  return () => {
    if (!run('pdfsig', '-nssdir', database, '-no-ocsp', signed).includes('Signature is Valid')) {
      throw new Error('pdfsig did not accept its own signature.');
    }
  };
}
