import { createContext } from 'react';
import { unshared } from '../../../core/encoding/bytes.ts';
import { reveal } from '../../../core/text/hidden.ts';

export type SaveFile = (name: string, bytes: Uint8Array, mediaType: string) => unknown;

/** Someone else chose the media type, so a browser is never invited to open the file as a page. */
export const download: SaveFile = (name, bytes, mediaType) => {
  const type = mediaType === 'application/pdf' ? mediaType : 'application/octet-stream';
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([unshared(bytes)], { type }));
  link.download = reveal(name);
  link.click();
  // Safari reads the URL only once its user has answered a prompt.
  setTimeout(() => URL.revokeObjectURL(link.href), 120_000);
};

/** How the views save an attachment. Null hides their Save buttons, as a kiosk needs. */
export const SaveContext = createContext<SaveFile | null>(download);
