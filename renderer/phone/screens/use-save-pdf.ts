import { useRef, useState } from 'react';
import type { TrustStore } from '../../../core/attestation/trust-store.ts';
import type { Bundle } from '../../../core/protocol/bundle.ts';
import type { Contract } from '../../../core/protocol/record.ts';
import { useAction } from '../../ui/index.ts';
import { webHost } from '../../ui/link/index.ts';
import { usePhone } from '../phone.ts';
import { changeContract, type Kept } from '../storage/contracts.ts';

export function useSavePdf(kept: Kept) {
  const { database, trust } = usePhone();
  const { run, busy, error } = useAction();
  const [saved, setSaved] = useState(kept.pdfSaved);
  const pdf = useRef<Uint8Array>(undefined);
  const { contract } = kept.record;

  const save = () =>
    run(async () => {
      pdf.current ??= await render(kept, trust);
      if (!(await webHost().saveFile(fileNameOf(contract), pdf.current, 'application/pdf'))) return;
      await changeContract(database, contract.id, { pdfSaved: true });
      setSaved(true);
    });
  return { save, saved, busy, error };
}

async function render({ record, files }: Bundle, trust: TrustStore): Promise<Uint8Array> {
  const [{ renderPdf }, { bundledFonts: fonts }] = await Promise.all([
    import('../../../core/pdf/render.ts'),
    import('../../ui/fonts.ts'),
  ]);
  return renderPdf({ record, files }, { fonts, trust });
}

function fileNameOf({ title, createdAt, id }: Contract): string {
  const words = (title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-');
  return `${createdAt.slice(0, 10)}-${Array.from(words).slice(0, 50).join('')}-${id.slice(0, 8)}.pdf`;
}
