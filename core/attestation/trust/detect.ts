// Tells a trust file's type from its content, since names and endings vary with whoever saved it.
import { isObject, readJsonObject, type JsonObject } from '../json.ts';
import { toPublicKey } from '../key-material.ts';
import { refuse } from '../refusal.ts';
import { readSubjectPublicKey } from '../x509/algorithms.ts';
import { certificatesIn, parseCertificate } from '../x509/certificate.ts';
import { childrenOf, inside, readElement, TAG } from '../x509/der.ts';
import { fromAnyBase64, pemBlocks, textOfFile } from '../x509/pem.ts';
import type { Addition, Source } from './addition.ts';
import { addCertificate, addRevocationList } from './certificates.ts';
import { addApp, addWitness, APP_ID, readOwnFile } from './files.ts';
import { say } from './messages.ts';
import { addMetadata } from './metadata.ts';

export function additionsIn(bytes: Uint8Array, source: Source): Addition[] {
  if (bytes[0] === TAG.sequence && (bytes[1] ?? 0) > 0x80 && (bytes[1] ?? 0) < 0x85)
    return fromDer(bytes, source);
  const text = textOfFile(bytes).trim();
  if (text === '') refuse(say('empty'));
  if (text.startsWith('{')) return fromJson(readJsonObject(text), source);
  if (text.includes('-----BEGIN ')) return fromPem(text, source);
  if (text.startsWith('eyJ')) return [addMetadata(text.replace(/\s/g, ''), source)];
  if (text.startsWith('MII') && !text.includes('.')) return fromDer(fromAnyBase64(text), source);
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.replace(/#.*/, '').trim())
    .filter(Boolean);
  return lines.every((line) => APP_ID.test(line)) ? lines.map(addApp) : [];
}

function fromDer(der: Uint8Array, source: Source): Addition[] {
  const [first, content] = childrenOf(readElement(der));
  // A .p7b file: PKCS #7 with certificates and no content.
  const bundle = first?.tag === TAG.oid && childrenOf(inside(content)).find(({ tag }) => tag === 0xa0);
  const certificates = certificatesIn(bundle ? bundle.content : der);
  if (certificates.length === 0) return [addRevocationList(der, source)];
  return certificates.map((certificate) => addCertificate(certificate, source));
}

function fromPem(text: string, source: Source): Addition[] {
  if (text.includes('PRIVATE KEY-----')) refuse(say('privateKey'));
  const blocks = pemBlocks(text);
  if (blocks.length !== text.split('-----BEGIN ').length - 1) refuse(say('damaged'));
  return blocks.flatMap(({ label, der }) => {
    if (label.endsWith('CERTIFICATE')) return addCertificate(parseCertificate(der), source);
    if (label === 'X509 CRL' || label === 'PKCS7') return fromDer(der, source);
    if (label !== 'PUBLIC KEY') refuse(say('unrecognised'));
    const name = source.file.replace(/^.*[/\\]|\.\w+$/g, '');
    return addWitness({
      name,
      key: toPublicKey(readSubjectPublicKey(readElement(der))),
      purposes: ['tpm', 'play-integrity'],
    });
  });
}

function fromJson(json: JsonObject, source: Source): Addition[] {
  if (!isObject(json.entries)) return readOwnFile(json, source) ?? [];
  // Android's status list names only revoked and suspended certificates, and is neither signed nor dated.
  const serials = Object.keys(json.entries).map((serial) => serial.toLowerCase().replace(/^0+(?!$)/, ''));
  if (!serials.every((serial) => /^[0-9a-f]+$/.test(serial))) return [];
  const androidStatus = [{ file: source.file, date: source.savedOn, nextUpdate: null, serials }];
  return [{ androidStatus, summary: say('androidStatus', { count: serials.length }) }];
}
