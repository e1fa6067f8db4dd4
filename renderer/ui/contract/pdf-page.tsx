import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import { memo, useEffect, useRef, useState } from 'react';
import { reveal } from '../../../core/text/hidden.ts';
import { Notice } from '../notice.tsx';
import { useText } from '../text.tsx';
import { fileWords as say } from './messages.ts';

/** Safari draws nothing on a canvas past 16 million pixels, and limits their sum too. */
const MOST_PIXELS = 8_000_000;
/** A page can be made never to finish. */
export const DRAWING_MS = 30_000;
const A4 = 1 / Math.SQRT2;

interface PdfPageProps {
  pdf: PDFDocumentProxy;
  number: number;
  /** In CSS pixels. */
  width: number;
  /** Only pages near the one in sight hold a picture, so a long document takes no more memory than a short one. */
  near: boolean;
  onDrawing?: (drawn: boolean) => void;
}

export const PdfPage = memo(function PdfPage({ pdf, number, width, near, onDrawing }: PdfPageProps) {
  const t = useText();
  const holder = useRef<HTMLDivElement>(null);
  const [aspectRatio, setAspectRatio] = useState(A4);
  const [text, setText] = useState('');
  const [failed, setFailed] = useState(false);

  useEffect(() => {
    if (!near) return holder.current?.replaceChildren();
    if (width === 0) return;
    const controller = new AbortController();
    const deadline = setTimeout(() => setFailed(true), DRAWING_MS);
    const show = async () => {
      const page = await pdf.getPage(number);
      const size = page.getViewport({ scale: 1 });
      setAspectRatio(size.width / size.height);
      const canvas = await draw(page, width, controller.signal);
      controller.signal.throwIfAborted();
      holder.current?.replaceChildren(canvas);
      clearTimeout(deadline);
      setFailed(false);
      if (number === 1) onDrawing?.(true);
      setText(await textOf(page).catch(() => ''));
      page.cleanup();
    };
    show().catch(() => controller.signal.aborted || setFailed(true));
    return () => {
      clearTimeout(deadline);
      controller.abort();
    };
  }, [pdf, number, width, near, onDrawing]);

  useEffect(() => {
    if (failed) onDrawing?.(false);
  }, [failed, onDrawing]);

  return (
    <div className="pdf-page" data-page={number} style={{ aspectRatio, inlineSize: width }}>
      <div ref={holder} aria-hidden="true" />
      {near && !failed && <span className="spinner" />}
      <p className="visually-hidden">
        {t(say('page', { number }))} <bdi>{text}</bdi>
      </p>
      {failed && <Notice tone="error">{t(say('pageFailed', { number }))}</Notice>}
    </div>
  );
});

async function draw(page: PDFPageProxy, width: number, signal: AbortSignal): Promise<HTMLCanvasElement> {
  signal.throwIfAborted();
  const size = page.getViewport({ scale: 1 });
  const sharp = (width * Math.max(2, devicePixelRatio)) / size.width;
  const viewport = page.getViewport({
    scale: Math.min(sharp, Math.sqrt(MOST_PIXELS / (size.width * size.height))),
  });
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(viewport.width);
  canvas.height = Math.ceil(viewport.height);
  const canvasContext = canvas.getContext('2d');
  if (!canvasContext) throw new Error('The browser gave no canvas.');
  const task = page.render({ canvasContext, viewport });
  signal.addEventListener('abort', () => task.cancel());
  await task.promise;
  return canvas;
}

/** For screen readers, which cannot read the picture. */
async function textOf(page: PDFPageProxy): Promise<string> {
  const { items } = await page.getTextContent();
  return reveal(items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join(''));
}
