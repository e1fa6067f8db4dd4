// Records every byte between the desk and its swtpm, as a probe on the bus would.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { answering } from '../../native/prompts.ts';
import { tpmDataOf } from '../../native/tpm/key-data.ts';
import { keyringWith, PIN, sealWith, withPin } from './desk.ts';
import { machine } from './tpm-desk.ts';

const [START_SESSION, NULL_HANDLE, PASSWORD_SESSION] = [0x176, 0x40000007, 0x40000009];
/** By command code: its name, and how many handles come before its sessions. */
const COMMANDS = {
  0x120: ['EvictControl', 2],
  0x122: ['NV_UndefineSpace', 2],
  0x12a: ['NV_DefineSpace', 1],
  0x131: ['CreatePrimary', 1],
  0x134: ['NV_Increment', 2],
  0x137: ['NV_Write', 2],
  0x13b: ['NV_ChangeAuth', 1],
  0x147: ['ActivateCredential', 2],
  0x148: ['Certify', 2],
  0x14e: ['NV_Read', 2],
  0x151: ['PolicySecret', 2],
  0x153: ['Create', 1],
  0x157: ['Load', 1],
  0x158: ['Quote', 1],
  0x15d: ['Sign', 1],
};

/** The swtpm transport makes one connection for each command. */
async function tap(tpm) {
  const path = join(tpm.folder, 'tap');
  const exchanges = [];
  const server = createServer((desk) => {
    const exchange = { command: Buffer.alloc(0), response: Buffer.alloc(0) };
    exchanges.push(exchange);
    const chip = connect(tpm.socket);
    desk.on('data', (bytes) => (exchange.command = Buffer.concat([exchange.command, bytes])));
    chip.on('data', (bytes) => (exchange.response = Buffer.concat([exchange.response, bytes])));
    desk
      .on('error', () => {})
      .pipe(chip.on('error', () => {}))
      .pipe(desk);
  });
  await once(server.listen(path), 'listening');
  symlinkSync(`${tpm.socket}.ctrl`, `${path}.ctrl`);
  onTestFinished(() => void server.close());
  const heard = (secret) =>
    exchanges.some(({ command, response }) => Buffer.concat([command, response]).includes(secret));
  return { tcti: `swtpm:path=${path}`, exchanges, heard };
}

/** Each authorisation that was sent, with how its session had been started. */
function authorisations(exchanges) {
  const salted = new Map();
  const found = [];
  for (const { command, response } of exchanges.filter((exchange) => exchange.command.length > 0)) {
    const code = command.readUInt32BE(6);
    if (code === START_SESSION) {
      const saltLength = command.readUInt16BE(20 + command.readUInt16BE(18));
      salted.set(response.readUInt32BE(10), command.readUInt32BE(10) !== NULL_HANDLE && saltLength > 0);
    }
    if (command.readUInt16BE() !== 0x8002) continue;
    const [name, handles] = COMMANDS[code];
    const start = 14 + 4 * handles;
    for (let at = start; at < start + command.readUInt32BE(start - 4);) {
      const session = command.readUInt32BE(at);
      at += 7 + command.readUInt16BE(at + 4);
      const length = command.readUInt16BE(at);
      at += 2 + length;
      const how = session === PASSWORD_SESSION ? 'password' : salted.get(session) ? 'salted' : 'unsalted';
      found.push({ name, how, length });
    }
  }
  return found;
}

test('no PIN, password or key secret crosses the bus, and each is proved only in a salted session', async () => {
  const { tpm, get } = await machine();
  const secrets = { 'owner-password': 'the owner’s own', 'endorsement-password': 'the endorser’s own' };
  await tpm.tool('changeauth', '-c', 'owner', secrets['owner-password']);
  await tpm.tool('changeauth', '-c', 'endorsement', secrets['endorsement-password']);
  const bus = await tap(tpm);
  const keyring = keyringWith({ tcti: bus.tcti });
  const newPin = 'a second PIN';
  const hashOf = (text) => createHash('sha256').update(text).digest();

  const stored = await keyring.create(
    'tpm',
    { endorsement: 'rsa' },
    answering({ ...secrets, 'new-pin': PIN }),
  );
  await keyring.changePin(stored, answering({ pin: PIN, 'new-pin': newPin }));
  await sealWith(await keyring.open(stored, withPin(newPin)));
  await (await keyring.journalKey(stored)).advanceCounter();
  // Read past the tap, which also shows that the hash is what the TPM takes for the PIN.
  const { pin, counter, signingKey } = tpmDataOf(stored);
  await tpm.tool('nvread', '-P', `hex:${hashOf(newPin).toString('hex')}`, '-o', 'secret', String(pin.index));
  await keyring.retire(stored, answering(secrets));

  const hidden = [
    PIN,
    newPin,
    hashOf(PIN),
    hashOf(newPin),
    get('secret'),
    counter.auth,
    ...Object.values(secrets),
  ];
  expect(hidden.filter(bus.heard)).toEqual([]);
  expect(bus.heard(signingKey.publicArea)).toBe(true);

  const sent = authorisations(bus.exchanges);
  expect(sent.filter(({ how, length }) => how === 'password' && length > 0)).toEqual([]);
  const namesOf = (wanted) =>
    [...new Set(sent.filter(({ how }) => how === wanted).map(({ name }) => name))].sort();
  // The endorsement key's policy session involves no secret of its own.
  expect(namesOf('unsalted')).toEqual(['ActivateCredential']);
  expect(namesOf('salted')).toEqual(
    expect.arrayContaining([
      'Certify',
      'Create',
      'NV_ChangeAuth',
      'NV_DefineSpace',
      'NV_Read',
      'NV_Write',
      'Sign',
    ]),
  );
});
