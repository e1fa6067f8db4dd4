import { X509Certificate } from 'node:crypto';
import { buildTrustStore } from '../../../core/attestation/trust/build.ts';
import { rootsFile, witnessFile } from '../../../core/attestation/trust/files.ts';
import { toBase64, toBase64Url, utf8 } from '../../../core/encoding/bytes.ts';
import { newSoftwareSecret, softwareKey } from '../../../core/protocol/software-key.ts';
import { repeatable } from '../contract.ts';
import { CERTIFICATES, REVOCATION_LIST } from '../der.ts';
import { oneOf } from '../target.ts';

const [root = new Uint8Array(0)] = CERTIFICATES;
const { key } = softwareKey(newSoftwareSecret(repeatable()));
const entry = {
  aaguid: '00112233-4455-6677-8899-aabbccddeeff',
  statusReports: [{ status: 'REVOKED', effectiveDate: '2026-01-01' }],
  metadataStatement: {
    description: 'Key',
    keyProtection: ['hardware'],
    attestationRootCertificates: [toBase64(root)],
  },
};
const read = (bytes: Uint8Array) =>
  buildTrustStore({ roots: [], intermediates: [] }, [{ name: 'file', bytes }]);
const blobOf = (payload: Uint8Array) =>
  utf8(
    [utf8(JSON.stringify({ alg: 'ES256', x5c: [toBase64(root)] })), payload, new Uint8Array(64)]
      .map(toBase64Url)
      .join('.'),
  );

export const target = oneOf(
  {
    seeds: () => [
      root,
      REVOCATION_LIST,
      ...[
        new X509Certificate(root).toString(),
        String(new X509Certificate(root).publicKey.export({ type: 'spki', format: 'pem' })),
        rootsFile(root, ['tpm']),
        witnessFile({ name: 'Head office', key, purposes: ['tpm', 'time'] }),
        '{"entries":{"0a1b":{"status":"REVOKED"}}}',
        '# Our app\nABCDE12345.com.example.sign\n',
      ].map(utf8),
    ],
    run: read,
  },
  {
    seeds: () => [utf8(JSON.stringify({ no: 1, nextUpdate: '2026-04-01', entries: [entry] }))],
    run: (input) => read(blobOf(input)),
  },
);
