import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { utf8 } from '../../core/encoding/bytes.ts';
import { CryptokiError, loadModule } from '../../native/pkcs11/cryptoki.ts';
import { answering } from '../../native/prompts.ts';
import { scratchFolder } from '../support/cli.ts';
import { AUTHORITY, certify } from '../support/openssl-maker.ts';
import { makeSoftHsm } from '../support/softhsm.ts';
import { failure, keyringWith, PIN, sealAtDesk, sealWith, stoppedAfterTest, withPin } from './desk.ts';

const MESSAGE = utf8('a message');

function inserted(options = {}) {
  const card = stoppedAfterTest(makeSoftHsm({ pin: PIN, ...options }));
  vi.stubEnv('SOFTHSM2_CONF', card.env.SOFTHSM2_CONF);
  return { card, keyring: keyringWith({ pkcs11Modules: [card.module] }) };
}

async function desk() {
  const { card, keyring } = inserted();
  return { card, keyring, stored: await keyring.create('pkcs11', {}, withPin()) };
}

/** SoftHSM2 neither locks nor refuses to make keys, so a step before or after each call adds that. */
async function alter(card, step, when = 'before') {
  const module = await loadModule(card.module);
  const { call } = module;
  const spy = vi.spyOn(module, 'call').mockImplementation(async (...args) => {
    if (when === 'before') step(...args);
    await call(...args);
    if (when === 'after') step(...args);
  });
  onTestFinished(() => spy.mockRestore());
}

function write(card, type, der, id, label) {
  writeFileSync(join(card.folder, 'object'), der);
  card.tool('--write-object', 'object', '--type', type, '--id', id, '--label', label);
}

describe('a desk with a PKCS#11 key', () => {
  test('makes a key that cannot leave the card, and seals with assurance none and the reason', async () => {
    const { card, keyring, stored } = await desk();
    expect(card.tool('--list-objects', '--type', 'privkey')).toMatch(
      /always sensitive, never extractable, local/,
    );
    const { verdict, record } = await sealWith(await keyring.open(stored, withPin()));
    expect(verdict.status).toBe('sealed');
    expect(verdict.signers[0]).toMatchObject({
      assurance: 'none',
      reasons: [{ code: expect.stringMatching(/noToken$/) }],
    });
    expect(record.signers[0]).toMatchObject({ keyStore: 'pkcs11', backing: 'SW', token: null });
  });

  test('stays unlocked for a shift, even if the card is taken out, and lets no wrong PIN in meanwhile', async () => {
    const { card, keyring, stored } = await desk();
    const secret = vi.fn(async () => PIN);
    const key = await keyring.open(stored, { secret });
    await expect(keyring.open(stored, withPin('not the PIN'))).rejects.toMatchObject(
      failure('keys.wrongPin'),
    );
    card.takeOut();
    await expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('pkcs11.notPresent'));
    card.insert();
    const shift = await Promise.all(Array.from({ length: 10 }, () => sealWith(key)));
    expect(shift.map(({ verdict }) => verdict.status)).toEqual(Array(10).fill('sealed'));
    expect(secret).toHaveBeenCalledOnce();
    await key.close();
    await expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('keys.closed'));
  });

  test('changes the PIN, after which a key that is open asks again rather than use up tries', async () => {
    const { keyring, stored } = await desk();
    const pins = [PIN, 'a new PIN'];
    const key = await keyring.open(stored, { secret: async () => pins.shift() });
    const changeTo = (pin) => keyring.changePin(stored, answering({ pin: PIN, 'new-pin': pin }));
    await expect(changeTo('x'.repeat(300))).rejects.toMatchObject(failure('pkcs11.pinPolicy', '4 to 255'));
    await changeTo('a new PIN');
    await expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('keys.wrongPin'));
    expect((await sealWith(key)).verdict.status).toBe('sealed');
  });

  test('destroys a key that it made when that is retired, and leaves one that it found', async () => {
    const { card, keyring } = inserted({ withKey: true });
    const made = await keyring.create('pkcs11', {}, withPin());
    const found = await keyring.create('pkcs11', { existing: 'Signature' }, withPin());
    await expect(keyring.create('pkcs11', { existing: 'Other' }, withPin())).rejects.toMatchObject(
      failure('pkcs11.noSuchKey', '01 (Signature)'),
    );
    for (const stored of [made, found]) await keyring.retire(stored, withPin());
    expect(
      card
        .tool('--list-objects')
        .match(/label: +\w+/g)
        .map((line) => line.split(/ +/)[1]),
    ).toEqual(['Signature', 'Signature']);
  });

  test('uses the card’s only key where the card will not make one, and no key unasked among several', async () => {
    const { card, keyring } = inserted({ withKey: true });
    let code = 0x31;
    await alter(card, (name) => {
      if (name === 'GenerateKeyPair') throw new CryptokiError(name, code);
    });
    const create = () => keyring.create('pkcs11', {}, withPin());
    await expect(create()).rejects.toMatchObject(failure('pkcs11.failed', '0x31'));
    code = 0x103;
    expect((await sealWith(await keyring.open(await create(), withPin()))).verdict.status).toBe('sealed');
    card.tool('--keypairgen', '--key-type', 'EC:prime256v1', '--id', '02', '--usage-sign');
    await expect(create()).rejects.toMatchObject(failure('pkcs11.chooseKey', '01 (Signature)'));
  });

  test('warns of the last try, and asks for no PIN once the card is locked', async () => {
    const { card, keyring, stored } = await desk();
    let flag = 0x20000;
    await alter(card, (name, _slot, info) => name === 'GetTokenInfo' && (info.flags |= flag), 'after');
    await expect(keyring.open(stored, withPin('not the PIN'))).rejects.toMatchObject(
      failure('keys.wrongPinTries', 'One try'),
    );
    flag = 0x40000;
    await expect(keyring.open(stored, answering({}))).rejects.toMatchObject(failure('pkcs11.locked'));
  });

  test('carries a PIV attestation chain, which raises the key to hardware', async () => {
    const { card, keyring } = inserted({ withKey: true });
    card.tool('--read-object', '--type', 'pubkey', '--id', '01', '--output-file', 'public');
    const publicKey = createPublicKey({
      key: readFileSync(join(card.folder, 'public')),
      format: 'der',
      type: 'spki',
    });
    const root = certify(card.folder, '/CN=Test PIV root', { extensions: AUTHORITY });
    const f9 = certify(card.folder, '/CN=Test PIV attestation', { issuer: root, extensions: AUTHORITY });
    const extensions = ['1.3.6.1.4.1.41482.3.8=DER:0201'];
    const slot = certify(card.folder, '/CN=Test PIV attestation 9a', { issuer: f9, publicKey, extensions });
    write(card, 'cert', f9.der, '19', 'X.509 Certificate for PIV Attestation');
    write(card, 'cert', slot.der, '01', 'X.509 Certificate for PIV Attestation 9a');
    const trust = scratchFolder();
    cpSync(root.file, join(trust, 'root.pem'));

    const key = await keyring.open(await keyring.create('pkcs11', { existing: '01' }, withPin()), withPin());
    expect((await sealWith(key, trust)).verdict.signers[0].assurance).toBe('hardware');
    expect((await sealWith(key)).verdict.signers[0].assurance).toBe('none');
  });

  test('chooses among cards by label', async () => {
    const { card, keyring } = inserted();
    card.addCard('Second card');
    await expect(keyring.create('pkcs11', {}, withPin())).rejects.toMatchObject(
      failure('keys.chooseDevice', 'Second card'),
    );
    expect((await keyring.create('pkcs11', { device: 'Second card' }, withPin())).label).toBe('Second card');
    expect(card.tool('--list-objects')).toBe('');
  });

  test('loads only modules that settings name, and says what is wrong with one', async () => {
    const { card, keyring, stored } = await desk();
    await expect(keyringWith({}, keyring.home).open(stored, withPin())).rejects.toMatchObject(
      failure('pkcs11.notAllowed'),
    );
    card.takeOut();
    const pkcs11Modules = [join(card.folder, 'missing.so'), card.env.SOFTHSM2_CONF, card.module];
    const { problems } = await keyringWith({ pkcs11Modules }).probe('pkcs11');
    expect(problems.map(({ code }) => code)).toEqual([
      'pkcs11.badModule',
      'pkcs11.badModule',
      'pkcs11.noCard',
    ]);
  });
});

describe('a visitor’s own card', () => {
  test('signs with a key that wants its PIN for each signature, and is left as it was', async () => {
    const { card, keyring } = inserted();
    card.tool('--keypairgen', '--key-type', 'EC:prime256v1', '--id', '02', '--usage-sign', '--always-auth');
    const before = card.tool('--list-objects');
    expect(before).toContain('always authenticate');
    const { verdict } = await sealAtDesk(await keyring.openVisitor('pkcs11', {}, withPin()));
    expect(verdict.status).toBe('sealed');
    expect(card.tool('--list-objects').split('\n').sort()).toEqual(before.split('\n').sort());
    expect(await keyring.list()).toEqual([]);
  });

  test('signs with an RSA key whose public half is only in its certificate', async () => {
    const { card, keyring } = inserted();
    const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const issuer = certify(card.folder, '/CN=Test card issuer', { extensions: AUTHORITY });
    write(card, 'privkey', privateKey.export({ type: 'pkcs8', format: 'der' }), '03', 'Signature');
    write(card, 'cert', certify(card.folder, '/CN=Visitor', { issuer, publicKey }).der, '03', 'Signature');
    const { record } = await sealAtDesk(await keyring.openVisitor('pkcs11', {}, withPin()));
    expect(record.signers[1].key.alg).toBe('RS256');
  });

  test('is refused if its keys are too weak or on another curve', async () => {
    const { card, keyring } = inserted();
    card.tool('--keypairgen', '--key-type', 'rsa:1024', '--id', '04', '--usage-sign');
    card.tool('--keypairgen', '--key-type', 'EC:secp384r1', '--id', '05', '--usage-sign');
    await expect(keyring.openVisitor('pkcs11', {}, withPin())).rejects.toMatchObject(failure('pkcs11.noKey'));
  });
});
