// Writes test/vectors/valid.json and invalid.json: `npx tsx test/protocol/vectors/write.ts`.
// Released vectors never change. Run this only to add one, and check that the diff has additions alone.
import { readFileSync, writeFileSync } from 'node:fs';
import { DESK_RP_ID } from '../../../core/protocol/envelope.ts';
import { runCeremony } from '../../support/ceremony.ts';
import { fullRecord, recordSignedBy } from '../../support/forge.ts';
import { ed25519Key, es256Key, rs256Key, webauthnKey } from '../../support/keys.ts';
import { intermediatesOf } from './intermediates.ts';
import { invalidVectors } from './invalid.ts';

const folder = new URL('../../vectors/', import.meta.url);
const valid = [];
const add = (name, record, status = 'sealed') =>
  valid.push({ name, status, record, intermediates: intermediatesOf(record) });

const practice = await runCeremony();
add('practice, with software keys', practice.sealed.record);
add('an offer', practice.stages[0].record, 'incomplete');
add('an answered offer', practice.stages[1].record, 'unsealed');
add('every optional field', (await fullRecord()).record);
add(
  'unattended',
  (await runCeremony({ draft: { unattended: true }, acceptance: { wordsConfirmedBy: 'visitor' } })).sealed
    .record,
);
for (const [alg, keyOf] of Object.entries({ ES256: es256Key, RS256: rs256Key, Ed25519: ed25519Key })) {
  add(`${alg}, direct`, await recordSignedBy([keyOf('A'), keyOf('B')], { seed: alg }));
  const wrapped = [webauthnKey(keyOf('A'), { rpId: DESK_RP_ID }), webauthnKey(keyOf('B'))];
  add(`${alg}, WebAuthn`, await recordSignedBy(wrapped, { seed: `${alg} WebAuthn` }));
}
for (let count = 1; count <= 16; count++) {
  const keys = Array.from({ length: count }, (_, index) => es256Key(index));
  add(`signers: ${count}`, await recordSignedBy(keys, { seed: count }));
}
// Emulated hardware signs at random, so this record is kept as a file.
const devices = readFileSync(new URL('../releases/0.1.0/tpm-fido2-pkcs11.json', folder), 'utf8');
add('a TPM, a FIDO2 key and a smart card', JSON.parse(devices));

const write = (file, vectors) =>
  writeFileSync(new URL(file, folder), `${JSON.stringify({ version: 1, vectors }, null, 1)}\n`);
write('valid.json', valid);
write('invalid.json', await invalidVectors());
