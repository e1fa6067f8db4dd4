import { useContext, useMemo, useState, type ReactNode } from 'react';
import { decodeUnicode } from '../../../core/encoding/unicode-file.ts';
import { LIMITS } from '../../../core/protocol/limits.ts';
import type { FileRef } from '../../../core/protocol/record.ts';
import { reveal } from '../../../core/text/hidden.ts';
import { Button } from '../button.tsx';
import { Icon } from '../icon.tsx';
import { ErrorNotice, Notice } from '../notice.tsx';
import { useLanguage, useText } from '../text.tsx';
import { useAction } from '../use-action.ts';
import { UserText } from '../user-text.tsx';
import { DocumentPages } from './document-pages.tsx';
import { LongText } from './long-text.tsx';
import { fileWords as say } from './messages.ts';
import { PdfViewer } from './pdf-viewer.tsx';
import { Picture } from './picture.tsx';
import { SaveContext } from './save-file.ts';

interface FileViewProps {
  file: FileRef;
  bytes: Uint8Array | undefined;
  isDocument?: boolean;
  /** Shown when the bytes are not at hand. */
  whenAbsent?: (file: FileRef) => ReactNode;
}

/** A file that a contract names: what was signed about it, then its content. */
export function FileView({ file, bytes, isDocument, whenAbsent }: FileViewProps) {
  const t = useText();
  const language = useLanguage();
  const save = useContext(SaveContext);
  const saving = useAction();
  const { name, mediaType, size } = file;
  return (
    <div className="stack-tight">
      <div className="file-heading">
        <Icon name="file" />
        <p>
          <UserText text={name} />
          <span className="hint">
            <bdi>{sizeText(size, language)}</bdi> · <bdi>{mediaType}</bdi>
          </span>
        </p>
        {bytes && save && (
          <Button
            variant="quiet"
            icon="save"
            aria-label={t(say('saveNamed', { name }))}
            onClick={() => saving.run(() => save(name, bytes, mediaType))}
          />
        )}
      </div>
      <ErrorNotice error={saving.error} />
      {!bytes && (whenAbsent?.(file) ?? <Notice tone="warning">{t(say('absent'))}</Notice>)}
      {bytes &&
        (isDocument ? <DocumentPages bytes={bytes} name={name} /> : <Content file={file} bytes={bytes} />)}
    </div>
  );
}

function Content({ file: { name, mediaType }, bytes }: { file: FileRef; bytes: Uint8Array }) {
  const t = useText();
  const [broken, setBroken] = useState(false);
  const text = useMemo(() => (mediaType.startsWith('text/') ? textOf(bytes) : null), [mediaType, bytes]);
  if (mediaType === 'application/pdf') return <PdfViewer bytes={bytes} name={name} />;
  if (mediaType.startsWith('image/') && !broken) {
    return (
      <Picture className="file-picture" bytes={bytes} alt={reveal(name)} onError={() => setBroken(true)} />
    );
  }
  if (text === null) return <Notice tone="warning">{t(say('cannotShow'))}</Notice>;
  return (
    <div className="file-text">
      <LongText text={text} />
    </div>
  );
}

function textOf(bytes: Uint8Array): string | null {
  if (bytes.length > LIMITS.terms) return null;
  try {
    return decodeUnicode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    return null;
  }
}

function sizeText(size: number, language: string): string {
  const [value, unit] = size >= 1e6 ? [size / 1e6, 'megabyte'] : [Math.max(0.1, size / 1e3), 'kilobyte'];
  return new Intl.NumberFormat(language, {
    style: 'unit',
    unit,
    maximumFractionDigits: 1,
    numberingSystem: 'latn',
  }).format(value);
}
