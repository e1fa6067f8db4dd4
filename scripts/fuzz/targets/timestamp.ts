import { notEqual } from 'node:assert';
import { timestampFinding } from '../../../core/attestation/timestamp/finding.ts';
import { timestampItem } from '../../../core/attestation/timestamp/request.ts';
import { EMPTY_TRUST } from '../../../core/attestation/trust-store.ts';
import { sha256 } from '../../../core/crypto/hash.ts';
import { recordDigest } from '../../../core/protocol/anchors.ts';
import { signedContract } from '../contract.ts';
import {
  CERTIFICATES,
  ECDSA_SHA256,
  integer,
  octets,
  oid,
  sequence,
  set,
  signature,
  tagged,
  time,
} from '../der.ts';
import { oneOf } from '../target.ts';

const { record } = (await signedContract()).sealed;
const [certificate = new Uint8Array(0)] = CERTIFICATES;
const SHA256 = sequence(oid('608648016503040201'));
const TST_INFO = oid('2a864886f70d0109100104');
const imprint = sequence(SHA256, octets(record.seal ? recordDigest(record, record.seal) : new Uint8Array(0)));
const info = sequence(integer(1), oid('2a03'), imprint, integer(5), time, integer(9));

/** A reply whose signed attributes give the true hash of `content`. */
function replyWith(content: Uint8Array, certificates: Uint8Array[]): Uint8Array {
  const attribute = (type: string, value: Uint8Array) => sequence(oid(`2a864886f70d0109${type}`), set(value));
  const attributes = tagged(
    attribute('03', TST_INFO),
    attribute('04', octets(sha256(content))),
    attribute('10022f', sequence(sequence(sequence(octets(sha256(certificate)))))),
  );
  const signer = sequence(integer(1), sequence(), SHA256, attributes, ECDSA_SHA256, octets(signature));
  const data = sequence(
    integer(3),
    set(SHA256),
    sequence(TST_INFO, tagged(octets(content))),
    tagged(...certificates),
    set(signer),
  );
  return sequence(sequence(integer(0)), sequence(oid('2a864886f70d010702'), tagged(data)));
}

async function judge(reply: Uint8Array) {
  const finding = await timestampFinding(await timestampItem(record, reply), record, EMPTY_TRUST);
  notEqual(finding.outcome, 'confirmed');
  return finding;
}

export const target = oneOf(
  { seeds: () => [replyWith(info, []), replyWith(info, [certificate])], run: judge },
  { seeds: () => [info], run: (input) => judge(replyWith(input, [])) },
);
