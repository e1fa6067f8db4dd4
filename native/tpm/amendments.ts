// What can be added to a TPM key after it is made. Each returns the key file's new data.
import type { Context } from '../key-kind.ts';
import type { StoredKey } from '../stored-key.ts';
import { withTpm } from './connection.ts';
import { certifies, chooseEndorsement, distinct, readDownloaded } from './endorsement.ts';
import { tpmData, tpmDataOf } from './key-data.ts';
import { enter } from './objects.ts';
import { authorise, sealPassword } from './passwords.ts';
import { unlock } from './pin.ts';

export async function withCertificates(stored: StoredKey, files: readonly Uint8Array[], context: Context) {
  const data = tpmDataOf(stored);
  const { leaves, ...downloaded } = readDownloaded(files);
  const intermediates = distinct([...data.intermediates, ...downloaded.intermediates]);
  const own = leaves.find((leaf) => certifies(leaf, data.endorsementKey.publicArea));
  if (own || leaves.length === 0) {
    return tpmData.encode({ ...data, intermediates, certificate: own?.der ?? data.certificate });
  }
  const owner = await authorise('owner', stored.label, context);
  const endorsement = await authorise('endorsement', stored.label, context);
  const other = await withTpm(context.settings, async (tpm) => {
    await tpm.release(await enter(tpm, data.parent));
    return chooseEndorsement(tpm, { owner, endorsement }, { leaves, intermediates }, undefined);
  });
  // An enrolment witness spoke of the former endorsement key.
  return tpmData.encode({ ...data, ...other, enrolment: null });
}

export async function withEndorsementPassword(stored: StoredKey, context: Context) {
  const data = tpmDataOf(stored);
  const endorsement = await authorise('endorsement', stored.label, context);
  const { secret } = await unlock(data, stored.label, context);
  return tpmData.encode({ ...data, endorsementPassword: sealPassword(endorsement.secret, secret) });
}

export const withEnrolment = (stored: StoredKey, enrolment: string) =>
  tpmData.encode({ ...tpmDataOf(stored), enrolment });
