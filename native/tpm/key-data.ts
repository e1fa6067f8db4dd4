// What a key file holds of a key in a TPM. None of it signs without that TPM and the PIN.
import { z } from 'zod';
import { bytes, dataOf, type StoredKey } from '../stored-key.ts';

const address = z.uint32();
/** A primary key is made again from its template whenever it is not at its address. */
const primary = z.object({ template: bytes, publicArea: bytes, address: address.nullable() });
/** `wrapped` is encrypted by the parent. */
const child = z.object({ publicArea: bytes, wrapped: bytes });

export const tpmData = z.object({
  parent: primary,
  signingKey: child,
  attestationKey: child,
  endorsementKey: primary,
  certificate: bytes.nullable(),
  intermediates: z.array(bytes),
  /** Encrypted under the key's secret. */
  endorsementPassword: bytes.nullable(),
  pin: z.object({ index: address, secretHash: bytes }),
  counter: z.object({ index: address, auth: bytes }),
  enrolment: z.string().nullable(),
});

export type TpmData = z.output<typeof tpmData>;
export type Primary = TpmData['parent'];
export type Child = TpmData['signingKey'];

export const tpmDataOf = (stored: StoredKey): TpmData => dataOf(stored, tpmData);
