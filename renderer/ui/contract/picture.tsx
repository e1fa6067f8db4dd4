import { useCallback, type ComponentProps } from 'react';
import { unshared } from '../../../core/encoding/bytes.ts';

/** The blob has no type, so the browser decodes bitmaps by their content and never takes it for SVG. */
export function Picture({
  bytes,
  alt,
  ...image
}: { bytes: Uint8Array; alt: string } & ComponentProps<'img'>) {
  const show = useCallback(
    (element: HTMLImageElement) => {
      const url = URL.createObjectURL(new Blob([unshared(bytes)]));
      element.src = url;
      return () => URL.revokeObjectURL(url);
    },
    [bytes],
  );
  return <img ref={show} alt={alt} {...image} />;
}
