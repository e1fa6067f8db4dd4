// A desk and its head office, each with its own home, enrol by the command line.
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { keyFolder } from '../../archive/key-folder.ts';
import { withAnnexItem } from '../../core/attestation/annex.ts';
import { answerChallenge, readEnrolmentFile } from '../../core/attestation/witness/enrolment.ts';
import { named } from '../../core/protocol/identity.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { Keyring } from '../../native/keyring.ts';
import { answering } from '../../native/prompts.ts';
import { runCeremony, softwareParty } from '../support/ceremony.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { trustWith } from '../support/pki.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { base64, codes, outcome } from './devices.ts';

const tpm = await startSwtpm();
afterAll(() => tpm.stop());
const cwd = scratchFolder();
const read = (name) => readFileSync(join(cwd, name));
const pin = '123456';
const as = (home) => (line) =>
  chirograph(line.split(' '), {
    cwd,
    env: { CHIROGRAPH_HOME: join(cwd, home), CHIROGRAPH_TCTI: tpm.tcti },
    input: `${pin}\n`,
  });
const [desk, office] = [as('desk'), as('office')];
const keyring = new Keyring(keyFolder(join(cwd, 'desk')), { tcti: tpm.tcti });
const prompts = answering({ pin, 'new-pin': pin });

async function withKey(stored, work) {
  const key = await keyring.open(await keyring.find(stored.id), prompts);
  return work(key).finally(() => key.close());
}

async function recordBy(key) {
  return (
    await runCeremony({
      parties: [{ key, identity: named('Desk'), device: 'desk' }, softwareParty('Visitor')],
    })
  ).sealed.record;
}

const refusal = (text) => ({ code: 2, stderr: expect.stringContaining(text) });

test('an enrolled desk is witnessed for those who trust its witness, and for nobody else', async () => {
  const other = await keyring.create('tpm', { endorsement: 'rsa' }, prompts);
  const stored = await keyring.create('tpm', { endorsement: 'ecc' }, prompts);
  const before = await withKey(stored, recordBy);
  const vouch = 'witness vouch response.json --practice --name Office --out statement.json';

  expect((await desk(`witness request --key ${stored.id} --name Desk --out request.json`)).code).toBe(0);
  expect(await office('witness challenge request.json --out challenge.json')).toMatchObject(
    refusal('not trusted here'),
  );
  expect(
    (await office(`witness challenge request.json --out challenge.json --trust ${tpm.trustFolder}`)).code,
  ).toBe(0);
  writeFileSync(
    join(cwd, 'response.json'),
    JSON.stringify({ kind: 'enrolment-response', version: 1, secret: base64(randomBytes(32)) }),
  );
  expect(await office(vouch)).toMatchObject(refusal('no open challenge'));
  expect((await desk(`witness respond challenge.json --key ${stored.id} --out response.json`)).code).toBe(0);
  expect((await office(vouch)).code).toBe(0);
  expect(await desk(`witness install statement.json --key ${other.id}`)).toMatchObject(
    refusal('another key'),
  );
  expect((await desk(`witness install statement.json --key ${stored.id}`)).code).toBe(0);
  expect((await office('witness key --practice --name Head-office --out witness.json')).code).toBe(0);

  const maker = { root: readFileSync(tpm.root), maker: readFileSync(tpm.intermediate) };
  const [stranger, customer] = [
    await trustWith(maker),
    await trustWith({ ...maker, witness: read('witness.json') }),
  ];
  const deskIn = async (record, trust) => (await verifyRecord(record, trust)).signers[0];
  const record = await withKey(stored, recordBy);
  const witnessed = await deskIn(record, customer);
  expect([outcome(witnessed), witnessed.reasons[0].params.name]).toEqual([
    'witnessed: witnessedByEnrolment',
    'Head-office',
  ]);
  expect(codes((await deskIn(record, stranger)).reasons).slice(0, 3)).toEqual([
    'tpmUnwitnessed',
    'vouchedFor',
    'vouchedFor',
  ]);
  expect(outcome(await deskIn(record, await trustWith({ witness: read('witness.json') })))).toBe(
    'none: noRoot',
  );

  const { statement } = readEnrolmentFile('statement', read('statement.json'));
  expect((await deskIn(before, customer)).assurance).toBe('deferred');
  expect((await deskIn(withAnnexItem(before, statement), customer)).assurance).toBe('witnessed');
  const borrowed = await withKey(await keyring.enrol(other, JSON.stringify(statement)), recordBy);
  expect((await deskIn(borrowed, customer)).assurance).toBe('deferred');

  const relayed = { ...readEnrolmentFile('challenge', read('challenge.json')), secretHash: '0'.repeat(64) };
  await expect(withKey(stored, (key) => answerChallenge(relayed, key))).rejects.toThrow('is not answered');
});

test('a file for another step, or from a newer version, says so', () => {
  const file = (members) =>
    Buffer.from(JSON.stringify({ kind: 'enrolment-response', version: 1, secret: 'AAAA', ...members }));
  expect(() => readEnrolmentFile('challenge', file({}))).toThrow('chirograph witness challenge');
  expect(() => readEnrolmentFile('response', file({ version: 2 }))).toThrow('newer version');
});
