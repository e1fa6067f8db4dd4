import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addTrustFile, loadTrust, removeTrustFile, shippedRoots } from '../../archive/trust-folder.ts';
import { witnessFile } from '../../core/attestation/trust/files.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import {
  authority,
  der,
  extension,
  issue,
  newKeys,
  revocationList,
  sequence,
  sha256,
  shipping,
  storeWith,
  trustWith,
} from '../support/pki.ts';
import {
  AAGUID,
  androidKey,
  androidLeaf,
  APP_ID,
  base64,
  batchCertificate,
  codes,
  directKey,
  jws,
  outcome,
  pointOf,
  securityKey,
  visitorWith,
} from './devices.ts';

const root = authority('Maker');
const middle = authority('Factory', root);
const witness = witnessFile({ name: 'Head office', key: directKey(newKeys()).key, purposes: ['tpm'] });
const openssl = (args, input) => execFileSync('openssl', args.split(' '), { input });

async function reportOn(content, others = {}, shipped?) {
  const [{ added, refused }] = (await storeWith({ file: content, ...others }, shipped)).report;
  return refused ? `refused: ${codes([refused])}` : codes(added).join();
}

test('every shipped root has its fingerprint, a source and one purpose', async () => {
  const { roots } = await shippedRoots();
  for (const { certificate, sha256: fingerprint, source } of roots) {
    expect(
      new X509Certificate(Buffer.from(certificate, 'base64')).fingerprint256
        .replaceAll(':', '')
        .toLowerCase(),
    ).toBe(fingerprint);
    expect(source).toMatch(/^(npm|Debian) /);
  }
  expect((await trustWith()).roots.map(({ purposes }) => purposes.length)).toEqual(roots.map(() => 1));
});

describe('a file’s type is told from its content', () => {
  const bundle = join(scratchFolder(), 'bundle.pem');
  writeFileSync(bundle, root.pem + middle.pem);
  const crl = revocationList(root, [middle]);

  test.each([
    ['DER', root.der, 'root'],
    ['bare base64', base64(root.der), 'root'],
    [
      'a PEM bundle with notes in Latin-1',
      Buffer.from(`Zürich\n${root.pem}subject=Factory\n${middle.pem}`, 'latin1'),
      'root,intermediate',
    ],
    ['PEM from Notepad', Buffer.from(`\ufeff${root.pem.replaceAll('\n', '\r\n')}`, 'utf16le'), 'root'],
    ['PKCS #7', openssl(`crl2pkcs7 -nocrl -certfile ${bundle} -outform DER`), 'root,intermediate'],
    ['a CRL', crl, 'crl'],
    ['a CRL in PEM', openssl('crl -inform DER', crl), 'crl'],
    ['Android’s status list', '{"entries": {"2c8cdddfd5e03bfc": {"status": "REVOKED"}}}', 'androidStatus'],
    ['app ids', `# Ours\r\n${APP_ID}\r\n${APP_ID}.beta`, 'app,app'],
    ['a witness', witness, 'witness'],
    ['a public key', newKeys().publicKey.export({ type: 'spki', format: 'pem' }), 'witness'],
    ['nothing', '', 'refused: empty'],
    ['prose', 'Dear colleague,', 'refused: unrecognised'],
    ['other JSON', '{"a": 1}', 'refused: unrecognised'],
    ['cut-off DER', root.der.subarray(0, 100), 'refused: damaged'],
    ['a cut-off bundle', root.pem + middle.pem.slice(0, 100), 'refused: damaged'],
    ['a leaf', issue(root, 'Leaf').pem, 'refused: notAuthority'],
    [
      'a private key',
      root.pem + root.keys.privateKey.export({ type: 'pkcs8', format: 'pem' }),
      'refused: privateKey',
    ],
    ['a newer witness', witness.replace('"version": 1', '"version": 2'), 'refused: newer'],
  ])('%s', async (_, content, expected) => {
    expect(await reportOn(content)).toBe(expected);
  });

  test('a CRL that its known issuer did not sign is refused', async () => {
    expect(await reportOn(revocationList(authority('Maker'), []), { root: root.pem })).toBe(
      'refused: crlForged',
    );
  });
});

describe('FIDO metadata', () => {
  const publicRoot = authority('Public authority');
  const shipped = shipping(publicRoot, 'metadata');
  const siteOf = (host) =>
    issue(publicRoot, host, { extensions: [extension('2.5.29.17', sequence(der(0x82, Buffer.from(host))))] });
  const alliance = siteOf('mds.fidoalliance.org');
  const batch = batchCertificate(root);

  function blob({
    signer = alliance,
    keys = signer.keys,
    status = 'FIDO_CERTIFIED',
    keyProtection = ['hardware'],
    ids = { aaguid: AAGUID },
  } = {}) {
    const metadataStatement = {
      description: 'Test key',
      keyProtection,
      attestationRootCertificates: ['broken', base64(root.der)],
    };
    const entries = [
      { ...ids, metadataStatement, statusReports: [{ status }], timeOfLastStatusChange: '2026-02-03' },
    ];
    return jws({ x5c: [base64(signer.der)] }, { no: 7, nextUpdate: '2026-04-01', entries }, keys);
  }
  const visitorUnder = async (text, key = securityKey([batch]), more = {}) =>
    visitorWith(key, await trustWith({ 'blob.jwt': text, ...more }, shipped));

  test('its signature and its signer are checked', async () => {
    expect(await reportOn(blob(), {}, shipped)).toBe('metadata');
    expect(await reportOn(blob({ keys: newKeys() }), {}, shipped)).toBe('refused: metadataForged');
    expect(await reportOn(blob({ signer: siteOf('shop.example') }), {}, shipped)).toBe(
      'refused: metadataSigner',
    );
    expect(await reportOn(blob())).toBe('refused: noRoot');
    expect(outcome(await visitorUnder(blob({ keys: newKeys() })))).toBe('none: noRoot');
  });

  test('its roots vouch for their own model alone', async () => {
    const { assurance, reasons } = await visitorUnder(blob());
    expect([assurance, ...codes(reasons)]).toEqual([
      'hardware',
      'securityKey',
      'addedRoot',
      'revocationData',
    ]);
    expect(reasons[2].text).toContain('2026-02-03');
    expect(
      outcome(await visitorUnder(blob({ ids: { aaguid: sha256('other').toString('hex', 0, 16) } }))),
    ).toBe('none: noRoot');
    expect(outcome(await visitorUnder(blob(), androidKey([androidLeaf(root)])))).toBe('none: noRoot');
  });

  test('a U2F key is known by its certificate, since nobody signs its AAGUID', async () => {
    const key = securityKey([batch], { fmt: 'fido-u2f' });
    const identifier = openssl('sha1 -r', pointOf(batch.keys)).toString().slice(0, 40);
    expect(outcome(await visitorUnder(blob(), key))).toBe('none: noRoot');
    expect(
      outcome(await visitorUnder(blob({ ids: { attestationCertificateKeyIdentifiers: [identifier] } }), key)),
    ).toBe('hardware: securityKey');
  });

  test('a compromised or software model is none, whatever root it has', async () => {
    const underRoot = async (options) =>
      outcome(await visitorUnder(blob(options), undefined, { root: root.pem }));
    expect(await underRoot({ status: 'ATTESTATION_KEY_COMPROMISE' })).toBe('none: modelCompromised');
    expect(await underRoot({ keyProtection: ['software'] })).toBe('none: modelNotHardware');
  });
});

test('a folder keeps two files of one name, a copy once, and nothing that is refused', async () => {
  const folder = join(scratchFolder(), 'trust');
  await addTrustFile(folder, { name: '../root.pem', bytes: root.der });
  await addTrustFile(folder, { name: 'ROOT.pem', bytes: middle.der });
  await addTrustFile(folder, { name: 'copy.pem', bytes: root.der });
  await expect(addTrustFile(folder, { name: 'notes.txt', bytes: Buffer.from('Hello') })).rejects.toThrow(
    'notes.txt was not added',
  );
  expect(readdirSync(folder).sort()).toEqual(['ROOT-2.pem', 'root.pem']);
  await expect(removeTrustFile(folder, '../trust/root.pem')).rejects.toThrow('has no file named');
  await removeTrustFile(folder, 'root.pem');
  expect((await loadTrust([folder])).report.map(({ name }) => name)).toEqual(['ROOT-2.pem']);
});

test('what the command adds counts for every later command, until it is removed', async () => {
  const cwd = scratchFolder();
  const run = (line) => chirograph(line.split(' '), { cwd, env: { CHIROGRAPH_HOME: join(cwd, 'home') } });
  const files = {
    'root.pem': root.pem,
    status: '{"entries": {}}',
    'notes.txt': 'Hello',
    'token.json': JSON.stringify(await androidKey([androidLeaf(root)]).token()),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  utimesSync(join(cwd, 'status'), new Date('2025-05-05'), new Date('2025-05-05'));

  expect(await run('trust add notes.txt root.pem status')).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('The root “Maker”'),
  });
  expect(readFileSync(join(cwd, 'home/trust/root.pem'), 'utf8')).toBe(root.pem);
  expect((await run('token token.json')).stdout).toMatch(
    /\(hardware\)[^]*added here from root.pem[^]*status, dated 2025-05-05/,
  );
  await run('trust remove root.pem');
  await run('trust add root.pem --for timestamp');
  expect((await run('trust')).stdout).toContain('only for timestamp');
  expect((await run('token token.json')).stdout).toContain('(none)');
});
