import { z } from 'zod';

const text = z.string().min(1).max(4096);

/** The member `keys` of settings.json: where the desk looks for its devices. */
export const keySettings = z.strictObject({
  /** How tpm2-tss reaches the TPM, such as `device:/dev/tpmrm0`. */
  tcti: text.optional(),
  /** Used in place of the devices that libfido2 finds. */
  fido2Devices: z.array(text).max(16).optional(),
  /** A module is code that runs inside the desk, so only those named here are loaded. */
  pkcs11Modules: z.array(text).max(16).optional(),
  /** Searched for tpm2-tss and libfido2 before the system's folders. */
  libraryFolder: text.optional(),
});

export type KeySettings = z.infer<typeof keySettings>;
