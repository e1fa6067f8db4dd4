// Makes, keeps and loads the TPM's keys.
import { derFromNumbers } from '../../core/crypto/ecdsa.ts';
import { publicKeyOf, type PublicKey } from '../../core/crypto/public-key.ts';
import { equalBytes } from '../../core/encoding/bytes.ts';
import { ChirographError } from '../../core/text/error.ts';
import { unless, type Authorised, type Tpm } from './connection.ts';
import type { Child, Primary } from './key-data.ts';
import { say } from './messages.ts';
import { addressesIn } from './status.ts';
import { PARENT, SIGNING_KEY } from './templates.ts';
import { EMPTY, ESYS, KEY_SCHEME, NO_PCRS, RC, sensitive, splitSized } from './wire.ts';

/** The owner's persistent handles, and where ours start: past those that the TCG's provisioning guide names. */
const PERSISTENT = { first: 0x81000000, ours: 0x81008000, last: 0x817fffff };

export interface Loaded {
  readonly handle: number;
  readonly publicArea: Buffer;
}

export async function createPrimary(tpm: Tpm, hierarchy: Authorised, template: Uint8Array): Promise<Loaded> {
  const [handle, publicArea] = await tpm.run(
    'CreatePrimary',
    [hierarchy],
    [sensitive(EMPTY), template, EMPTY, NO_PCRS],
  );
  return { handle, publicArea };
}

/** For work that has no parent to salt with yet. The null hierarchy never has a password. */
export async function saltAfresh(tpm: Tpm): Promise<void> {
  const { handle } = await createPrimary(tpm, { handle: ESYS.null }, PARENT);
  await tpm.saltWith(handle);
  await tpm.release(handle);
}

export async function persistentKeys(tpm: Tpm): Promise<(Loaded & { address: number })[]> {
  const keys = [];
  for (const address of await addressesIn(tpm, PERSISTENT.first, PERSISTENT.last)) {
    const handle = await tpm.attach(address);
    if (handle !== null)
      keys.push({ address, handle, publicArea: (await tpm.run('ReadPublic', [handle], []))[0] });
  }
  return keys;
}

/** The key's address, where it costs neither time nor a hierarchy's password. Null if the TPM has no room. */
export async function persist(tpm: Tpm, key: Loaded, owner: Authorised): Promise<number | null> {
  const kept = await persistentKeys(tpm);
  const same = kept.find(({ publicArea }) => publicArea.equals(key.publicArea));
  if (same) return same.address;
  let address = PERSISTENT.ours;
  while (kept.some((other) => other.address === address)) address++;
  return (await unless([RC.nvSpace], tpm.run('EvictControl', [owner, key.handle], [address]))) && address;
}

/** Refuses any key but the one that the key file names. */
export async function loadPrimary(tpm: Tpm, primary: Primary, hierarchy: Authorised): Promise<number> {
  const kept = primary.address === null ? null : await tpm.attach(primary.address);
  if (kept !== null && tpm.hasPublicArea(kept, primary.publicArea)) return kept;
  const made = await unless([RC.badAuth], createPrimary(tpm, hierarchy, primary.template));
  if (made && equalBytes(made.publicArea, primary.publicArea)) return made.handle;
  throw new ChirographError(say('otherTpm'));
}

export const loadParent = (tpm: Tpm, parent: Primary): Promise<number> =>
  loadPrimary(tpm, parent, { handle: ESYS.owner });

/** Loads the parent, and salts this connection's session with it. */
export async function enter(tpm: Tpm, parent: Primary): Promise<number> {
  const handle = await loadParent(tpm, parent);
  await tpm.saltWith(handle);
  return handle;
}

export async function createChild(
  tpm: Tpm,
  parent: number,
  template: Uint8Array,
  auth: Uint8Array,
): Promise<Child> {
  // The parent has no secret. The empty one puts the command in the salted session, which encrypts `auth`.
  const [wrapped, publicArea] = await tpm.run(
    'Create',
    [{ handle: parent, secret: EMPTY }],
    [sensitive(auth), template, EMPTY, NO_PCRS],
  );
  return { publicArea, wrapped };
}

export async function loadChild(tpm: Tpm, parent: number, { wrapped, publicArea }: Child): Promise<number> {
  return (await tpm.run('Load', [{ handle: parent }], [wrapped, publicArea]))[0];
}

/** Returns DER. The TPM gives the scheme, the hash, and then R and S. */
export async function signDigest(
  tpm: Tpm,
  key: Authorised,
  digest: Uint8Array,
  ticket: Uint8Array,
): Promise<Uint8Array> {
  const [signature] = await tpm.run('Sign', [key], [digest, KEY_SCHEME, ticket]);
  const [r = EMPTY, s = EMPTY] = splitSized(signature.subarray(4)) ?? [];
  return derFromNumbers(r, s);
}

/** The point follows the template, whose own last four bytes are an empty one. */
export function publicKeyIn({ publicArea }: Child): PublicKey {
  const [x = EMPTY, y = EMPTY] = splitSized(publicArea.subarray(SIGNING_KEY.length - 4)) ?? [];
  return publicKeyOf('ES256', x, y);
}
