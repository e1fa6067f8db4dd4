// The trust files that are Chirograph's own: a witness's key, app ids, and roots that are limited to a purpose.
import { keyFingerprint, keyText } from '../../crypto/public-key.ts';
import { toBase64 } from '../../encoding/bytes.ts';
import { textsOr, textOr, type JsonObject } from '../json.ts';
import { excerpt, refuse } from '../refusal.ts';
import { ROOT_PURPOSES, WITNESS_PURPOSES, type RootPurpose, type Witness } from '../trust-store.ts';
import { parseKeyText } from '../witness/statement.ts';
import { certificatesIn, parseCertificate } from '../x509/certificate.ts';
import { fromAnyBase64 } from '../x509/pem.ts';
import { addCertificate, isRoot } from './certificates.ts';
import type { Addition, Source } from './addition.ts';
import { say } from './messages.ts';

const VERSION = 1;
export const APP_ID = /^[A-Z0-9]{10}\.[A-Za-z0-9.-]{1,200}$/;

const fileOf = (kind: string, members: object) =>
  `${JSON.stringify({ kind, version: VERSION, ...members }, null, 2)}\n`;

export const witnessFile = ({ name, key, purposes }: Witness): string =>
  fileOf('witness', { name, key: keyText(key), purposes });

/** The certificates of a PEM or DER file, with its roots trusted for these purposes alone. */
export function rootsFile(bytes: Uint8Array, purposes: readonly RootPurpose[]): string {
  const certificates = certificatesIn(bytes);
  if (!certificates.some(isRoot)) refuse(say('noRootToLimit'));
  return fileOf('roots', { purposes, certificates: certificates.map(({ der }) => toBase64(der)) });
}

/** Undefined when the JSON is not one of these files. */
export function readOwnFile(json: JsonObject, source: Source): Addition[] | undefined {
  if (json.kind !== 'witness' && json.kind !== 'roots') return undefined;
  if (json.version !== VERSION)
    refuse(Number(json.version) > VERSION ? say('newer') : say('badMember', { member: 'version' }));
  if (json.kind === 'witness') {
    const name = excerpt(textOr(json.name)) || refuse(say('badMember', { member: 'name' }));
    return [
      addWitness({ name, key: parseKeyText(textOr(json.key)), purposes: purposesIn(json, WITNESS_PURPOSES) }),
    ];
  }
  const purposes = purposesIn(json, ROOT_PURPOSES);
  return textsOr(json.certificates).map((text) =>
    addCertificate(parseCertificate(fromAnyBase64(text)), source, purposes),
  );
}

export function addWitness(witness: Witness): Addition {
  const { name, key, purposes } = witness;
  return {
    witnesses: [witness],
    summary: say('witness', { name, purposes: purposes.join(', '), fingerprint: keyFingerprint(key) }),
  };
}

export const addApp = (appId: string): Addition => ({ apps: [appId], summary: say('app', { appId }) });

function purposesIn<Purpose extends string>(json: JsonObject, known: readonly Purpose[]): Purpose[] {
  const wrong = () => refuse(say('badMember', { member: 'purposes' }));
  const purposes = textsOr(json.purposes).map((text) => known.find((purpose) => purpose === text) ?? wrong());
  return purposes.length > 0 ? purposes : wrong();
}
