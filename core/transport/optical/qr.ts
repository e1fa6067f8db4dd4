import qrcode from 'qrcode';

export interface QrCode {
  /** Modules along a side, without the quiet zone. */
  readonly size: number;
  /** Row by row; 1 is dark. */
  readonly modules: Uint8Array;
}

/** The smallest code that holds these bytes. */
export function qrCode(data: Uint8Array, level: 'L' | 'M' | 'Q' | 'H' = 'L'): QrCode {
  const { modules } = qrcode.create([{ mode: 'byte', data }], { errorCorrectionLevel: level });
  return { size: modules.size, modules: modules.data };
}

/** A frame's bytes look random, so no mask beats another, and trying all eight costs six times as much. */
export function frameCode(data: Uint8Array, version: number): QrCode {
  const { modules } = qrcode.create([{ mode: 'byte', data }], {
    errorCorrectionLevel: 'L',
    version,
    maskPattern: 0,
  });
  return { size: modules.size, modules: modules.data };
}
