import { createContext, useContext, useEffect } from 'react';
import { Notice } from '../notice.tsx';
import { Progress } from '../progress.tsx';
import { useText } from '../text.tsx';
import { useLoaded } from '../use-loaded.ts';
import { fileWords as say } from './messages.ts';
import { PdfViewer } from './pdf-viewer.tsx';

/** A `PdfViewer`'s `onDrawing`, for a contract's document. Keep the function the same between renders. */
export const DrawingContext = createContext<((drawn: boolean) => void) | undefined>(undefined);

async function prepare(bytes: Uint8Array) {
  const [{ inspectDocument, previewDocument }, { bundledFonts: fonts }] = await Promise.all([
    import('../../../core/pdf/inspect.ts'),
    import('../fonts.ts'),
  ]);
  const inspection = await inspectDocument(bytes, { fonts, name: 'document.pdf' });
  return inspection.outcome === 'ready'
    ? { pages: await previewDocument(bytes, fonts), warnings: inspection.warnings }
    : { pages: bytes, warnings: [inspection.reason] };
}

/** A contract's document as the signed PDF will show it, under whatever could make it look different elsewhere. */
export function DocumentPages({ bytes, name }: { bytes: Uint8Array; name: string }) {
  const t = useText();
  const prepared = useLoaded(prepare, bytes);
  const onDrawing = useContext(DrawingContext);
  useEffect(() => {
    if (prepared.state === 'failed') onDrawing?.(false);
  }, [prepared.state, onDrawing]);
  if (prepared.state === 'loading') return <Progress label={t(say('opening'))} />;
  if (prepared.state === 'failed') return <Notice tone="warning">{t(say('unreadable'))}</Notice>;
  return (
    <>
      {prepared.value.warnings.map((warning) => (
        <Notice key={warning.text} tone="warning">
          {t(warning)}
        </Notice>
      ))}
      <PdfViewer bytes={prepared.value.pages} name={name} onDrawing={onDrawing} />
    </>
  );
}
