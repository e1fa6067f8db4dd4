// authenticatorClientPIN (CTAP 2.1, section 6.5), with both PIN protocols and a fingerprint sensor.
import {
  createCipheriv,
  createDecipheriv,
  createECDH,
  createHash,
  createHmac,
  hkdfSync,
  randomBytes,
} from 'node:crypto';

export const STATUS = {
  invalidCommand: 0x01,
  unsupportedAlgorithm: 0x26,
  cancelled: 0x2d,
  noCredentials: 0x2e,
  notTouched: 0x2f,
  pinInvalid: 0x31,
  pinBlocked: 0x32,
  pinAuthInvalid: 0x33,
  pinAuthBlocked: 0x34,
  pinRequired: 0x36,
  pinPolicy: 0x37,
  uvBlocked: 0x3c,
  uvInvalid: 0x3f,
};

export function refuse(status) {
  throw Object.assign(new Error(`CTAP status ${status}`), { status });
}

export const sha256 = (data) => createHash('sha256').update(data).digest();
/** A CBOR map with whole numbers as keys. */
export const numbered = (members) =>
  new Map(Object.entries(members).map(([key, value]) => [Number(key), value]));

const run = (cipher, data) => Buffer.concat([cipher.setAutoPadding(false).update(data), cipher.final()]);
const mac = (version, key, data) =>
  createHmac('sha256', key)
    .update(data)
    .digest()
    .subarray(0, version * 16);

function sharedSecret(version, agreement, peer) {
  const z = agreement.computeSecret(Buffer.concat([Buffer.of(4), peer.get(-2), peer.get(-3)]));
  const derive = (use) =>
    version === 1 ? sha256(z) : Buffer.from(hkdfSync('sha256', z, Buffer.alloc(32), `CTAP2 ${use} key`, 32));
  const ivLength = version === 1 ? 0 : 16;
  const cipherArguments = (iv) => ['aes-256-cbc', derive('AES'), Buffer.concat([iv], 16)];
  return {
    encrypt(data, iv = randomBytes(ivLength)) {
      return Buffer.concat([iv, run(createCipheriv(...cipherArguments(iv)), data)]);
    },
    decrypt: (data) =>
      run(createDecipheriv(...cipherArguments(data.subarray(0, ivLength))), data.subarray(ivLength)),
    check: (data, tag) => mac(version, derive('HMAC'), data).equals(tag) || refuse(STATUS.pinAuthInvalid),
  };
}

/** `state` is the device's: `pin`, `pinTries`, `wrongInARow`, `finger`, `fingerTries` and `minPinLength`. */
export function clientPin(state) {
  const agreement = createECDH('prime256v1');
  const point = agreement.generateKeys();
  let token = randomBytes(32);

  function checkPin(hash) {
    if (state.pinTries === 0) refuse(STATUS.pinBlocked);
    if (state.wrongInARow === 3) refuse(STATUS.pinAuthBlocked);
    if (sha256(state.pin).subarray(0, 16).equals(hash)) {
      return Object.assign(state, { pinTries: 8, wrongInARow: 0, fingerTries: 3 });
    }
    state.wrongInARow++;
    if (--state.pinTries === 0) refuse(STATUS.pinBlocked);
    refuse(state.wrongInARow === 3 ? STATUS.pinAuthBlocked : STATUS.pinInvalid);
  }

  function checkFinger() {
    if (state.fingerTries === 0) refuse(STATUS.uvBlocked);
    if (state.finger !== 'right') refuse(--state.fingerTries === 0 ? STATUS.uvBlocked : STATUS.uvInvalid);
  }

  function setPin(padded) {
    const pin = padded.toString().replace(/\0+$/, '');
    if ([...pin].length < state.minPinLength) refuse(STATUS.pinPolicy);
    state.pin = pin;
  }

  return {
    checkToken: (version, data, tag) =>
      mac(version, token, data).equals(tag) || refuse(STATUS.pinAuthInvalid),
    command(request) {
      const [version, step, peer, tag, newPin, pinHash] = [1, 2, 3, 4, 5, 6].map((key) => request.get(key));
      if (step === 1) return numbered({ 3: state.pinTries });
      if (step === 2) {
        const key = { 1: 2, 3: -25, '-1': 1, '-2': point.subarray(1, 33), '-3': point.subarray(33) };
        return numbered({ 1: numbered(key) });
      }
      const secret = sharedSecret(version, agreement, peer);
      if (step === 3 && state.pin) refuse(STATUS.pinAuthInvalid);
      if (newPin) secret.check(Buffer.concat([newPin, pinHash ?? Buffer.alloc(0)]), tag);
      if (step === 6) checkFinger();
      else if (step !== 3) checkPin(secret.decrypt(pinHash));
      token = randomBytes(32);
      return newPin ? setPin(secret.decrypt(newPin)) : numbered({ 2: secret.encrypt(token) });
    },
  };
}
