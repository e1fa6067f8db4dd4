// A record whose keys come with attestation, and the bare signature checks that verifying it takes.
import { createPublicKey, KeyObject, verify, type JsonWebKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadOptions } from '../../cli/library.ts';
import { readRecord, verifyRecord } from '../../core/index.ts';

const release = (name: string) =>
  fileURLToPath(new URL(`../../test/releases/0.1.0/${name}`, import.meta.url));

interface Check {
  readonly key: JsonWebKey;
  readonly hash: string;
  readonly signature: Uint8Array;
  readonly data: Uint8Array;
}

export async function attestedRecord() {
  const record = readRecord(readFileSync(release('tpm-fido2-pkcs11.json')));
  const { trust, p256 } = await loadOptions({ trustFolders: [release('trust')] });
  const first = await checksDuring(() => verifyRecord(record, trust));
  const repeated = await checksDuring(() => verifyRecord(record, trust));
  return {
    counts: { first: first.length, repeated: repeated.length },
    ours: async () => (await verifyRecord(record, trust, p256)).status === 'sealed',
    bare: () =>
      repeated.every(({ key, hash, signature, data }) =>
        verify(
          hash,
          data,
          { key: createPublicKey({ key, format: 'jwk' }), dsaEncoding: 'ieee-p1363' },
          signature,
        ),
      ),
  };
}

/** With no engine of Node's given, every signature passes through WebCrypto. */
async function checksDuring(run: () => Promise<unknown>): Promise<Check[]> {
  const checks: Check[] = [];
  const original = crypto.subtle.verify.bind(crypto.subtle);
  crypto.subtle.verify = (algorithm, key, signature, data) => {
    checks.push({
      key: KeyObject.from(key).export({ format: 'jwk' }),
      hash: (algorithm as { hash: string }).hash,
      signature: signature as Uint8Array,
      data: data as Uint8Array,
    });
    return original(algorithm, key, signature, data);
  };
  await run().finally(() => Reflect.deleteProperty(crypto.subtle, 'verify'));
  return checks;
}
