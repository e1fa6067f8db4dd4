// What real chips and their administrators do, set up on swtpm with tpm2-tools.
import { createPublicKey, randomBytes, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { answering } from '../../native/prompts.ts';
import { tpmDataOf } from '../../native/tpm/key-data.ts';
import { ENDORSEMENT_SLOTS } from '../../native/tpm/templates.ts';
import { certify } from '../support/openssl-maker.ts';
import { authority } from '../support/pki.ts';
import { failure, PIN, sealWith, withPin } from './desk.ts';
import { expectNothingLoaded, expectToAnswerChallenge, machine, tpmDesk } from './tpm-desk.ts';

const [RSA_INDEX, P384_INDEX] = ['0x1c00002', '0x1c00016'];
const EK_USAGE = ['basicConstraints=critical,CA:FALSE', 'extendedKeyUsage=2.23.133.8.1'];
const derOf = (file) => new X509Certificate(readFileSync(file)).raw;

/** Writes an index as a maker would. */
async function provision({ tpm, put }, index, content) {
  const attributes = 'ppwrite|ppread|ownerread|authread|no_da|platformcreate';
  await tpm.tool('nvdefine', '-C', 'p', '-s', String(content.length), '-a', attributes, index);
  await tpm.tool('nvwrite', '-C', 'p', '-i', put('content', content), index);
}

async function takeOut({ tpm, get }, index) {
  await tpm.tool('nvread', '-o', 'content', index);
  await tpm.tool('nvundefine', '-C', 'p', index);
  return get('content');
}

async function evictEndorsementKeys({ tpm }) {
  for (const handle of ['0x81010001', '0x81010016']) await tpm.tool('evictcontrol', '-c', handle);
}

function makersCertificate({ tpm, get }, publicFile) {
  const issuer = { file: tpm.intermediate, keyFile: tpm.makerKey };
  const publicKey = createPublicKey(get(publicFile));
  return certify(tpm.folder, '/CN=Test EK', { issuer, publicKey, extensions: EK_USAGE }).der;
}

async function assuranceOf({ tpm, keyring }, stored) {
  const { verdict, record } = await sealWith(await keyring.open(stored, withPin()), tpm.trustFolder);
  expect(record.seal.accepted[0].secret).not.toBe('');
  return verdict.signers[0].assurance;
}

describe('endorsement certificates', () => {
  test.each(['rsa', 'ecc'])(
    'match the %s key made from our template when none is persistent',
    async (endorsement) => {
      const desk = await machine();
      await evictEndorsementKeys(desk);
      const stored = await desk.keyring.create('tpm', { endorsement }, withPin());
      expect(await assuranceOf(desk, stored)).toBe('deferred');
      // Only the slow one is kept.
      expect(tpmDataOf(stored).endorsementKey.address !== null).toBe(endorsement === 'rsa');
    },
  );

  test('are taken byte for byte from behind a header and before padding', async () => {
    const desk = await machine();
    await takeOut(desk, P384_INDEX);
    const der = await takeOut(desk, RSA_INDEX);
    const header = Buffer.of(0x10, 0x01, 0, (der.length + 2) >> 8, (der.length + 2) & 255, 0x10, 0x02);
    await provision(desk, RSA_INDEX, Buffer.concat([header, der, Buffer.alloc(600, 0xff)]));
    const stored = await desk.keyring.create('tpm', {}, withPin());
    expect(Buffer.from(tpmDataOf(stored).certificate)).toEqual(der);
    expect(await assuranceOf(desk, stored)).toBe('deferred');
  });

  test('may be for P-384 alone', async () => {
    const desk = await machine();
    await takeOut(desk, RSA_INDEX);
    const rsa = desk.keyring.create('tpm', { endorsement: 'rsa' }, withPin());
    await expect(rsa).rejects.toMatchObject(failure('tpm.noSuchEndorsement'));
    expect(await assuranceOf(desk, await desk.keyring.create('tpm', {}, withPin()))).toBe('deferred');
  });

  // tpm2_createek 5.4 copies a pointer in place of the nonce, so tpm2_createprimary makes the maker's key.
  test.each([
    ['rsa2048', 0x1c00002, [256], 256],
    ['ecc256', 0x1c0000a, [32, 32], 128],
  ])('may need a maker’s nonce and template for %s', async (algorithm, index, lengths, room) => {
    const desk = await machine({ blank: true });
    const nonce = randomBytes(16);
    // The tool takes the unique field as a C struct.
    const unique = lengths.map((length, at) =>
      Buffer.concat(
        [Buffer.from(Uint16Array.of(length).buffer), nonce.subarray(0, at === 0 ? 16 : 0)],
        2 + room,
      ),
    );
    const { template } = ENDORSEMENT_SLOTS.find((slot) => slot.index === index);
    const options = [
      ['-C', 'e', '-G', `${algorithm}:aes128cfb`, '-c', 'ek', '-f', 'pem', '-o', 'ek.pem'],
      ['-a', 'fixedtpm|fixedparent|sensitivedataorigin|adminwithpolicy|restricted|decrypt|noda'],
      ['-L', desk.put('policy', template.subarray(10, 42)), '-u', desk.put('unique', Buffer.concat(unique))],
    ];
    await desk.tpm.tool('createprimary', ...options.flat());
    await desk.tpm.tool('flushcontext', '--transient-object');
    const withNoDa = Buffer.from(template);
    withNoDa[6] |= 0x04;
    await provision(desk, String(index), makersCertificate(desk, 'ek.pem'));
    await provision(desk, String(index + 1), nonce);
    await provision(desk, String(index + 2), withNoDa);
    expect(await assuranceOf(desk, await desk.keyring.create('tpm', {}, withPin()))).toBe('deferred');
  });

  test('come with the intermediates that a chip keeps across several indices', async () => {
    const desk = await machine();
    const chain = derOf(desk.tpm.intermediate);
    await provision(desk, '0x1c00100', chain.subarray(0, 700));
    await provision(desk, '0x1c00101', chain.subarray(700));
    const stored = await desk.keyring.create('tpm', {}, withPin());
    expect(tpmDataOf(stored).intermediates.map((der) => Buffer.from(der))).toEqual([chain]);
  });

  test('still count after a maker’s whole bundle of intermediates is imported', async () => {
    const desk = await machine();
    const bundle = Array.from({ length: 20 }, (_, number) => authority(`Factory ${number}`).pem).join('');
    const files = [Buffer.from(bundle), readFileSync(desk.tpm.intermediate)];
    const stored = await desk.keyring.create('tpm', { certificates: files }, withPin());
    const key = await desk.keyring.open(stored, withPin());
    expect((await key.token(randomBytes(32))).intermediates[0]).toBe(
      derOf(desk.tpm.intermediate).toString('base64'),
    );
    expect(await assuranceOf(desk, stored)).toBe('deferred');
  });

  test.each(['ecc', 'rsa'])('can be downloaded later, for the %s key that tpm2-tools names', async (type) => {
    const desk = await machine({ blank: true });
    const { tpm, keyring } = desk;
    expect((await keyring.probe('tpm')).devices[0].notes[1].code).toBe('tpm.note.noCertificate');
    const stored = await keyring.create('tpm', {}, withPin());
    expect(
      (await sealWith(await keyring.open(stored, withPin()), tpm.trustFolder)).verdict.signers[0].assurance,
    ).toBe('none');

    await tpm.tool('createek', '-G', type, '-c', 'ek', '-f', 'pem', '-u', 'ek.pem');
    await tpm.tool('flushcontext', '--transient-object');
    const files = [makersCertificate(desk, 'ek.pem'), readFileSync(tpm.intermediate)];
    // The key began with the ECC endorsement key, so a statement about that one cannot stay with the RSA one.
    if (type === 'rsa') await keyring.enrol(stored, 'a statement');
    const after = tpmDataOf(await keyring.importCertificates(stored, files, answering({})));
    expect(after).toMatchObject({ enrolment: null, intermediates: [expect.anything()] });
    expect(await assuranceOf(desk, stored)).toBe('deferred');
  });

  test('of another TPM are refused, and so is a file that holds none', async () => {
    const foreign = await takeOut(await machine(), P384_INDEX);
    const { tpm, keyring } = await machine({ blank: true });
    const stored = await keyring.create('tpm', {}, withPin());
    const add = (file) => keyring.importCertificates(stored, [file], answering({}));
    await expect(add(foreign)).rejects.toMatchObject(failure('tpm.foreignCertificate'));
    await expect(add(foreign.subarray(0, 300))).rejects.toMatchObject(failure('tpm.noCertificateInFile'));
    expect(await keyring.current()).toEqual(stored);
    await expectNothingLoaded(tpm);
  });
});

describe('hierarchy passwords', () => {
  const secrets = { 'new-pin': PIN, 'owner-password': 'the owner', 'endorsement-password': 'hex:00ff10' };
  async function setPasswords({ tpm }) {
    await tpm.tool('changeauth', '-c', 'owner', secrets['owner-password']);
    await tpm.tool('changeauth', '-c', 'endorsement', secrets['endorsement-password']);
  }

  test.each(['rsa', 'ecc'])(
    'are asked for to make a key with an %s EK, and not to use it',
    async (endorsement) => {
      const desk = await machine();
      const { keyring } = desk;
      await evictEndorsementKeys(desk);
      await setPasswords(desk);
      expect((await keyring.probe('tpm')).devices[0].needs).toEqual([
        'owner-password',
        'endorsement-password',
        'new-pin',
      ]);
      const create = (changes = {}) =>
        keyring.create('tpm', { endorsement }, answering({ ...secrets, ...changes }));
      for (const kind of ['owner-password', 'endorsement-password']) {
        await expect(create({ [kind]: 'a guess' })).rejects.toMatchObject(failure(`tpm.wrong.${kind}`));
      }
      const stored = await create();
      expect(await assuranceOf(desk, stored)).toBe('deferred');
      await expect(keyring.retire(stored, answering({}))).rejects.toMatchObject(
        failure('keys.secretNeeded', 'Owner'),
      );
      await keyring.retire(stored, answering(secrets));
    },
  );

  test('may be set after the key was made', async () => {
    const desk = await tpmDesk({ endorsement: 'rsa' });
    const { keyring, stored } = desk;
    await setPasswords(desk);
    const challenge = async () => expectToAnswerChallenge(await keyring.open(stored, withPin()));
    await expect(challenge()).rejects.toMatchObject(failure('tpm.endorsementPasswordChanged'));
    expect(await keyring.check(stored)).toMatchObject({ code: 'tpm.endorsementPasswordChanged' });
    await keyring.updateEndorsementPassword(stored, answering({ ...secrets, pin: PIN }));
    await challenge();
    expect(await keyring.check(stored)).toBeNull();
  });
});

test('a parent that another program evicted is made again', async () => {
  const desk = await tpmDesk();
  await desk.tpm.tool('evictcontrol', '-c', String(tpmDataOf(desk.stored).parent.address));
  expect(await assuranceOf(desk, desk.stored)).toBe('deferred');
  await (await desk.keyring.journalKey(desk.stored)).sign(Buffer.from('a checkpoint'));
  await expectNothingLoaded(desk.tpm);
});

test('a power cut counts toward lockout, and the count says so', async () => {
  const { tpm, keyring, stored } = await tpmDesk();
  await keyring.open(stored, withPin());
  await tpm.restart();
  expect((await keyring.probe('tpm')).devices[0].notes[0].text).toContain('2 wrong PINs');
});

test('a TPM that another program has filled says so', async () => {
  const { tpm, keyring, stored } = await tpmDesk();
  for (const _ of [1, 2, 3]) await tpm.tool('createprimary', '-G', 'ecc', '-c', 'other');
  await expect(keyring.open(stored, withPin())).rejects.toMatchObject(failure('tpm.busy'));
});
