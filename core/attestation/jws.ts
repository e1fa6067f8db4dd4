// Compact JSON Web Signatures (RFC 7515), as FIDO metadata and Play Integrity use them.
import { utf8 } from '../encoding/bytes.ts';
import { readJsonObject, textOr, type JsonObject } from './json.ts';
import { signatureHolds, type KeyMaterial, type SignatureScheme } from './key-material.ts';
import { damaged } from './refusal.ts';
import { fromAnyBase64 } from './x509/pem.ts';

const SCHEMES = new Map<string, SignatureScheme>([
  ['ES256', { name: 'ecdsa-raw', hash: 'SHA-256' }],
  ['ES384', { name: 'ecdsa-raw', hash: 'SHA-384' }],
  ['RS256', { name: 'pkcs1', hash: 'SHA-256' }],
  ['PS256', { name: 'pss', hash: 'SHA-256' }],
]);

export interface Jws {
  readonly header: JsonObject;
  readonly payload: JsonObject;
  isSignedBy(key: KeyMaterial): Promise<boolean>;
}

export function readJws(text: string): Jws {
  const parts = text.split('.', 4);
  const [head = '', body = '', signature = ''] = parts.length === 3 ? parts : damaged('JWS');
  const header = readJsonObject(fromAnyBase64(head));
  const scheme = SCHEMES.get(textOr(header.alg));
  return {
    header,
    payload: readJsonObject(fromAnyBase64(body)),
    isSignedBy: async (key) =>
      scheme !== undefined && signatureHolds(key, scheme, fromAnyBase64(signature), utf8(`${head}.${body}`)),
  };
}
