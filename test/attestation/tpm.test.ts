import { randomBytes, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { assessKey } from '../../core/attestation/assess.ts';
import { credentialFor } from '../../core/attestation/credential.ts';
import { toPublicKey } from '../../core/attestation/key-material.ts';
import { makeCredential } from '../../core/attestation/tpm/make-credential.ts';
import { nameOf, parsePublicArea, sized } from '../../core/attestation/tpm/structures.ts';
import { tpmToken } from '../../core/attestation/tpm/token.ts';
import { withWitness } from '../../core/attestation/trust-store.ts';
import { secretHashOf } from '../../core/protocol/anchors.ts';
import { trustingOwnChallenge } from '../../core/protocol/counterparty.ts';
import { named } from '../../core/protocol/identity.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { runCeremony, seededRandom, softwareParty, testEnvironment } from '../support/ceremony.ts';
import { newKeys, trustWith } from '../support/pki.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { codes, directKey, outcome, pointOf } from './devices.ts';
import { EKS, FIXED, toolsFor } from './tools-tpm.ts';

const tpm = await startSwtpm();
afterAll(() => tpm.stop());
const tools = toolsFor(tpm);
const trust = await trustWith({ root: readFileSync(tpm.root), maker: readFileSync(tpm.intermediate) });
const AK = 'ecc256:ecdsa-sha256:null';
const ak = await tools.create(AK, `${FIXED}|restricted|sign`);
const key = await tools.create(AK, `${FIXED}|sign`);
const chip = await tools.endorsement('rsa');
const cdh = randomBytes(32);
const genuine = { ...(await tools.evidence(key, ak, cdh)), ...chip };
const visitor = softwareParty('Visitor');

/** With a trusted challenger, so that nothing but the evidence stands between the token and `witnessed`. */
function judge(evidence, claim = {}) {
  const challenger = { name: 'Visitor', key: visitor.key.key };
  const own = toPublicKey(parsePublicArea(evidence.keyPublic).key);
  const asked = {
    key: own,
    token: tpmToken(evidence),
    cdh,
    signedAt: new Date(),
    assertions: [],
    challengers: [challenger],
    annex: [],
  };
  return assessKey({ ...asked, ...claim }, trustingOwnChallenge(trust, challenger)).then(outcome);
}

describe('MakeCredential', () => {
  const name = nameOf(parsePublicArea(ak.area));

  test('the name is the one that the TPM gives', async () => {
    await tools.run(`readpublic -c ${ak.context} -n name`);
    expect(Buffer.from(name)).toEqual(tools.read('name'));
  });

  test.each(['rsa', 'p384', 'p256', 'p521', 'rsa3072'])(
    'the TPM opens one for a %s EK, and only for the named key',
    async (kind) => {
      const storage = `${FIXED}|restricted|decrypt`;
      if (kind === 'p256') await tools.run('createek -G ecc -c ek.ctx');
      if (kind === 'p521')
        await tools.run(`createprimary -C e -g sha512 -G ecc521:aes256cfb -a ${storage} -c ek.ctx`);
      if (kind === 'rsa3072')
        await tools.run(`createprimary -C e -g sha384 -G rsa3072:aes256cfb -a ${storage} -c ek.ctx`);
      const ek = EKS[kind]?.[0] ?? 'ek.ctx';
      const [area, secret] = [await tools.publicOf(ek), randomBytes(32)];
      const credential = await makeCredential(parsePublicArea(area), name, secret, randomBytes);
      const byPolicy = kind === 'rsa' || kind === 'p256';
      expect(await tools.activate(ak, ek, credential, byPolicy)).toEqual(secret);
      await expect(tools.activate(key, ek, credential, byPolicy)).rejects.toThrow(/integrity check failed/);

      tools.write('ek.pub', sized(area));
      tools.write('secret', secret);
      await tools.run(`makecredential -u ek.pub -s secret -n ${Buffer.from(name).toString('hex')} -o theirs`);
      expect(credential.length).toBe(tools.read('theirs').length - 8);
    },
  );

  test('a token that cannot be challenged gets no credential', async () => {
    const secret = randomBytes(32);
    expect(await credentialFor(tpmToken({ ...genuine, ekPublic: key.area }), secret, randomBytes)).toBeNull();
    expect(await credentialFor({ kind: 'tpm' }, secret, randomBytes)).toBeNull();
  });
});

test.each(['rsa', 'p384'])(
  'with a %s EK, the desk is witnessed for its challenger and deferred for a stranger',
  async (kind) => {
    const desk = {
      key: tools.signingKey(key, ak, kind, await tools.endorsement(kind)),
      identity: named('Desk'),
      device: 'desk',
    };
    const { record } = (await runCeremony({ parties: [desk, visitor] })).sealed;
    const deskFor = async (store, given = record) => (await verifyRecord(given, store)).signers[0];
    const phone = trustingOwnChallenge(trust, record.signers[1]);
    const witness = { name: 'Auditor', key: visitor.key.key, purposes: ['tpm'] };

    expect(outcome(await deskFor(phone))).toBe('witnessed: witnessedBySelf');
    expect(outcome(await deskFor(phone, { ...record, seal: null }))).toBe('deferred: tpmUnwitnessed');
    expect(codes((await deskFor(trust)).reasons).slice(0, 2)).toEqual(['tpmUnwitnessed', 'vouchedFor']);
    expect(outcome(await deskFor(withWitness(trust, witness)))).toBe('witnessed: witnessedByChallenge');
    expect((await deskFor(withWitness(trust, { ...witness, purposes: ['time'] }))).assurance).toBe(
      'deferred',
    );
    expect(outcome(await deskFor(withWitness(await trustWith(), witness)))).toBe('none: noRoot');
  },
);

describe('what must not be witnessed', () => {
  test('the genuine evidence is, with either kind of RSA signature too', async () => {
    expect(await judge(genuine)).toBe('witnessed: witnessedBySelf');
    for (const scheme of ['rsassa', 'rsapss']) {
      const rsaAk = await tools.create(`rsa2048:${scheme}-sha256:null`, `${FIXED}|restricted|sign`);
      expect(
        await judge({ ...(await tools.evidence(key, rsaAk, cdh, ` --scheme ${scheme}`)), ...chip }),
      ).toBe('witnessed: witnessedBySelf');
    }
  });

  test.each([
    ['an unrestricted AK', `${FIXED}|sign`, `${FIXED}|sign`, 'tpmUnrestricted'],
    [
      'a duplicable AK',
      'sensitivedataorigin|userwithauth|noda|restricted|sign',
      `${FIXED}|sign`,
      'tpmAkMovable',
    ],
    [
      'a duplicable key',
      `${FIXED}|restricted|sign`,
      'sensitivedataorigin|userwithauth|noda|sign',
      'tpmKeyMovable',
    ],
  ])('%s', async (_, akAttributes, keyAttributes, reason) => {
    const made = await tools.evidence(
      await tools.create(AK, keyAttributes),
      await tools.create(AK, akAttributes),
      cdh,
    );
    expect(await judge({ ...made, ...chip })).toBe(`none: ${reason}`);
  });

  test('an imported key', async () => {
    tools.write('key.pem', newKeys().privateKey.export({ type: 'sec1', format: 'pem' }));
    const parent = await tools.create('ecc256:aes128cfb', `${FIXED}|restricted|decrypt`);
    await tools.run(
      `import -C ${parent.context} -G ecc -a userwithauth|noda|sign -i key.pem -u key.pub -r key.priv`,
    );
    await tools.run(`load -C ${parent.context} -u key.pub -r key.priv -c imported.ctx`);
    const imported = { context: 'imported.ctx', area: await tools.publicOf('imported.ctx') };
    expect(await judge({ ...(await tools.evidence(imported, ak, cdh)), ...chip })).toBe('none: importedKey');
  });

  test('evidence for another key, contract, chip or boot', async () => {
    expect(await judge(genuine, { key: visitor.key.key })).toBe('none: otherKey');
    expect(await judge({ ...genuine, keyPublic: ak.area })).toBe('none: otherKey');
    expect(await judge(genuine, { cdh: randomBytes(32) })).toBe('none: otherContract');
    const { quote, quoteSignature } = await tools.evidence(key, ak, randomBytes(32));
    expect(await judge({ ...genuine, quote, quoteSignature })).toBe('none: otherContract');
    expect(
      await judge({ ...genuine, certify: genuine.quote, certifySignature: genuine.quoteSignature }),
    ).toBe('none: tpmNotGenerated');
    expect(await judge({ ...genuine, ekPublic: (await tools.endorsement('p384')).ekPublic })).toBe(
      'none: tpmOtherEk',
    );
    expect(await judge({ ...genuine, ekCertificate: undefined })).toBe('none: tpmNoCertificate');
    expect(await judge({ ...genuine, pcrValues: randomBytes(64) })).toBe('none: tpmPcrs');
  });

  test('data that the AK signed for someone else, as it does for the journal', async () => {
    const certify = Buffer.concat([Buffer.of(0), genuine.certify.subarray(1)]);
    tools.write('message', certify);
    await tools.run('hash -C o -g sha256 -t ticket -o digest message');
    await tools.run(`sign -c ${ak.context} -g sha256 -d -t ticket -o signature digest`);
    expect(await judge({ ...genuine, certify, certifySignature: tools.read('signature') })).toBe(
      'none: tpmNotGenerated',
    );
  });

  /** Forges every part of the token in software, around a genuine endorsement key and certificate. */
  function stapledDesk(activate) {
    const [softAk, softKey] = [newKeys(), newKeys()];
    const areaOf = (model, keys) =>
      Buffer.concat([
        model.subarray(0, -68),
        sized(pointOf(keys).subarray(1, 33)),
        sized(pointOf(keys).subarray(33)),
      ]);
    const swap = (bytes, from, to) =>
      Buffer.from(
        Buffer.from(bytes)
          .toString('hex')
          .replace(Buffer.from(from).toString('hex'), Buffer.from(to).toString('hex')),
        'hex',
      );
    const signatureOf = (data) => {
      const raw = sign('sha256', data, { key: softAk.privateKey, dsaEncoding: 'ieee-p1363' });
      return Buffer.concat([
        Buffer.of(0, 0x18, 0, 0x0b),
        sized(raw.subarray(0, 32)),
        sized(raw.subarray(32)),
      ]);
    };
    const keyPublic = areaOf(key.area, softKey);
    const token = async (wanted) => {
      const certify = swap(
        swap(genuine.certify, cdh, wanted),
        ...[key.area, keyPublic].map((area) => nameOf(parsePublicArea(area))),
      );
      const quote = swap(genuine.quote, cdh, wanted);
      const signatures = { certifySignature: signatureOf(certify), quoteSignature: signatureOf(quote) };
      return tpmToken({
        ...genuine,
        keyPublic,
        akPublic: areaOf(ak.area, softAk),
        certify,
        quote,
        ...signatures,
      });
    };
    return {
      key: { ...directKey(softKey, token), keyStore: 'tpm', activate },
      identity: named('Desk'),
      device: 'desk',
    };
  }

  test('a genuine certificate stapled to a software AK, though its maker holds the TPM', async () => {
    const desk = stapledDesk((credential) => tools.activate(ak, EKS.rsa[0], credential, true));
    const { record } = (await runCeremony({ parties: [desk, visitor] })).sealed;
    const verdict = await verifyRecord(record, trustingOwnChallenge(trust, record.signers[1]));
    expect(outcome(verdict.signers[0])).toBe('deferred: tpmUnwitnessed');
    expect(codes(verdict.notes)).toContain('challengeUnanswered');
  });

  test('the same, when its maker also plays the counterparty', async () => {
    const secret = seededRandom('shared')(32);
    const environment = {
      ...testEnvironment(),
      random: (length) => (length === 32 ? secret : randomBytes(length)),
    };
    const { record } = (
      await runCeremony({ parties: [stapledDesk(async () => secret), visitor], environment })
    ).sealed;
    expect(secretHashOf(Buffer.from(record.seal.accepted[0].secret, 'base64'))).toBe(
      record.signers[1].challenge.secretHash,
    );
    const { assurance, reasons } = (await verifyRecord(record, trust)).signers[0];
    expect([assurance, reasons[1].text]).toEqual([
      'deferred',
      expect.stringContaining('vouched for by Visitor'),
    ]);
  });
});
