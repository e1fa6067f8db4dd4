// A CTAP2 security key behind a Unix socket, for the real libfido2 to talk to. It runs in the test's process.
import { generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode, encode } from 'cborg';
import { serveHid } from './ctap2-hid.ts';
import { clientPin, numbered, refuse, sha256, STATUS } from './ctap2-pin.ts';
import { AUTHORITY, certify } from './openssl-maker.ts';

const AAGUID = Buffer.from('test-key-model-1');
const FLAG = { present: 0x01, verified: 0x04, credential: 0x40 };

const bytesOf = (text) => Buffer.from(text, 'base64url');
/** By COSE algorithm: how to make a key, how COSE holds it, and the hash that it signs. */
const ALGORITHMS = {
  '-7': [
    ['ec', { namedCurve: 'P-256' }],
    ({ x, y }) => ({ 1: 2, '-1': 1, '-2': bytesOf(x), '-3': bytesOf(y) }),
    'sha256',
  ],
  '-8': [['ed25519'], ({ x }) => ({ 1: 1, '-1': 6, '-2': bytesOf(x) }), null],
  '-257': [
    ['rsa', { modulusLength: 2048 }],
    ({ n, e }) => ({ 1: 3, '-1': bytesOf(n), '-2': bytesOf(e) }),
    'sha256',
  ],
};

/**
 * Options become `state`, which a test may read and change: `pin` (null for none yet), `takesPin`, `finger` (null
 * for no sensor, `right` or `wrong`), `touch` (`at once`, `never` or `timeout`), `algorithm`, `version` (2.0 or 2.1).
 */
export async function startAuthenticator(options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ctap2-'));
  const root = certify(folder, '/O=Test maker/CN=Test security key root', { extensions: AUTHORITY });
  const batch = certify(folder, '/C=IE/O=Test maker/OU=Authenticator Attestation/CN=Test security key', {
    issuer: root,
    extensions: [
      'basicConstraints=critical,CA:FALSE',
      `1.3.6.1.4.1.45724.1.1.4=DER:0410${AAGUID.toString('hex')}`,
    ],
  });
  const trustFolder = join(folder, 'trust');
  cpSync(root.file, join(trustFolder, 'security-key-root.pem'));

  const state = {
    pin: null,
    takesPin: true,
    minPinLength: 4,
    pinTries: 8,
    wrongInARow: 0,
    finger: null,
    fingerTries: 3,
    touch: 'at once',
    touches: 0,
    waiting: false,
    algorithm: -7,
    version: 2.1,
    ...options,
  };
  const handle = commandsOf(state, batch);
  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    serveHid(socket, handle);
  });
  const plugIn = () => once(server.listen(join(folder, 'key')), 'listening');
  async function unplug() {
    state.wrongInARow = 0;
    for (const socket of sockets) socket.destroy();
    await new Promise((resolve) => server.close(resolve));
  }

  await plugIn();
  return {
    path: `unix:${join(folder, 'key')}`,
    root: join(trustFolder, 'security-key-root.pem'),
    trustFolder,
    state,
    connections: () => sockets.size,
    plugIn,
    unplug,
    async stop() {
      await unplug();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function commandsOf(state, batch) {
  const pin = clientPin(state);
  const credentials = new Map();
  let counter = 0;

  async function touch(signal) {
    if (state.touch === 'timeout') refuse(STATUS.notTouched);
    if (state.touch === 'never') {
      state.waiting = true;
      await once(signal, 'abort');
      state.waiting = false;
      refuse(STATUS.cancelled);
    }
    state.touches++;
    return FLAG.present;
  }

  const verified = (hash, tag, version) => (tag && pin.checkToken(version, hash, tag) ? FLAG.verified : 0);
  const authData = (rpId, flags, ...rest) =>
    Buffer.concat([sha256(rpId), Buffer.of(flags, 0, 0, ++counter >> 8, counter & 255), ...rest]);

  async function makeCredential(request, signal) {
    const [hash, rpId] = [request.get(1), request.get(2).get('id')];
    if (!request.get(4).some((wanted) => wanted.get('alg') === state.algorithm))
      refuse(STATUS.unsupportedAlgorithm);
    if ((state.pin || state.finger) && !request.has(8)) refuse(STATUS.pinRequired);
    const flags = verified(hash, request.get(8), request.get(9)) | (await touch(signal)) | FLAG.credential;
    const [type, coseOf, digest] = ALGORITHMS[state.algorithm];
    const { publicKey, privateKey } = generateKeyPairSync(...type);
    const id = randomBytes(48);
    credentials.set(`${rpId}/${id.toString('hex')}`, (data) => sign(digest, data, privateKey));
    const cose = numbered({ ...coseOf(publicKey.export({ format: 'jwk' })), 3: state.algorithm });
    const data = authData(rpId, flags, AAGUID, Buffer.of(0, id.length), id, encode(cose));
    const sig = sign('sha256', Buffer.concat([data, hash]), batch.privateKey);
    return numbered({ 1: 'packed', 2: data, 3: { alg: -7, sig, x5c: [batch.der] } });
  }

  async function getAssertion(request, signal) {
    const [rpId, hash, [allowed]] = [request.get(1), request.get(2), request.get(3)];
    const signWith = credentials.get(`${rpId}/${Buffer.from(allowed.get('id')).toString('hex')}`);
    if (!signWith) refuse(STATUS.noCredentials);
    const silent = request.get(5)?.get('up') === false;
    const data = authData(
      rpId,
      verified(hash, request.get(6), request.get(7)) | (silent ? 0 : await touch(signal)),
    );
    return numbered({ 1: allowed, 2: data, 3: signWith(Buffer.concat([data, hash])) });
  }

  function getInfo() {
    const modern = state.version === 2.1;
    const options = {
      ...(state.takesPin && { clientPin: state.pin !== null }),
      ...(state.finger && { uv: true }),
      ...(modern && { pinUvAuthToken: true }),
    };
    return numbered({
      1: [modern ? 'FIDO_2_1' : 'FIDO_2_0'],
      3: AAGUID,
      4: options,
      5: 2048,
      6: modern ? [2, 1] : [1],
    });
  }

  const commands = { 1: makeCredential, 2: getAssertion, 4: getInfo, 6: pin.command };
  return async (payload, signal) => {
    try {
      const request = payload.length > 1 && decode(payload.subarray(1), { useMaps: true });
      const reply = await (commands[payload[0]] ?? refuse(STATUS.invalidCommand))(request, signal);
      return Buffer.concat([Buffer.of(0), reply ? encode(reply) : Buffer.alloc(0)]);
    } catch (error) {
      if (error.status === undefined) throw error;
      return Buffer.of(error.status);
    }
  };
}
