// Most scanners save a PDF that holds one picture for each page. Those pictures are read as they are, undrawn.
import { parentPort } from 'node:worker_threads';
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { pdfjs, withPdf } from '../../archive/pdfjs.ts';
import { greyOf, type GreyPicture } from '../../core/transport/optical/picture.ts';
import { codesIn, MOST_PIXELS } from './pictures.ts';

/** A stencil has no `kind`, and one bit for each pixel. */
interface Decoded {
  readonly width: number;
  readonly height: number;
  readonly kind?: number;
  readonly data: Uint8Array;
}

const reply = (code: Uint8Array | null) => parentPort?.postMessage(code);

function read(pdf: Uint8Array): Promise<void> {
  return withPdf(pdf, MOST_PIXELS, async (document) => {
    for (let number = 1; number <= document.numPages; number++) {
      const page = await document.getPage(number);
      for (const image of await imagesOn(page)) if (image) (await codesIn(toGrey(image))).forEach(reply);
      page.cleanup();
    }
  });
}

/** Null stands for one that could not be decoded. */
async function imagesOn(page: PDFPageProxy): Promise<(Decoded | null)[]> {
  const { fnArray, argsArray } = await page.getOperatorList();
  const ids = fnArray.flatMap((operator, index): unknown[] => {
    const [first] = (argsArray[index] ?? []) as [{ data?: unknown }?];
    if (operator === pdfjs.OPS.paintImageXObject) return [first];
    return operator === pdfjs.OPS.paintImageMaskXObject ? [first?.data] : [];
  });
  return Promise.all(
    [...new Set(ids.filter((id) => typeof id === 'string'))].map(
      (id) =>
        new Promise<Decoded | null>((resolve) =>
          (id.startsWith('g_') ? page.commonObjs : page.objs).get(id, resolve),
        ),
    ),
  );
}

function toGrey({ width, height, kind, data }: Decoded): GreyPicture {
  if (kind === pdfjs.ImageKind.RGBA_32BPP) return greyOf({ width, height, data });
  const pixels = new Uint8Array(width * height);
  const rowBytes = Math.ceil(width / 8);
  const bit = (x: number, y: number) => ((data[y * rowBytes + (x >> 3)] ?? 0) >> (7 - (x & 7))) & 1;
  for (let at = 0; at < pixels.length; at++) {
    // Green alone serves for black print.
    pixels[at] =
      kind === pdfjs.ImageKind.RGB_24BPP
        ? (data[3 * at + 1] ?? 0)
        : 255 * bit(at % width, Math.floor(at / width));
  }
  return { width, height, pixels };
}

// A failure ends the worker, which is how its owner learns of it.
parentPort?.on(
  'message',
  (pdf: Uint8Array) =>
    void read(pdf).then(
      () => reply(null),
      () => process.exit(1),
    ),
);
reply(null);
