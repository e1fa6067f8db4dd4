import qrcode from 'qrcode';
import type { Modules } from './canvas.ts';

/** With the mode and the mask given, the encoder searches for neither, and runs several times faster. */
export function qrModules(text: string): Modules {
  const dense = /^[0-9A-Z:]+$/.test(text);
  const options = { errorCorrectionLevel: 'M', maskPattern: dense ? 2 : undefined } as const;
  return qrcode.create(dense ? [{ mode: 'alphanumeric', data: text }] : text, options).modules;
}
