// The paper's composite hash (appendix B), over the first two signers.
import { sha256Hex } from '../crypto/hash.ts';
import { keyText } from '../crypto/public-key.ts';
import { tokenDigest } from './anchors.ts';
import { contractFiles } from './bundle.ts';
import { SCHEME, separated } from './encodings.ts';
import { initiatorOf, type SignedRecord, type Signer } from './record.ts';

export const finalHashOf = (record: SignedRecord): string => sha256Hex(separated(finalHashFields(record)));

/** 39 fields, or 31 when there is no second signer. */
export function finalHashFields(record: SignedRecord): (string | readonly string[])[] {
  const { contract } = record;
  const [a, b] = [initiatorOf(record), record.signers[1]];
  const files = contractFiles(contract);
  return [
    SCHEME,
    contract.id,
    contract.type,
    contract.category,
    contract.title,
    contract.details,
    contract.amount,
    contract.currency,
    contract.language,
    contract.jurisdiction || 'nojuris',
    contract.createdAt,
    a.signedAt,
    a.timeSource,
    a.key.value,
    a.signature.value,
    a.backing,
    a.token ? tokenDigest(a.token, 0) : 'nodeviceA',
    a.location ? sha256Hex(`ctx_geo:${a.location}`) : 'nogeo',
    a.location || 'nocoords',
    a.phoneHash || 'notg',
    ...identity(a),
    b?.phoneHash || 'notg',
    files.length > 0 ? JSON.stringify(files.map((file) => file.sha256)) : 'nophoto',
    a.photo?.sha256 ?? 'nophoto',
    b?.photo?.sha256 ?? 'nophoto',
    timeProofHash(a) ?? 'notsa',
    ...(b ? blockB(b) : []),
    a.anchor,
    profile(a),
    b ? profile(b) : 'noprofile',
  ];
}

function blockB(b: Signer): string[] {
  const device = b.token ? tokenDigest(b.token, 1) : 'nodeviceB';
  return [b.key.value, b.signature.value, b.backing, device, timeProofHash(b) ?? 'notsaB', ...identity(b)];
}

/** Nobody checks a name or an identity hash, so no identity is ever `qualified`. */
const identity = (signer: Signer) => [
  signer.email || 'noemail',
  signer.identityHash || 'noidentity',
  'notqualified',
];

/** The paper pairs a nickname with an avatar's index. We have no avatars. */
const profile = (signer: Signer) => [signer.name, '0'];

function timeProofHash({ timeProof }: Signer): string | undefined {
  return timeProof ? sha256Hex(`ctx_time:${keyText(timeProof.key)}:${timeProof.signature}`) : undefined;
}
