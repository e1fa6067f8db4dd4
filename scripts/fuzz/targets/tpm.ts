import { p256 } from '@noble/curves/nist.js';
import {
  nameOf,
  parseAttest,
  parsePublicArea,
  parseSignature,
  sized,
} from '../../../core/attestation/tpm/structures.ts';
import { concat, fromHex } from '../../../core/encoding/bytes.ts';
import { oneOf } from '../target.ts';

const point = p256.Point.BASE.toBytes(false);
const digest = sized(new Uint8Array(32).fill(7));
const attest = (type: string, ...rest: Uint8Array[]) =>
  concat(fromHex(`ff544347${type}`), digest, digest, new Uint8Array(25), ...rest);

export const ECC_PUBLIC = concat(
  fromHex('0023000b00040072000000100018000b00030010'),
  sized(point.subarray(1, 33)),
  sized(point.subarray(33)),
);
const RSA_PUBLIC = concat(
  fromHex('0001000b000300b200000006008000430010080000000000'),
  sized(new Uint8Array(256).fill(0xc1)),
);
export const CERTIFY = attest('8017', digest, digest);

export const target = oneOf(
  { seeds: () => [ECC_PUBLIC, RSA_PUBLIC], run: (input) => nameOf(parsePublicArea(input)) },
  { seeds: () => [CERTIFY, attest('8018', fromHex('00000001000b03ff0000'), digest)], run: parseAttest },
  {
    seeds: () => [concat(fromHex('0018000b'), digest, digest), concat(fromHex('0014000b'), digest)],
    run: parseSignature,
  },
);
