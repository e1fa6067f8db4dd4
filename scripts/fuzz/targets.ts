import type { Target } from './target.ts';

interface Listing {
  /** Coverage is traced, and reported, in the files whose paths start with one of these. */
  readonly covers: readonly string[];
  load(): Promise<{ target: Target }>;
}

const PDF_READER = ['core/pdf/file/', 'core/pdf/open', 'core/encoding/inflate'];

export const TARGETS: Readonly<Record<string, Listing>> = {
  record: {
    covers: ['core/protocol/', 'core/encoding/strict-json', 'core/encoding/unicode-file'],
    load: () => import('./targets/record.ts'),
  },
  turn: {
    covers: ['core/protocol/turn', 'core/protocol/field', 'core/channels/file', 'core/channels/relay/'],
    load: () => import('./targets/turn.ts'),
  },
  frames: { covers: ['core/transport/'], load: () => import('./targets/frames.ts') },
  paper: { covers: ['core/pdf/paper'], load: () => import('./targets/paper.ts') },
  'pdf-syntax': { covers: PDF_READER, load: () => import('./targets/pdf-syntax.ts') },
  'pdf-verify': {
    covers: [...PDF_READER, 'core/pdf/extract', 'core/pdf/pages', 'core/pdf/verify-file'],
    load: () => import('./targets/pdf-verify.ts'),
  },
  'pdf-import': {
    covers: [
      ...PDF_READER,
      ...['inspect', 'hazards', 'unsound', 'layout1/annotations', 'layout1/document-pages'].map(
        (file) => `core/pdf/${file}`,
      ),
    ],
    load: () => import('./targets/pdf-import.ts'),
  },
  x509: {
    covers: ['core/attestation/x509/', 'core/attestation/android-key'],
    load: () => import('./targets/x509.ts'),
  },
  webauthn: { covers: ['core/attestation/webauthn/'], load: () => import('./targets/webauthn.ts') },
  tpm: { covers: ['core/attestation/tpm/'], load: () => import('./targets/tpm.ts') },
  timestamp: {
    covers: ['core/attestation/timestamp/', 'core/attestation/x509/der'],
    load: () => import('./targets/timestamp.ts'),
  },
  trust: {
    covers: ['core/attestation/trust/', 'core/attestation/x509/pem', 'core/attestation/jws'],
    load: () => import('./targets/trust.ts'),
  },
  terms: {
    covers: [
      'core/terms/terms-file',
      'core/terms/code-pages',
      'core/terms/docx/',
      'core/terms/template',
      'core/encoding/unicode-file',
    ],
    load: () => import('./targets/terms.ts'),
  },
  amount: { covers: ['core/terms/amount'], load: () => import('./targets/amount.ts') },
  journal: { covers: ['archive/entry', 'archive/stored-json'], load: () => import('./targets/journal.ts') },
};

export function listingOf(name: string): Listing {
  const listing = Object.hasOwn(TARGETS, name) && TARGETS[name];
  if (!listing) throw new Error(`No fuzz target "${name}". Choose from: ${Object.keys(TARGETS).join(', ')}.`);
  return listing;
}
