// OpenSSL is the authority: it parses our requests and makes the replies.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { withAnnexItem } from '../../core/attestation/annex.ts';
import { timestampItem, timestampRequest } from '../../core/attestation/timestamp/request.ts';
import { rootsFile } from '../../core/attestation/trust/files.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import { recordDigest } from '../../core/protocol/anchors.ts';
import { readRecord, writeRecord } from '../../core/protocol/record-json.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { tryTimestamp } from '../../native/timestamp-client.ts';
import { runCeremony } from '../support/ceremony.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import {
  authority,
  extension,
  issue,
  newKeys,
  oid,
  revocationList,
  sequence,
  shipping,
  trustWith,
} from '../support/pki.ts';

const root = authority('Time root', null, { until: '2099-01-01' });
const dedicated = [extension('2.5.29.37', sequence(oid('1.3.6.1.5.5.7.3.8')), true)];
const authorityWith = (options = {}) =>
  issue(root, 'Clock', { extensions: dedicated, until: '2099-01-01', ...options });
const clock = authorityWith();
const trust = await trustWith({ 'time.pem': root.pem });
const { sealed } = await runCeremony();
const { record } = sealed;
const cwd = scratchFolder();
const openssl = (line) => execFileSync('openssl', line.split(' '), { cwd, stdio: 'pipe' });

function replyTo(request, signer = clock, { certificateHash = 'sha256', digests = 'sha256' } = {}) {
  const settings = {
    serial: 'serial',
    signer_digest: 'sha384',
    default_policy: '1.2.3',
    digests,
    ess_cert_id_alg: certificateHash,
    clock_precision_digits: 3,
  };
  const files = {
    'tsa.cnf': [
      '[tsa]',
      'default_tsa = own',
      '[own]',
      ...Object.entries(settings).map((pair) => pair.join(' = ')),
    ].join('\n'),
    'tsa.pem': signer.pem,
    'tsa.key': signer.keys.privateKey.export({ type: 'pkcs8', format: 'pem' }),
    'query.tsq': request,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return openssl('ts -reply -config tsa.cnf -queryfile query.tsq -signer tsa.pem -inkey tsa.key');
}

const requestFor = (given = record) => timestampRequest(given, randomBytes).request;
const stamp = (...given) => timestampItem(record, replyTo(requestFor(), ...given));
const findingOn = async (item, store = trust, on = record) =>
  (await verifyRecord(withAnnexItem(on, item), store)).annex[0];

const ROUTES = {
  '/': (request, response) => response.end(replyTo(request)),
  '/replay': (_, response) => response.end(replyTo(requestFor())),
  '/silent': () => {},
  '/portal': (_, response) => response.end('<html>Sign in</html>'),
  '/moved': (_, response) => response.writeHead(307, { location: '/' }).end(),
  '/flood': (_, response) => response.write(Buffer.alloc(1_000_000)),
};
const server = createServer(async (request, response) =>
  ROUTES[request.url](await buffer(request), response),
).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => server.close().closeAllConnections());
const url = `http://127.0.0.1:${server.address().port}`;

test.each([
  ['P-256', 'sha256'],
  ['P-384', 'sha512'],
  ['RSA', 'sha1'],
])(
  'a timestamp by a %s key, whose certificate is named by %s, is confirmed here and by OpenSSL',
  async (type, certificateHash) => {
    const item = await stamp(authorityWith({ keys: newKeys(type) }), { certificateHash });
    const verdict = await verifyRecord(withAnnexItem(record, item), trust);
    expect(verdict).toMatchObject({ status: 'sealed', problems: [], annex: [{ outcome: 'confirmed' }] });
    expect(verdict.annex[0].summary.text).toMatch(/“Clock” confirms .* UTC\. .* added here from time.pem/);

    writeFileSync(join(cwd, 'token'), Buffer.from(item.token, 'base64'));
    writeFileSync(join(cwd, 'root.pem'), root.pem);
    const digest = Buffer.from(recordDigest(record, record.seal)).toString('hex');
    expect(openssl(`ts -verify -in token -token_in -digest ${digest} -CAfile root.pem`).toString()).toContain(
      'OK',
    );
  },
);

test('it is unconfirmed without a root for timestamps, or with a revoked or expired certificate', async () => {
  const item = await stamp();
  const stores = [
    await trustWith(),
    await trustWith({}, shipping(root, 'tpm')),
    await trustWith({ root: rootsFile(root.der, ['tpm']) }),
    await trustWith({ root: root.pem, list: revocationList(root, [clock]) }),
  ];
  for (const store of stores) expect((await findingOn(item, store)).outcome).toBe('unconfirmed');
  expect((await findingOn(await stamp(authorityWith({ until: '2021-01-01' })))).summary.text).toContain(
    'was not valid',
  );
});

test('a certificate that is not for timestamps confirms none', async () => {
  writeFileSync(join(cwd, 'token'), Buffer.from((await stamp()).token, 'base64'));
  openssl('cms -verify -noverify -inform DER -in token -out info');
  writeFileSync(join(cwd, 'person.pem'), issue(root, 'Person', { keys: clock.keys }).pem);
  const token = openssl(
    'cms -sign -cades -binary -nodetach -in info -econtent_type 1.2.840.113549.1.9.16.1.4 -signer person.pem -inkey tsa.key -outform DER',
  );
  expect(await findingOn(await timestampItem(record, token))).toMatchObject({
    outcome: 'unconfirmed',
    summary: { text: expect.stringContaining('not issued for timestamps') },
  });
});

test('a timestamp fails on another contract, and when its time or signature is altered', async () => {
  const item = await stamp();
  const other = (await runCeremony({ terms: { amount: '1.00' } })).sealed.record;
  expect((await findingOn(item, trust, other)).outcome).toBe('failed');
  await expect(timestampItem(other, replyTo(requestFor()))).rejects.toThrow('something other');

  const text = Buffer.from(item.token, 'base64').toString('latin1');
  const lastFlipped = text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) ^ 1);
  for (const altered of [text.replace(/20\d\d(?=\d{10}(\.\d+)?Z)/, '2021'), lastFlipped]) {
    const verdict = await verifyRecord(
      withAnnexItem(record, { ...item, token: Buffer.from(altered, 'latin1').toString('base64') }),
      trust,
    );
    expect(verdict).toMatchObject({
      status: 'sealed',
      problems: [{ text: expect.stringContaining('signature on the timestamp') }],
    });
  }
});

test('a refusal is reported, and an unsealed contract is not sent', async () => {
  await expect(stamp(clock, { digests: 'sha512' })).rejects.toThrow('refused the request (status 2)');
  expect(() => requestFor({ ...record, seal: null })).toThrow('Only a sealed contract');
});

test.each(
  [
    [`${url}/replay`, 'another request'],
    [`${url}/silent`, 'did not answer in time', 50],
    [`${url}/portal`, 'not a reply'],
    [`${url}/moved`, 'HTTP status 307'],
    [`${url}/flood`, 'not a reply'],
    ['clock', 'must begin with'],
  ].map(([address, cause, timeoutMs = 60_000]) => ({ address, cause, timeoutMs })),
)('the record is kept when the authority fails: $cause', async ({ address, cause, timeoutMs }) => {
  const result = await tryTimestamp(record, address, { timeoutMs });
  expect(result.record).toBe(record);
  expect(result.problem.text).toContain(cause);
});

test('the command stamps a record by files, and leaves it alone when the authority fails', async () => {
  const run = (line) => chirograph(line.split(' '), { cwd });
  writeFileSync(join(cwd, 'record.json'), writeRecord(record));
  expect(await run(`timestamp record.json --url ${url}/portal`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('verifies without one'),
  });
  expect((await run('timestamp record.json --request ask.tsq')).code).toBe(0);
  writeFileSync(join(cwd, 'answer.tsr'), replyTo(readFileSync(join(cwd, 'ask.tsq'))));
  expect((await run('timestamp record.json --reply answer.tsr')).stdout).toContain('not confirmed here');
  const verdict = await verifyRecord(readRecord(readFileSync(join(cwd, 'record.json'))), trust);
  expect(verdict).toMatchObject({ record: { seal: record.seal }, annex: [{ outcome: 'confirmed' }] });
});

test('the command stamps a PDF over HTTP, and its pages still match', async () => {
  const options = { fonts: shippedFonts, trust };
  writeFileSync(join(cwd, 'contract.pdf'), await renderPdf(sealed, options));
  expect(
    await chirograph(['timestamp', 'contract.pdf', '--url', url, '--timeout', '120'], { cwd }),
  ).toMatchObject({ code: 0, stderr: '' });
  const verdict = await verifyFile(readFileSync(join(cwd, 'contract.pdf')), options);
  expect(verdict).toMatchObject({ status: 'sealed', pages: 'match', annex: [{ outcome: 'confirmed' }] });
});
