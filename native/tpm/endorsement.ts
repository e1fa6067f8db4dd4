// Finds the endorsement key (EK) that a certificate speaks of. Certificates are kept byte for byte, because many
// are not canonical DER and would not survive being encoded again.
import { sameMaterial } from '../../core/attestation/key-material.ts';
import { parsePublicArea } from '../../core/attestation/tpm/structures.ts';
import { authorityDepth, certificatesIn, type Certificate } from '../../core/attestation/x509/certificate.ts';
import { LONGEST_CHAIN } from '../../core/attestation/x509/path.ts';
import { equalBytes } from '../../core/encoding/bytes.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Authorised, Tpm } from './connection.ts';
import { TssError } from './esys.ts';
import type { Primary, TpmData } from './key-data.ts';
import { say } from './messages.ts';
import { readPublicIndex } from './nv.ts';
import { createPrimary, persist, persistentKeys } from './objects.ts';
import { addressesIn } from './status.ts';
import { ENDORSEMENT_SLOTS, withNonce, type EndorsementSlot } from './templates.ts';

/** Where newer Intel chips keep their intermediates. One certificate may run over into the next index. */
const CHAIN_INDICES = [0x1c00100, 0x1c001ff] as const;

export type Endorsement = Pick<TpmData, 'endorsementKey' | 'certificate' | 'intermediates'>;

export interface Downloaded {
  readonly leaves: readonly Certificate[];
  readonly intermediates: readonly Uint8Array[];
}

export interface Hierarchies {
  readonly owner: Authorised;
  readonly endorsement: Authorised;
}

export function readDownloaded(files: readonly Uint8Array[]): Downloaded {
  const certificates = files.flatMap((file, at) => {
    const found = certificatesIn(file);
    if (found.length === 0) throw new ChirographError(say('noCertificateInFile', { number: at + 1 }));
    return found;
  });
  return {
    leaves: certificates.filter((certificate) => authorityDepth(certificate) === null),
    intermediates: certificates
      .filter((certificate) => authorityDepth(certificate) !== null)
      .map(({ der }) => der),
  };
}

export async function heldCertificates(
  tpm: Tpm,
): Promise<{ slot: EndorsementSlot; certificate: Certificate }[]> {
  const held = [];
  for (const slot of ENDORSEMENT_SLOTS) {
    const content = await readPublicIndex(tpm, slot.index);
    const [certificate] = content ? certificatesIn(content) : [];
    if (certificate) held.push({ slot, certificate });
  }
  return held;
}

/** A downloaded certificate's key, else the key of one in the TPM, else a key whose certificate can come later. */
export async function chooseEndorsement(
  tpm: Tpm,
  hierarchies: Hierarchies,
  downloaded: Downloaded,
  type: EndorsementSlot['type'] | undefined,
): Promise<Endorsement> {
  const slots = ENDORSEMENT_SLOTS.filter((slot) => !type || slot.type === type);
  const intermediates = distinct([...(await heldIntermediates(tpm)), ...downloaded.intermediates]);
  const held = downloaded.leaves.length > 0 ? [] : await heldCertificates(tpm);
  for (const slot of slots) {
    const certificates = [
      ...downloaded.leaves.filter(
        ({ key }) => slot.name === (key.type === 'ec' ? key.curve : `RSA-${key.bytes.length * 8}`),
      ),
      ...held.flatMap((found) => (found.slot === slot ? found.certificate : [])),
    ];
    for (const certificate of certificates) {
      const endorsementKey = await keyIn(tpm, slot, hierarchies, (area) => certifies(certificate, area));
      if (endorsementKey) return { endorsementKey, certificate: certificate.der, intermediates };
    }
  }
  if (downloaded.leaves.length > 0) throw new ChirographError(say('foreignCertificate'));
  if (type && held.length > 0)
    throw new ChirographError(say('noSuchEndorsement', { type: type.toUpperCase() }));
  for (const slot of slots) {
    const endorsementKey = await keyIn(tpm, slot, hierarchies);
    if (endorsementKey) return { endorsementKey, certificate: null, intermediates };
  }
  throw new ChirographError(say('disabled'));
}

export const certifies = (certificate: Certificate, publicArea: Uint8Array): boolean =>
  sameMaterial(certificate.key, parsePublicArea(publicArea).key);

export const distinct = (certificates: readonly Uint8Array[]): Uint8Array[] =>
  certificates.filter((der, at) => certificates.findIndex((other) => equalBytes(der, other)) === at);

/** What a token can hold of the intermediates, the certificate's issuers first: a maker's bundle has dozens. */
export function chainFor({ certificate, intermediates }: Omit<Endorsement, 'endorsementKey'>): Uint8Array[] {
  const known = intermediates.flatMap(certificatesIn);
  const path = new Set(certificate && certificatesIn(certificate));
  const own = path.size;
  // A set's iterator also visits what is added on the way.
  for (const { issuerKey } of path) {
    for (const issuer of known) if (issuer.subjectKey === issuerKey) path.add(issuer);
  }
  return [...new Set([...path, ...known])].slice(own, LONGEST_CHAIN).map(({ der }) => der);
}

async function heldIntermediates(tpm: Tpm): Promise<Uint8Array[]> {
  const parts = [];
  for (const index of await addressesIn(tpm, ...CHAIN_INDICES)) parts.push(await readPublicIndex(tpm, index));
  return certificatesIn(Buffer.concat(parts.filter((part) => part !== null))).map(({ der }) => der);
}

/** The slot's key, or null if it is not the wanted one or the TPM lacks its algorithm. */
async function keyIn(
  tpm: Tpm,
  slot: EndorsementSlot,
  { owner, endorsement }: Hierarchies,
  isWanted?: (publicArea: Uint8Array) => boolean,
): Promise<Primary | null> {
  const template = await templateOf(tpm, slot);
  const sameType = ({ publicArea }: { publicArea: Buffer }) => publicArea.compare(template, 0, 8, 0, 8) === 0;
  const kept =
    isWanted && (await persistentKeys(tpm)).filter(sameType).find((key) => isWanted(key.publicArea));
  if (kept) return { template, publicArea: kept.publicArea, address: kept.address };

  const key = await createPrimary(tpm, endorsement, template).catch((error: unknown) => {
    if (error instanceof TssError && error.blamesInput) return null;
    throw error;
  });
  if (!key) return null;
  const wanted = isWanted?.(key.publicArea) ?? true;
  // Persistent slots are few, so only a key that is slow to make gets one.
  const address = wanted && slot.type === 'rsa' ? await persist(tpm, key, owner) : null;
  await tpm.release(key.handle);
  return wanted ? { template, publicArea: key.publicArea, address } : null;
}

async function templateOf(tpm: Tpm, slot: EndorsementSlot): Promise<Buffer> {
  const template = (await readPublicIndex(tpm, slot.templateIndex)) ?? slot.template;
  const nonce = slot.nonceIndex === undefined ? null : await readPublicIndex(tpm, slot.nonceIndex);
  return nonce ? withNonce(template, nonce) : template;
}
