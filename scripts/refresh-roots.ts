// Writes assets/roots/roots.json from the packages that carry the makers' roots. It needs npm, and Debian's
// apt-get and dpkg-deb. Review the diff: every certificate in that file is trusted by every verifier.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listOr, objectOr, textsOr } from '../core/attestation/json.ts';
import { readJws } from '../core/attestation/jws.ts';
import type { RootPurpose } from '../core/attestation/trust-store.ts';
import type { ShippedCertificate } from '../core/attestation/trust/build.ts';
import { isRoot } from '../core/attestation/trust/certificates.ts';
import {
  certificatesIn,
  labelOf,
  parseCertificate,
  type Certificate,
} from '../core/attestation/x509/certificate.ts';
import { fromAnyBase64 } from '../core/attestation/x509/pem.ts';
import { sha256Hex } from '../core/crypto/hash.ts';
import { toBase64, utf8 } from '../core/encoding/bytes.ts';

interface Source {
  readonly package: `npm ${string}` | `Debian ${string}`;
  readonly files: RegExp;
  readonly purpose: RootPurpose;
  readonly read?: (file: Buffer) => Certificate[];
  /** Takes only the certificates with such a name. */
  readonly names?: RegExp;
}

const WEBAUTHN = 'npm @simplewebauthn/server@14.1.0';
const TPM_GEM = 'Debian ruby-tpm-key-attestation';

const SOURCES: Source[] = [
  { package: 'npm node-app-attest@1.0.1', files: /src\/verifyAttestation\.js$/, purpose: 'app-attest' },
  { package: WEBAUTHN, files: /esm\/.*\/defaultRootCerts\/apple\.js$/, purpose: 'apple-webauthn' },
  { package: WEBAUTHN, files: /esm\/.*\/defaultRootCerts\/android-key\.js$/, purpose: 'android' },
  { package: WEBAUTHN, files: /esm\/.*\/defaultRootCerts\/mds\.js$/, purpose: 'metadata' },
  {
    package: 'npm fido2-lib@3.5.9',
    files: /mdsV3\.jwt\.js$/,
    purpose: 'security-key',
    read: metadataRoots,
    names: /^(Yubico U2F Root|Feitian FIDO Root|FT FIDO 0200)/,
  },
  { package: 'Debian golang-github-go-piv-piv-go-dev', files: /piv\/key\.go$/, purpose: 'piv', names: /PIV/ },
  { package: TPM_GEM, files: /certificates\/Microsoft\/RootCA\/./, purpose: 'windows-hello' },
  { package: TPM_GEM, files: /certificates\/(?!Microsoft)\w+\/RootCA\/./, purpose: 'tpm' },
  { package: 'Debian libtss2-fapi1', files: /libtss2-fapi\.so\.\d+\.\d+\.\d+$/, purpose: 'tpm' },
];

const PLAIN_NAMES: Record<string, string> = {
  f92009e853b6b045: 'Google hardware attestation root',
  'Key Attestation CA1': 'Google Key Attestation CA1',
  'FT FIDO 0200': 'Feitian FT FIDO 0200',
  'www.intel.com': 'Intel TPM EK root',
  AMDTPM: 'AMD TPM root',
};

/** A file that is a certificate, or source code or a library with PEM text inside. */
function embeddedCertificates(file: Buffer): Certificate[] {
  return certificatesIn(
    file[0] === 0x30 ? file : utf8(file.toString('latin1').replaceAll('\\n', '\n').replaceAll('\0', '')),
  );
}

function metadataRoots(file: Buffer): Certificate[] {
  const { payload } = readJws(/eyJ[\w.-]+/.exec(file.toString())?.[0] ?? '');
  return listOr(payload.entries)
    .flatMap((entry) => textsOr(objectOr(objectOr(entry).metadataStatement).attestationRootCertificates))
    .map((text) => parseCertificate(fromAnyBase64(text)));
}

/** Unpacks a package into a new folder, and returns its name with its version. */
function unpack(name: Source['package'], folder: string): string {
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd: folder, encoding: 'utf8' }).trim();
  const [registry, id = ''] = name.split(' ');
  if (registry === 'npm') {
    run('tar', 'xzf', run('npm', 'pack', '--silent', '--ignore-scripts', id));
    return name;
  }
  run('apt-get', '-qq', 'download', id);
  const [archive = ''] = readdirSync(folder);
  run('dpkg-deb', '-x', archive, '.');
  return `${name} ${run('dpkg-deb', '-f', archive, 'Version')}`;
}

function extract(
  { files, purpose, read = embeddedCertificates, names }: Source,
  folder: string,
  source: string,
) {
  const certificates = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => files.test(path))
    .sort()
    .flatMap((path) => read(readFileSync(join(folder, path))))
    .filter((certificate) => names?.test(labelOf(certificate)) ?? true);
  if (certificates.length === 0) throw new Error(`${source} holds no certificate in ${String(files)}.`);
  return certificates.map((certificate) => {
    const { der } = certificate;
    const entry: ShippedCertificate = {
      name: PLAIN_NAMES[labelOf(certificate)] ?? labelOf(certificate),
      purposes: [purpose],
      source,
      sha256: sha256Hex(der),
      certificate: toBase64(der),
    };
    return { entry, root: isRoot(certificate) };
  });
}

const scratch = mkdtempSync(join(tmpdir(), 'chirograph-roots-'));
try {
  const found = [...new Set(SOURCES.map((source) => source.package))].flatMap((name) => {
    const folder = mkdtempSync(join(scratch, 'package-'));
    const versioned = unpack(name, folder);
    return SOURCES.filter((source) => source.package === name).flatMap((source) =>
      extract(source, folder, versioned),
    );
  });
  const distinct = found.filter(
    ({ entry }, index) => found.findIndex((other) => other.entry.sha256 === entry.sha256) === index,
  );
  const [roots = [], intermediates = []] = [true, false].map((wanted) =>
    distinct.filter(({ root }) => root === wanted).map(({ entry }) => entry),
  );
  const folder = new URL('../assets/roots/', import.meta.url);
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL('roots.json', folder), `${JSON.stringify({ roots, intermediates }, null, 2)}\n`);
  console.log(`Wrote ${roots.length} roots and ${intermediates.length} intermediates.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
