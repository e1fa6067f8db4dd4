import { verifyAuthenticationResponse, verifyRegistrationResponse } from '@simplewebauthn/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { sha256 } from '../../core/crypto/hash.ts';
import { toBase64Url, utf8 } from '../../core/encoding/bytes.ts';
import { DESK_RP_ID } from '../../core/protocol/envelope.ts';
import { loadFido } from '../../native/fido2/libfido2.ts';
import { answering } from '../../native/prompts.ts';
import { startAuthenticator } from '../support/ctap2.ts';
import { failure, keyringWith, PIN, sealAtDesk, sealWith, stoppedAfterTest, withPin } from './desk.ts';

const MESSAGE = utf8('a message');
const until = (condition) => vi.waitFor(() => expect(condition()).toBe(true), { timeout: 60_000 });
const plugged = async (options) => stoppedAfterTest(await startAuthenticator(options));

async function desk(options = {}) {
  const device = await plugged({ pin: PIN, ...options });
  const keyring = keyringWith({ fido2Devices: [device.path] });
  return { device, keyring, stored: await keyring.create('fido2', {}, withPin()) };
}

describe('a desk with a FIDO2 key', () => {
  test.each([2.0, 2.1])(
    'seals on CTAP %s, and is hardware only where its maker is trusted',
    async (version) => {
      const { device, keyring, stored } = await desk({ version });
      const shown = [];
      const key = await keyring.open(stored, withPin(PIN, { touch: (words) => shown.push(words?.code) }));
      const { verdict, record } = await sealWith(key, device.trustFolder);
      expect(verdict).toMatchObject({ status: 'sealed', signers: [{ assurance: 'hardware' }, {}] });
      expect(record.signers[0]).toMatchObject({ keyStore: 'fido2', rpId: DESK_RP_ID });
      expect(shown).toEqual(['fido2.touch', undefined, 'fido2.touch', undefined]);
      expect(device.state.touches).toBe(3);
      expect((await sealWith(key)).verdict.signers[0].assurance).toBe('none');
      await until(() => device.connections() === 0);
    },
  );

  test('makes a registration and an assertion that another WebAuthn library accepts', async () => {
    const { keyring, stored } = await desk();
    const key = await keyring.open(stored, withPin());
    const token = await key.token(new Uint8Array(32));
    const { value, envelope } = await key.sign(MESSAGE);
    const url = (base64) => Buffer.from(base64, 'base64').toString('base64url');
    const expected = {
      expectedOrigin: `https://${DESK_RP_ID}`,
      expectedRPID: DESK_RP_ID,
      requireUserVerification: true,
    };
    const reply = (response) => ({ id: 'AA', rawId: 'AA', type: 'public-key', response });
    const { registrationInfo } = await verifyRegistrationResponse({
      ...expected,
      expectedChallenge: token.challenge,
      response: reply({
        attestationObject: url(token.attestationObject),
        clientDataJSON: url(token.clientDataJSON),
      }),
    });
    const { verified } = await verifyAuthenticationResponse({
      ...expected,
      expectedChallenge: toBase64Url(sha256(MESSAGE)),
      credential: registrationInfo.credential,
      response: reply({
        signature: toBase64Url(value),
        authenticatorData: toBase64Url(envelope.authenticatorData),
        clientDataJSON: toBase64Url(envelope.clientDataJSON),
      }),
    });
    expect(verified).toBe(true);
  });

  test.each([
    ['Ed25519', -8],
    ['RS256', -257],
  ])('uses %s on a key that gives nothing else', async (alg, algorithm) => {
    const { keyring, stored } = await desk({ algorithm });
    const { record } = await sealWith(await keyring.open(stored, withPin()));
    expect(record.signers[0].key.alg).toBe(alg);
  });

  test('sets a PIN on a new key, and changes it', async () => {
    const { device, keyring, stored } = await desk({ pin: null, minPinLength: 8 });
    expect(device.state.pin).toBe(PIN);
    const changeTo = (pin) => keyring.changePin(stored, answering({ pin: PIN, 'new-pin': pin }));
    await expect(changeTo('7 chars')).rejects.toMatchObject(failure('fido2.pinPolicy'));
    await changeTo('cafe\u0301 noir');
    expect(device.state.pin).toBe('caf\u00e9 noir');
  });

  test('refuses a key that cannot verify its user', async () => {
    await expect(desk({ pin: null, takesPin: false })).rejects.toMatchObject(failure('fido2.cannotVerify'));
  });

  test('counts down the tries, asks again after a wrong PIN, and says when the key is locked', async () => {
    const { device, keyring, stored } = await desk();
    const asked = [];
    const key = await keyring.open(stored, {
      secret: async ({ triesLeft }) => (asked.push(triesLeft), 'wrong'),
    });
    await expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('keys.wrongPinTries', '7 tries'));
    await expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('keys.wrongPinTries', '6 tries'));
    await expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('fido2.replug'));
    expect(asked).toEqual([8, 7, 6]);
    device.state.pinTries = 0;
    await expect(keyring.open(stored, withPin())).rejects.toMatchObject(failure('fido2.blocked'));
  });

  test('takes a fingerprint with no PIN, and the PIN once fingerprints are blocked', async () => {
    const { device, keyring, stored } = await desk({ finger: 'right' });
    const secret = vi.fn(async () => PIN);
    const key = await keyring.open(stored, { secret });
    const flags = async () => (await key.sign(MESSAGE)).envelope.authenticatorData[32];
    expect(await flags()).toBe(0x05);
    Object.assign(device.state, { finger: 'wrong', fingerTries: 2 });
    await expect(flags()).rejects.toMatchObject(failure('fido2.wrongFinger'));
    expect(secret).not.toHaveBeenCalled();
    expect(await flags()).toBe(0x05);
    expect(secret).toHaveBeenCalledOnce();
  });

  test('leaves asking for the PIN to a device that libfido2 says is Windows Hello', async () => {
    const hello = vi.spyOn(await loadFido({}), 'dev_is_winhello').mockReturnValue(true);
    onTestFinished(() => hello.mockRestore());
    const { keyring, stored } = await desk({ finger: 'right', algorithm: -257 });
    const touch = vi.fn();
    const key = await keyring.open(stored, answering({}, { touch }));
    expect((await key.sign(MESSAGE)).envelope.authenticatorData[32]).toBe(0x05);
    expect(touch.mock.calls[0][0].code).toBe('fido2.hello');
    await expect(keyring.changePin(stored, withPin())).rejects.toMatchObject(failure('fido2.noPinHere'));
  });

  test('is cancelled while it asks for the PIN, and the next request gets the device', async () => {
    const { keyring, stored } = await desk();
    const cancel = new AbortController();
    const secret = () => new Promise(() => cancel.abort());
    await expect(keyring.open(stored, { secret, signal: cancel.signal })).rejects.toMatchObject(
      failure('keys.cancelled'),
    );
    expect(await keyring.check(stored)).toBeNull();
  });

  test('is cancelled while it waits for a touch, and the key stops waiting', async () => {
    const { device, keyring, stored } = await desk();
    const cancel = new AbortController();
    const key = await keyring.open(stored, withPin(PIN, { signal: cancel.signal }));
    device.state.touch = 'never';
    const signing = key.sign(MESSAGE);
    await until(() => device.state.waiting);
    cancel.abort();
    await expect(signing).rejects.toMatchObject(failure('keys.cancelled'));
    await until(() => !device.state.waiting);
    device.state.touch = 'timeout';
    const again = await keyring.open(stored, withPin());
    await expect(again.sign(MESSAGE)).rejects.toMatchObject(failure('fido2.notTouched'));
  });

  test('survives being unplugged in the middle of a signature', async () => {
    const { device, keyring, stored } = await desk();
    const key = await keyring.open(stored, withPin());
    device.state.touch = 'never';
    const refused = expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('fido2.unplugged'));
    await until(() => device.state.waiting);
    await device.unplug();
    await refused;
    await expect(key.sign(MESSAGE)).rejects.toMatchObject(failure('fido2.notPlugged'));
    device.state.touch = 'at once';
    await device.plugIn();
    expect((await sealWith(key)).verdict.status).toBe('sealed');
  });

  test('has the operator choose between two keys, and never sends one the PIN of the other', async () => {
    const [other, own] = [await plugged({ pin: 'another PIN' }), await plugged({ pin: PIN })];
    const keyring = keyringWith({ fido2Devices: [other.path, own.path] });
    await expect(keyring.create('fido2', {}, withPin())).rejects.toMatchObject(
      failure('keys.chooseDevice', own.path),
    );
    const stored = await keyring.create('fido2', { device: own.path }, withPin());
    await (await keyring.open(stored, withPin())).sign(MESSAGE);
    expect(other.state).toMatchObject({ pinTries: 8, touches: 0 });
  });

  test('says why a named device cannot be used', async () => {
    const device = await plugged();
    await device.unplug();
    const { devices, problems } = await keyringWith({ fido2Devices: [device.path, device.root] }).probe(
      'fido2',
    );
    expect(devices).toEqual([]);
    expect(problems.map(({ code }) => code)).toEqual(['fido2.cannotOpen', 'fido2.cannotOpen']);
  });
});

describe('a visitor’s own FIDO2 key', () => {
  test('signs at the desk with one PIN entry, and nothing is stored', async () => {
    const device = await plugged({ pin: '4321' });
    const keyring = keyringWith({ fido2Devices: [device.path] });
    const secret = vi.fn(async () => '4321');
    const { verdict, record } = await sealAtDesk(
      await keyring.openVisitor('fido2', {}, { secret }),
      device.trustFolder,
    );
    expect(verdict).toMatchObject({ status: 'sealed', signers: [{}, { assurance: 'hardware' }] });
    expect(record.signers[1].screen).toBe('initiator');
    expect(secret).toHaveBeenCalledOnce();
    expect(await keyring.list()).toEqual([]);
  });

  test('is not given a PIN if it has none', async () => {
    const device = await plugged();
    const key = await keyringWith({ fido2Devices: [device.path] }).openVisitor('fido2', {}, withPin());
    expect((await key.sign(MESSAGE)).envelope.authenticatorData[32]).toBe(0x01);
    expect(device.state.pin).toBeNull();
  });
});
