import { createHash, randomBytes } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { trustingOwnChallenge } from '../../core/protocol/counterparty.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { verifySignature } from '../../core/crypto/signature.ts';
import { answering } from '../../native/prompts.ts';
import { tpmDataOf } from '../../native/tpm/key-data.ts';
import { joined, sized } from '../../native/tpm/wire.ts';
import { scratchFolder } from '../support/cli.ts';
import { environmentTrusting, failure, keyringWith, PIN, sealWith, withPin } from './desk.ts';
import { expectNothingLoaded, expectToAnswerChallenge, machine, tpmDesk } from './tpm-desk.ts';

const MESSAGE = Buffer.from('a message');

describe.each(['ecc', 'rsa'])('with an %s endorsement key', (endorsement) => {
  test('a sealed contract is witnessed for its visitor, and deferred for a stranger', async () => {
    const { tpm, keyring, stored } = await tpmDesk({ endorsement });
    const { record, verdict } = await sealWith(await keyring.open(stored, withPin()), tpm.trustFolder);
    const { trust } = await environmentTrusting(tpm.trustFolder);
    const forVisitor = await verifyRecord(record, trustingOwnChallenge(trust, record.signers[1]));
    expect([verdict, forVisitor].map(({ signers }) => signers[0].assurance)).toEqual([
      'deferred',
      'witnessed',
    ]);
    expect(record.contract.practice).toBe(false);
  });

  test('the TPM opens a credential that tpm2-tools made, and none for another key', async () => {
    const { tpm, keyring, stored, put, get } = await tpmDesk({ endorsement });
    const key = await keyring.open(stored, withPin());
    const { endorsementKey, attestationKey, signingKey } = tpmDataOf(stored);
    const secret = randomBytes(32);
    async function credentialFor({ publicArea }) {
      const name = `000b${createHash('sha256').update(publicArea).digest('hex')}`;
      const ek = put('ek', sized(endorsementKey.publicArea));
      await tpm.tool('makecredential', '-u', ek, '-s', put('secret', secret), '-n', name, '-o', 'credential');
      return get('credential').subarray(8);
    }
    const genuine = await credentialFor(attestationKey);
    expect(Buffer.from(await key.activate(genuine))).toEqual(secret);

    const damagedSeed = Buffer.from(genuine).fill(1, genuine.length - 8);
    const oversized = joined(sized(Buffer.alloc(900)), sized(Buffer.alloc(900)));
    for (const bad of [
      await credentialFor(signingKey),
      damagedSeed,
      genuine.subarray(0, 50),
      oversized,
      Buffer.alloc(4),
    ]) {
      await expect(key.activate(bad)).rejects.toMatchObject(failure('tpm.badChallenge'));
    }
    await expectToAnswerChallenge(key);
    await expectNothingLoaded(tpm);
  });
});

test('tpm2_checkquote accepts the quote over each offer’s own cdh', async () => {
  const { tpm, keyring, stored, put } = await tpmDesk();
  const cdh = randomBytes(32);
  const token = await (await keyring.open(stored, withPin())).token(cdh);
  const file = (name) => put(name, Buffer.from(token[name], 'base64'));
  const ak = put('ak', sized(Buffer.from(token.akPublic, 'base64')));
  const check = (nonce) =>
    tpm.offline(
      'checkquote',
      '-u',
      ak,
      '-m',
      file('quote'),
      '-s',
      file('quoteSignature'),
      '-q',
      nonce.toString('hex'),
    );
  await check(cdh);
  await expect(check(randomBytes(32))).rejects.toThrow(/nonce/i);
});

describe('the PIN', () => {
  test('counts down when wrong, and then the TPM is locked and asks for none', async () => {
    const { tpm, keyring, stored } = await tpmDesk();
    const open = (pin) => keyring.open(stored, withPin(pin));
    await expect(open('')).rejects.toMatchObject(failure('keys.secretNeeded'));
    await expect(open('wrong')).rejects.toMatchObject(failure('keys.wrongPinTries', '2 tries are left'));
    await expect(open('wrong')).rejects.toMatchObject(failure('keys.wrongPinTries', 'One try is left'));
    await expect(open('wrong')).rejects.toMatchObject(failure('tpm.locked', 'in 17 minutes'));
    const secret = vi.fn();
    await expect(keyring.open(stored, { secret })).rejects.toMatchObject(failure('tpm.locked'));
    expect(secret).not.toHaveBeenCalled();
    await tpm.tool('dictionarylockout', '--clear-lockout');
    expect((await sealWith(await open(PIN))).verdict.status).toBe('sealed');
    await expectNothingLoaded(tpm);
  });

  test('is needed: the key file and the TPM together sign nothing', async () => {
    const { tpm, stored, put } = await tpmDesk();
    const { parent, signingKey, pin } = tpmDataOf(stored);
    const parts = [
      '-u',
      put('public', sized(signingKey.publicArea)),
      '-r',
      put('private', sized(signingKey.wrapped)),
    ];
    await tpm.tool('load', '-C', String(parent.address), ...parts, '-c', 'key');
    await tpm.tool('flushcontext', '--transient-object');
    await expect(tpm.tool('sign', '-c', 'key', '-o', 'out', put('message', MESSAGE))).rejects.toThrow(
      /authorization/,
    );
    await expect(tpm.tool('nvread', '-C', 'o', String(pin.index))).rejects.toThrow(/NV access authorization/);
  });

  test('once changed, no longer opens even an old copy of the key file', async () => {
    const { tpm, keyring, stored } = await tpmDesk();
    const backup = keyringWith({ tcti: tpm.tcti });
    cpSync(keyring.home, backup.home, { recursive: true });
    const changeTo = (pin) => keyring.changePin(stored, answering({ pin: PIN, 'new-pin': pin }));
    await expect(changeTo('12345')).rejects.toMatchObject(failure('keys.pinTooShort'));
    await changeTo(`cafe\u0301 ${'long '.repeat(20)}`);
    await expect(backup.open(stored, withPin())).rejects.toMatchObject(failure('keys.wrongPinTries'));
    await expectToAnswerChallenge(await backup.open(stored, withPin(`caf\u00e9 ${'long '.repeat(20)}`)));
  });
});

test('a retired key signs from no copy of its file, frees its storage, and spares the other keys', async () => {
  const { tpm, keyring, stored: kept } = await tpmDesk();
  const storage = () =>
    Promise.all(['nv-index', 'persistent'].map((kind) => tpm.tool('getcap', `handles-${kind}`)));
  const before = await storage();
  const stored = await keyring.create('tpm', {}, withPin());
  const open = await keyring.open(stored, withPin());
  const backup = keyringWith({ tcti: tpm.tcti });
  cpSync(keyring.home, backup.home, { recursive: true });

  await keyring.retire(stored, answering({}));
  await expect(open.sign(MESSAGE)).rejects.toMatchObject(failure('keys.retired'));
  await expect(backup.open(stored, withPin())).rejects.toMatchObject(failure('tpm.destroyed'));
  expect(await storage()).toEqual(before);
  expect(await keyring.current()).toEqual(kept);
  await keyring.open(kept, withPin());
});

test('a key stays unlocked over 200 ceremonies and a power cut, and leaves no handle in the TPM', async () => {
  const { tpm, keyring, stored } = await tpmDesk();
  await tpm.tool('dictionarylockout', '--setup-parameters', '--max-tries', '32');
  const secret = vi.fn(async () => PIN);
  const key = await keyring.open(stored, { secret });
  await tpm.restart();
  const ceremony = async () => {
    await expectToAnswerChallenge(key);
    for (const turn of [MESSAGE, MESSAGE])
      expect(await verifySignature(key.key, (await key.sign(turn)).value, turn)).toBe(true);
  };
  for (let round = 0; round < 100; round++) await Promise.all([ceremony(), ceremony()]);
  expect(secret).toHaveBeenCalledOnce();
  await expectNothingLoaded(tpm);
  await key.close();
  await expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('keys.closed'));
});

describe('the journal’s key', () => {
  test('is the attestation key, and signs and counts with no PIN even while the TPM is locked', async () => {
    const { tpm, keyring, stored } = await tpmDesk();
    const journal = await keyring.journalKey(stored);
    const start = await journal.readCounter();
    for (const _ of [1, 2, 3]) await keyring.open(stored, withPin('wrong')).catch(() => {});
    expect(await keyring.check(stored)).toMatchObject({ code: 'tpm.locked' });

    for (const message of [MESSAGE, Buffer.alloc(1024, 1), Buffer.alloc(3000, 2)]) {
      expect(await verifySignature(journal.key, (await journal.sign(message)).value, message)).toBe(true);
    }
    const x = Buffer.from(journal.key.value.split(':')[0], 'base64');
    expect(Buffer.from(tpmDataOf(stored).attestationKey.publicArea).includes(x)).toBe(true);
    expect([await journal.advanceCounter(), await journal.advanceCounter()]).toEqual([start + 1, start + 2]);
    await tpm.restart();
    expect(await journal.readCounter()).toBe(start + 2);
    await expectNothingLoaded(tpm);
  });

  test('will not sign what poses as an attestation', async () => {
    const { keyring, stored } = await tpmDesk();
    const forged = Buffer.concat([Buffer.from('ff5443478017', 'hex'), randomBytes(100)]);
    await expect((await keyring.journalKey(stored)).sign(forged)).rejects.toMatchObject(
      failure('tpm.failed', 'ticket'),
    );
  });
});

test('an enrolment statement travels in every later token', async () => {
  const { keyring, stored } = await tpmDesk();
  await keyring.enrol(stored, '{"statement":1}');
  expect(await (await keyring.open(stored, withPin())).token(randomBytes(32))).toMatchObject({
    enrolment: '{"statement":1}',
  });
});

describe('where the TPM is missing', () => {
  test.each([
    ['device:', 'tpm.noDevice'],
    ['swtpm:path=', 'tpm.unreachable'],
    ['no-such-transport:', 'tpm.unreachable'],
  ])('the TCTI %s says why', async (transport, code) => {
    const path = join(scratchFolder(), 'missing');
    const keyring = keyringWith({ tcti: transport + path });
    expect(await keyring.probe('tpm')).toMatchObject({ devices: [], problems: [{ code }] });
    await expect(keyring.create('tpm', {}, withPin())).rejects.toMatchObject(failure(code, path));
  });

  test('a key from another TPM, or a cleared one, is refused before its PIN is asked for', async () => {
    const { tpm, keyring, stored } = await tpmDesk();
    const other = await machine({ blank: true });
    await other.keyring.create('tpm', {}, withPin());
    const moved = keyringWith({ tcti: other.tpm.tcti }, keyring.home);
    await expect(moved.open(stored, answering({}))).rejects.toMatchObject(failure('tpm.otherTpm'));
    await expect(moved.retire(stored, answering({}))).rejects.toMatchObject(failure('tpm.otherTpm'));
    await tpm.tool('clear');
    await expect(keyring.open(stored, answering({}))).rejects.toMatchObject(failure('tpm.otherTpm'));
    await keyring.retire(stored, answering({}), { deviceGone: true });
    expect(JSON.parse(readFileSync(join(keyring.home, 'keys', `${stored.id}.json`), 'utf8')).data).toBeNull();
  });
});
