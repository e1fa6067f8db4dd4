// Opens a Play Integrity token with the publisher's own keys (Google's "Make a classic API request"), and vouches
// for it. The token is a JWE (A256KW, A256GCM) around a JWS (ES256).
import { aeskw, gcm } from '@noble/ciphers/aes.js';
import { concat, equalBytes, fromUtf8, utf8 } from '../../encoding/bytes.ts';
import { clientDataHash } from '../../protocol/anchors.ts';
import type { AnnexItem, SignedRecord } from '../../protocol/record.ts';
import { ChirographError } from '../../text/error.ts';
import { objectOr, textOr, textsOr, type JsonObject } from '../json.ts';
import { readJws } from '../jws.ts';
import type { KeyMaterial } from '../key-material.ts';
import { textIn } from '../members.ts';
import { say } from '../messages.ts';
import { excerpt, refuse } from '../refusal.ts';
import { readSubjectPublicKey } from '../x509/algorithms.ts';
import { readElement } from '../x509/der.ts';
import { fromAnyBase64, pemBlocks } from '../x509/pem.ts';
import { PLAY_VERDICT } from './subjects.ts';

/** Basic and virtual integrity are also given to unlocked phones and emulators. */
const GENUINE = ['MEETS_DEVICE_INTEGRITY', 'MEETS_STRONG_INTEGRITY'];

export interface PublisherKeys {
  readonly decryption: Uint8Array;
  readonly verification: KeyMaterial;
}

export function publisherKeys(decryptionText: string, verificationText: string): PublisherKeys {
  try {
    const decryption = fromAnyBase64(decryptionText);
    const info = pemBlocks(verificationText)[0]?.der ?? fromAnyBase64(verificationText);
    if (decryption.length === 32)
      return { decryption, verification: readSubjectPublicKey(readElement(info)) };
  } catch {
    // The same message serves, and no part of a key may reach it.
  }
  return refuse(say('playBadKey'));
}

/** What a witness may sign for one signer's token. Throws unless Google's verdict is good and binds that signer. */
export async function playVerdictFor(
  record: SignedRecord,
  index: number,
  keys: PublisherKeys,
): Promise<AnnexItem> {
  const signer = record.signers[index];
  if (signer?.token?.kind !== PLAY_VERDICT.tokenKind) refuse(say('noToken'));
  const { token, key } = signer;
  const cdh = clientDataHash(record.contract.id, index, key);
  const jws = readJws(decrypt(textIn(token, 'token'), keys.decryption));
  if (!(await jws.isSignedBy(keys.verification))) refuse(say('playNotGoogle'));
  checkVerdict(jws.payload, textIn(token, 'packageName'), cdh);
  return { kind: PLAY_VERDICT.kind, ...PLAY_VERDICT.subjectOf(token, key, cdh) };
}

function decrypt(token: string, key: Uint8Array): string {
  const [header = '', wrappedKey = '', iv = '', ciphertext = '', tag = ''] = token.split('.');
  try {
    const cipher = gcm(aeskw(key).decrypt(fromAnyBase64(wrappedKey)), fromAnyBase64(iv), utf8(header));
    return fromUtf8(cipher.decrypt(concat(fromAnyBase64(ciphertext), fromAnyBase64(tag))));
  } catch (cause) {
    throw new ChirographError(say('playCannotOpen'), { cause });
  }
}

function checkVerdict(verdict: JsonObject, packageName: string, cdh: Uint8Array): void {
  const [request, app] = [objectOr(verdict.requestDetails), objectOr(verdict.appIntegrity)];
  if (!equalBytes(fromAnyBase64(textOr(request.nonce)), cdh)) refuse(say('otherContract'));
  if (app.appRecognitionVerdict !== 'PLAY_RECOGNIZED')
    refuse(say('playAppUnrecognised', { verdict: excerpt(textOr(app.appRecognitionVerdict)) }));
  if (request.requestPackageName !== packageName || app.packageName !== packageName)
    refuse(say('playOtherApp', { app: excerpt(packageName) }));
  const device = textsOr(objectOr(verdict.deviceIntegrity).deviceRecognitionVerdict);
  if (!device.some((label) => GENUINE.includes(label))) refuse(say('playDeviceUnrecognised'));
}
