import type { TrustStore } from '../core/attestation/trust-store.ts';
import type { Act } from '../core/desk/act.ts';
import { isPdf } from '../core/pdf/open.ts';
import { renderPdf } from '../core/pdf/render.ts';
import { verifyFile } from '../core/pdf/verify-file.ts';
import { checkBundle, type Checked } from '../core/protocol/signing.ts';
import { headlines } from '../core/protocol/summary.ts';
import { ChirographError } from '../core/text/error.ts';
import { addAct } from './additions.ts';
import { bundleDigest, type Stored } from './archive.ts';
import { say } from './messages.ts';
import type { SearchIndex } from './search/search-index.ts';
import { shippedFonts } from './shipped-fonts.ts';

export interface Imported extends Stored {
  readonly id: string;
  readonly title: string;
}

/** Archives a PDF byte for byte, or a bare record as its PDF. Anything that `verify` would fail is refused. */
export async function importFile(
  index: SearchIndex,
  bytes: Uint8Array,
  trust: TrustStore,
  act?: Act,
): Promise<Imported> {
  const sealed = await sealedIn(bytes, trust);
  const pdf = isPdf(bytes) ? bytes : await renderPdf(sealed, { fonts: shippedFonts, trust });
  const { id, title } = sealed.record.contract;
  const sighting = await index.read((tables, through) => ({
    sequence: tables.sequenceOfBundle(id, bundleDigest(sealed)),
    through,
  }));
  const stored = await index.archive.store(sealed, pdf, act, sighting);
  if (act && !stored.added) await addAct(index, id, act);
  return { ...stored, id, title };
}

export async function sealedIn(bytes: Uint8Array, trust: TrustStore): Promise<Checked> {
  const verdict = await verifyFile(bytes, { fonts: shippedFonts, trust });
  const { record, files, problems, status } = verdict;
  if (!verdict.readable && problems[0]) throw new ChirographError(problems[0]);
  if (!record || status !== 'sealed' || problems.length > 0) {
    throw new ChirographError(say('refused', { cause: problems[0] ?? headlines(verdict)[0] ?? status }));
  }
  return checkBundle({ record, files }, trust);
}
