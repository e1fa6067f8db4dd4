// A FIDO Metadata Service blob, version 3.
import { toBase64 } from '../../encoding/bytes.ts';
import { newInquiry } from '../inquiry.ts';
import { listOr, objectOr, textOr, textsOr, type JsonObject } from '../json.ts';
import { readJws } from '../jws.ts';
import { excerpt, refuse } from '../refusal.ts';
import type { Model, Root } from '../trust-store.ts';
import { alternativeNames, parseCertificate } from '../x509/certificate.ts';
import { checkChain } from '../x509/chain.ts';
import { fromAnyBase64 } from '../x509/pem.ts';
import type { Addition, Source } from './addition.ts';
import { say } from './messages.ts';

const SIGNER = 'mds.fidoalliance.org';
const DNS_NAME = 0x82;
const WITHDRAWN = [
  'REVOKED',
  'ATTESTATION_KEY_COMPROMISE',
  'USER_VERIFICATION_BYPASS',
  'USER_KEY_REMOTE_COMPROMISE',
  'USER_KEY_PHYSICAL_COMPROMISE',
];
const IN_HARDWARE = ['hardware', 'secure_element', 'tee'];

export function addMetadata(text: string, { file }: Source): Addition {
  const jws = readJws(text);
  if (!Array.isArray(jws.payload.entries)) refuse(say('unrecognised'));
  const entries = listOr(jws.payload.entries).map(objectOr);
  const models = entries.map((entry) => modelOf(entry, file)).filter(({ ids }) => ids.length > 0);
  const nextUpdate = dayIn(jws.payload.nextUpdate);
  // A blob does not say when it was made. It is no older than its latest change.
  const date =
    entries
      .flatMap((entry) => dayIn(entry.timeOfLastStatusChange) ?? [])
      .sort()
      .at(-1) ?? null;
  return {
    metadata: [{ file, date, nextUpdate, models }],
    summary: say('metadata', {
      number: Number(jws.payload.no),
      count: models.length,
      date: nextUpdate ?? '?',
    }),
    async check(trust) {
      const chain = textsOr(jws.header.x5c).map((der) => parseCertificate(fromAnyBase64(der)));
      const [signer] = chain;
      if (!signer || !(await jws.isSignedBy(signer.key))) refuse(say('metadataForged'));
      const { root } = await checkChain(chain, { purpose: 'metadata' }, newInquiry(trust));
      // The shipped roots are a public authority's, which certifies any web site.
      const names = alternativeNames(signer, DNS_NAME).map(({ content }) =>
        new TextDecoder().decode(content),
      );
      if (root.addedFrom === undefined && !names.includes(SIGNER)) refuse(say('metadataSigner'));
    },
  };
}

function modelOf(entry: JsonObject, file: string): Model {
  const statement = objectOr(entry.metadataStatement);
  const statuses = listOr(entry.statusReports).map((report) => textOr(objectOr(report).status));
  const protection = textsOr(statement.keyProtection);
  const ids = [textOr(entry.aaguid), ...textsOr(entry.attestationCertificateKeyIdentifiers)];
  return {
    name: excerpt(textOr(statement.description)),
    ids: ids.map((id) => id.replaceAll('-', '').toLowerCase()).filter((id) => /[^0]/.test(id)),
    roots: textsOr(statement.attestationRootCertificates).flatMap((text) => rootIn(text, file)),
    hardware: protection.some((kind) => IN_HARDWARE.includes(kind)) && !protection.includes('software'),
    withdrawn: statuses.find((status) => WITHDRAWN.includes(status)) ?? null,
  };
}

/** One maker's unreadable root must not cost the others theirs. */
function rootIn(text: string, addedFrom: string): Root[] {
  try {
    return [
      {
        certificate: toBase64(parseCertificate(fromAnyBase64(text)).der),
        purposes: ['security-key', 'windows-hello'],
        addedFrom,
      },
    ];
  } catch {
    return [];
  }
}

const dayIn = (value: unknown): string | null => /^\d{4}-\d\d-\d\d/.exec(textOr(value))?.[0] ?? null;
