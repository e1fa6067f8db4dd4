import type { PDFDocumentProxy } from 'pdfjs-dist';
import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { Button } from '../button.tsx';
import { Notice } from '../notice.tsx';
import { Progress } from '../progress.tsx';
import { useText } from '../text.tsx';
import { useLoaded } from '../use-loaded.ts';
import { fileWords as say } from './messages.ts';
import { PdfPage } from './pdf-page.tsx';
import './contract.css';

const ZOOMS = [1, 1.5, 2, 3, 4];

const open = async (bytes: Uint8Array, signal: AbortSignal) =>
  (await import('./pdf-engine.ts')).openPdf(bytes, signal);

interface PdfViewerProps {
  bytes: Uint8Array;
  name: string;
  /** Called with true once the first page is drawn, and with false when the file or any page could not be. */
  onDrawing?: (drawn: boolean) => void;
}

/** Every page of a PDF, with zoom. Keep `bytes` the same object between renders. */
export function PdfViewer({ bytes, name, onDrawing }: PdfViewerProps) {
  const t = useText();
  const pdf = useLoaded(open, bytes);
  useEffect(() => {
    if (pdf.state === 'failed') onDrawing?.(false);
  }, [pdf.state, onDrawing]);
  if (pdf.state === 'loading') return <Progress label={t(say('opening'))} />;
  if (pdf.state === 'ready') return <Pages pdf={pdf.value} name={name} onDrawing={onDrawing} />;
  const locked = pdf.error instanceof Error && pdf.error.name === 'PasswordException';
  return <Notice tone="warning">{t(say(locked ? 'locked' : 'unreadable'))}</Notice>;
}

function Pages({ pdf, name, onDrawing }: { pdf: PDFDocumentProxy } & Omit<PdfViewerProps, 'bytes'>) {
  const t = useText();
  const total = pdf.numPages;
  const scroller = useRef<HTMLDivElement>(null);
  const [fit, setFit] = useState(0);
  const [step, setStep] = useState(0);
  const [sight, setSight] = useState({ first: 1, last: 1, current: 1 });
  const width = Math.floor(fit * (ZOOMS[step] ?? 1));
  /** How far down the document the reader was when they zoomed. */
  const depth = useRef(0);

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setFit(entry?.contentRect.width ?? 0));
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (scroller.current) scroller.current.scrollTop = depth.current * scroller.current.scrollHeight;
  }, [step]);

  // A page learns its true height when it is first drawn, which can bring others into sight.
  useEffect(() => {
    const root = scroller.current;
    if (!root) return;
    const observer = new IntersectionObserver(() => setSight(pagesInSight(root)), { root });
    for (const page of root.children) observer.observe(page);
    return () => observer.disconnect();
  }, [pdf]);

  function zoom(by: number): void {
    if (scroller.current) depth.current = scroller.current.scrollTop / scroller.current.scrollHeight;
    setStep(Math.max(0, Math.min(ZOOMS.length - 1, step + by)));
  }

  function turn(by: number): void {
    const page = scroller.current?.children[sight.current - 1 + by];
    if (page instanceof HTMLElement) scroller.current?.scrollTo({ top: page.offsetTop - 8 });
  }

  return (
    <div className="pdf-viewer">
      <div className="pdf-tools">
        <Button variant="quiet" icon="back" aria-label={t(say('previousPage'))} onClick={() => turn(-1)} />
        <output>{t(say('pageOf', { number: sight.current, total }))}</output>
        <Button variant="quiet" icon="next" aria-label={t(say('nextPage'))} onClick={() => turn(1)} />
        <Button variant="quiet" icon="minus" aria-label={t(say('zoomOut'))} onClick={() => zoom(-1)} />
        <Button variant="quiet" icon="plus" aria-label={t(say('zoomIn'))} onClick={() => zoom(1)} />
      </div>
      {/* oxlint-disable jsx-a11y/no-noninteractive-tabindex, jsx-a11y/prefer-tag-over-role -- it scrolls, so the keyboard must reach it */}
      <div
        ref={scroller}
        className="pdf-pages"
        role="group"
        aria-label={t(say('pagesOf', { name }))}
        tabIndex={0}
        onScroll={({ currentTarget }) => setSight(pagesInSight(currentTarget))}
      >
        {Array.from({ length: total }, (_, index) => (
          <PdfPage
            key={index}
            pdf={pdf}
            number={index + 1}
            width={width}
            near={index + 2 >= sight.first && index <= sight.last}
            onDrawing={onDrawing}
          />
        ))}
      </div>
    </div>
  );
}

function pagesInSight({ children, scrollTop, scrollHeight, clientHeight }: HTMLElement) {
  const pages = [...children] as HTMLElement[];
  const at = (top: number) => Math.max(1, pages.findLastIndex((page) => page.offsetTop <= top) + 1);
  const last = at(scrollTop + clientHeight);
  const atEnd = scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 2;
  return {
    first: at(scrollTop),
    last,
    current: atEnd ? last : at(scrollTop + Math.min(clientHeight / 3, 100)),
  };
}
