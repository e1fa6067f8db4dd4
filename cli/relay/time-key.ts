// The key with which a relay vouches for the time: P-256, in a PKCS #8 file that OpenSSL reads too.
import { createPrivateKey, generateKeyPairSync, sign, type KeyObject } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { TimeReply } from '../../core/channels/relay/time.ts';
import { publicKeyOf, type PublicKey } from '../../core/crypto/public-key.ts';
import { normaliseSignature } from '../../core/crypto/signature.ts';
import { fromBase64Url, toBase64, utf8 } from '../../core/encoding/bytes.ts';
import { decodeUnicode } from '../../core/encoding/unicode-file.ts';
import { timeMessage } from '../../core/protocol/anchors.ts';
import { instantOf } from '../../core/protocol/time.ts';
import { ChirographError } from '../../core/text/error.ts';
import { readInput, writeOutput } from '../files.ts';
import { say } from './messages.ts';

const KEY_FILE_LIMIT = 65_536;

export interface TimeKey {
  readonly key: PublicKey;
  vouch(nonce: string, now: Date): TimeReply;
}

export const newTimeSecret = (): KeyObject => generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;

/** Makes the file, readable only by its owner, where there is none. A file that holds no key is left alone. */
export async function loadTimeKey(path: string): Promise<TimeKey> {
  if (!existsSync(path)) await writeOutput(path, newTimeSecret().export({ type: 'pkcs8', format: 'pem' }));
  const bytes = await readInput(path, KEY_FILE_LIMIT);
  try {
    return timeKeyOf(
      createPrivateKey(
        decodeUnicode(bytes)
          .replace(/\s*[\r\n]\s*/g, '\n')
          .trim(),
      ),
    );
  } catch (cause) {
    throw new ChirographError(say('badTimeKey', { path }), { cause });
  }
}

export function timeKeyOf(secret: KeyObject): TimeKey {
  const { crv, x = '', y = '' } = secret.export({ format: 'jwk' });
  if (crv !== 'P-256') throw new RangeError('not a P-256 key');
  const key = publicKeyOf('ES256', fromBase64Url(x), fromBase64Url(y));
  return {
    key,
    vouch(nonce, now) {
      const signedAt = instantOf(now);
      const signature = normaliseSignature(key, sign('sha256', utf8(timeMessage(nonce, signedAt)), secret));
      return { signedAt, timeProof: { key, signature: toBase64(signature) } };
    },
  };
}
