// RFC 3161, section 2.4. The authority learns the record's digest and nothing else.
import { fromHex, toBase64, toHex, type Random } from '../../encoding/bytes.ts';
import { recordDigest } from '../../protocol/anchors.ts';
import { TIMESTAMP_KIND, type AnnexItem, type SignedRecord } from '../../protocol/record.ts';
import { ChirographError } from '../../text/error.ts';
import { refuse } from '../refusal.ts';
import { childrenOf, encodeElement, expectTag, numberOf, readElement, TAG } from '../x509/der.ts';
import { checkTimestamp } from './finding.ts';
import { say } from './messages.ts';
import { readTimestamp } from './token.ts';

const SHA256_IDENTIFIER = fromHex('300d06096086480165030402010500');
const GRANTED_WITH_CHANGES = 1;

export function timestampRequest(
  record: SignedRecord,
  random: Random,
): { request: Uint8Array; nonce: string } {
  const digest = recordDigest(record, record.seal ?? refuse(say('notSealed')));
  // The first byte keeps the number positive and its encoding minimal.
  const nonce = Uint8Array.of(0x40, ...random(8));
  const request = encodeElement(
    TAG.sequence,
    encodeElement(TAG.integer, Uint8Array.of(1)),
    encodeElement(TAG.sequence, SHA256_IDENTIFIER, encodeElement(TAG.octets, digest)),
    encodeElement(TAG.integer, nonce),
    encodeElement(TAG.boolean, Uint8Array.of(0xff)), // certReq
  );
  return { request, nonce: toHex(nonce) };
}

/** The annex item for an authority's reply, or for a bare token. Throws on one that would fail to verify. */
export async function timestampItem(
  record: SignedRecord,
  reply: Uint8Array,
  nonce?: string,
): Promise<AnnexItem> {
  if (!record.seal) refuse(say('notSealed'));
  try {
    const token = tokenIn(reply);
    const timestamp = readTimestamp(token);
    if (nonce !== undefined && timestamp.nonce !== nonce) refuse(say('otherRequest'));
    await checkTimestamp(timestamp, record);
    return { kind: TIMESTAMP_KIND, token: toBase64(token) };
  } catch (cause) {
    const isDamaged = cause instanceof ChirographError && cause.code === 'attestation.damaged';
    throw isDamaged ? new ChirographError(say('notReply'), { cause }) : cause;
  }
}

function tokenIn(reply: Uint8Array): Uint8Array {
  const outer = readElement(reply);
  const [first, token] = childrenOf(outer);
  if (first?.tag === TAG.oid) return outer.bytes;
  const status = numberOf(childrenOf(first)[0]);
  return status > GRANTED_WITH_CHANGES
    ? refuse(say('rejected', { status }))
    : expectTag(token, TAG.sequence).bytes;
}
