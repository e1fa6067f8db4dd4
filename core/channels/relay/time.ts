// A relay's signed time. It is sent only a hash, from which it cannot tell the contract.
import { verifySignature } from '../../crypto/signature.ts';
import { fromBase64, fromHex, fromUtf8, utf8 } from '../../encoding/bytes.ts';
import { parseStrictJson } from '../../encoding/strict-json.ts';
import { timeMessage } from '../../protocol/anchors.ts';
import * as f from '../../protocol/field.ts';
import { timeField, type SigningTime } from '../../protocol/record.ts';
import { CLOCK_TOLERANCE_MS } from '../../protocol/summary.ts';
import { KIND, wireMessage, type Dial } from './wire.ts';

const PATIENCE_MS = 3000;

const replyField = f.struct({ signedAt: timeField.members.signedAt, timeProof: timeField.members.timeProof });
export type TimeReply = f.ValueOf<typeof replyField>;

/**
 * The relay's time, or `own` when the relay is silent, its signature fails or its clock is far from ours.
 * So a relay can neither stop a signing nor put a time of its choosing under someone's signature.
 */
export async function relayTime(
  dial: Dial,
  relayUrl: string,
  nonce: string,
  own: SigningTime,
): Promise<SigningTime> {
  const reply = await askTime(dial, relayUrl, nonce);
  if (!reply || Math.abs(Date.parse(reply.signedAt) - Date.parse(own.signedAt)) > CLOCK_TOLERANCE_MS)
    return own;
  return { ...own, ...reply, timeSource: 'RELAY' };
}

/** A time whose signature holds, or undefined. Whether to trust its key is for each verifier to say. */
export async function askTime(dial: Dial, relayUrl: string, nonce: string): Promise<TimeReply | undefined> {
  try {
    const reply = replyField.parse(parseStrictJson(fromUtf8(await exchange(dial, relayUrl, nonce))), 'time');
    if (!reply.timeProof) return undefined;
    const { key, signature } = reply.timeProof;
    const message = utf8(timeMessage(nonce, reply.signedAt));
    return (await verifySignature(key, fromBase64(signature), message)) ? reply : undefined;
  } catch {
    return undefined;
  }
}

function exchange(dial: Dial, relayUrl: string, nonce: string): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const socket = dial(relayUrl, {
      open: () => socket.send(wireMessage(KIND.time, fromHex(nonce))),
      message: finish,
      close: () => finish(),
    });
    const timer = setTimeout(() => finish(), PATIENCE_MS);
    function finish(message?: Uint8Array): void {
      clearTimeout(timer);
      socket.close();
      if (message?.[0] === KIND.time) resolve(message.subarray(1));
      else reject(new Error('The relay gave no time.'));
    }
  });
}
