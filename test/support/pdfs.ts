// PDFs as people bring them, made by tools that share no code with the product, and independent ways to read one.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  degrees,
  drawObject,
  scale,
  PDFDocument,
  PDFName,
  PDFString,
  rgb,
  StandardFonts,
} from '@cantoo/pdf-lib';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';

const A4: [number, number] = [595, 842];

/** Runs `work` on a folder that holds `in.pdf`. */
function withPdfFile(pdf, work) {
  const folder = mkdtempSync(join(tmpdir(), 'chirograph-pdf-'));
  try {
    writeFileSync(join(folder, 'in.pdf'), pdf);
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What a tool prints when it is run beside `in.pdf`. */
export const toolOutput = (pdf, program, ...words) =>
  withPdfFile(pdf, (cwd) =>
    execFileSync(program, words, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' }),
  );

/** The file as qpdf saves it again with these options. */
export const qpdf = (pdf, ...options) =>
  withPdfFile(pdf, (cwd) => {
    execFileSync('qpdf', ['in.pdf', '--warning-exit-0', ...options, 'out.pdf'], { cwd, stdio: 'pipe' });
    return new Uint8Array(readFileSync(join(cwd, 'out.pdf')));
  });

/** Without the direction marks that poppler adds. Pages end in a form feed. */
export const pdfText = (pdf, ...options) =>
  toolOutput(pdf, 'pdftotext', ...options, 'in.pdf', '-').replace(/[\u202a-\u202e]/g, '');

/** Each page as a PNG. Throws if poppler complains. */
export const pdfPictures = (pdf, dpi = 72, ...options) =>
  withPdfFile(pdf, (cwd) => {
    const { stderr } = spawnSync('pdftoppm', ['-png', '-r', String(dpi), ...options, 'in.pdf', 'page'], {
      cwd,
      encoding: 'utf8',
    });
    if (stderr) throw new Error(stderr);
    const names = readdirSync(cwd).filter((name) => name.endsWith('.png'));
    return names.sort().map((name) => readFileSync(join(cwd, name)));
  });

/** Changes a PDF with pdf-lib, and saves it whole. */
export async function edited(pdf, change, options = {}) {
  const document = await PDFDocument.load(pdf, { updateMetadata: false });
  await change(document);
  return document.save({ useObjectStreams: false, updateFieldAppearances: false, ...options });
}

/** Each page reads "Page N of the agreement", in a font that is not embedded. */
export async function plainPdf(pages = 1) {
  const document = await PDFDocument.create({ updateMetadata: false });
  const font = await document.embedFont(StandardFonts.Helvetica);
  for (let number = 1; number <= pages; number++) {
    const page = document.addPage(A4);
    page.drawText(`Page ${number} of the agreement`, { x: 60, y: 760, size: 22, font });
    const clauses = Array.from(
      { length: 12 },
      (_, index) => `${number}.${index + 1} The tenant keeps the flat in good order.`,
    );
    page.drawText(clauses.join('\n'), { x: 60, y: 715, size: 11, font });
  }
  return document.save();
}

/** Four pages, turned by 0, 90, 180 and 270 degrees, with crop boxes away from the origin. */
export async function rotatedPdf() {
  return edited(await plainPdf(4), (document) => {
    for (const [index, page] of document.getPages().entries()) {
      page.setRotation(degrees(90 * index));
      page.setCropBox(30, 100, 540, 720);
    }
  });
}

/** Each page is one noisy JPEG, with no text. */
export async function scannedPdf(pages = 1, side = 400) {
  const document = await PDFDocument.create({ updateMetadata: false });
  for (let number = 0; number < pages; number++) {
    const data = Buffer.alloc(4 * side * side).map(
      (_, at) =>
        (Math.floor(at / 4 / side) % 24 < 5 ? 40 : 215) + (((at >> 2) * (at >> 7) * (number + 7)) % 37),
    );
    const image = await document.embedJpg(
      new Uint8Array(jpeg.encode({ width: side, height: side, data }, 70).data),
    );
    document.addPage(A4).drawImage(image, { x: 0, y: 0, width: A4[0], height: A4[1] });
  }
  return document.save();
}

/** A PDF's pages as a scanner saves them at 200 dpi: each one JPEG, or with `bits` one bit for each pixel. */
export async function scanOf(pdf, { bits } = {}) {
  const document = await PDFDocument.create({ updateMetadata: false });
  for (const picture of pdfPictures(pdf, 200)) {
    const { width, height, data } = PNG.sync.read(picture);
    const page = document.addPage(A4);
    if (!bits) {
      const image = await document.embedJpg(new Uint8Array(jpeg.encode({ width, height, data }, 60).data));
      page.drawImage(image, { width: A4[0], height: A4[1] });
      continue;
    }
    const rowBytes = Math.ceil(width / 8);
    const packed = new Uint8Array(rowBytes * height);
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++)
        if (data[4 * (y * width + x) + 1] > 128) packed[y * rowBytes + (x >> 3)] |= 0x80 >> (x & 7);
    const form = bits === 'stencil' ? { ImageMask: true } : { ColorSpace: 'DeviceGray' };
    const entries = { Subtype: 'Image', Width: width, Height: height, BitsPerComponent: 1, ...form };
    const name = page.node.newXObject(
      'Scan',
      document.context.register(document.context.flateStream(packed, entries)),
    );
    page.pushOperators(scale(...A4), drawObject(name));
  }
  return document.save();
}

/** With `appearances: false`, the values are stored but left for the viewer to draw. */
export async function filledFormPdf({ appearances = true, tenant = 'Visitor Example' } = {}) {
  return edited(await plainPdf(), (document) => {
    const [form, page] = [document.getForm(), document.getPage(0)];
    const name = form.createTextField('tenant');
    name.addToPage(page, { x: 60, y: 340, width: 260, height: 24 });
    const term = form.createDropdown('term');
    term.addOptions(['Six months', 'Twelve months']);
    term.addToPage(page, { x: 60, y: 300, width: 260, height: 24 });
    const pets = form.createCheckBox('pets');
    pets.addToPage(page, { x: 60, y: 260, width: 20, height: 20 });
    pets.check();
    name.setText(tenant);
    term.select('Twelve months');
    if (appearances) return form.updateFieldAppearances();
    for (const field of form.getFields())
      for (const widget of field.acroField.getWidgets()) widget.dict.delete(PDFName.of('AP'));
    form.acroForm.dict.set(PDFName.of('NeedAppearances'), document.context.obj(true));
  });
}

/** Signed by poppler with a throwaway certificate, in an incremental update. */
export async function signedPdf() {
  return withPdfFile(await plainPdf(), (cwd) => {
    const run = (program, words) => execFileSync(program, words.split(' '), { cwd, stdio: 'pipe' });
    run('openssl', 'req -x509 -newkey rsa:2048 -nodes -subj /CN=Landlord -keyout key.pem -out cert.pem');
    run('openssl', 'pkcs12 -export -inkey key.pem -in cert.pem -name landlord -passout pass: -out key.p12');
    run('certutil', '-N -d sql:. --empty-password');
    execFileSync('pk12util', ['-i', 'key.p12', '-d', 'sql:.', '-W', ''], { cwd, stdio: 'pipe' });
    run('pdfsig', '-nssdir sql:. -add-signature -nick landlord in.pdf out.pdf');
    return new Uint8Array(readFileSync(join(cwd, 'out.pdf')));
  });
}

export async function scriptedPdf() {
  return edited(await plainPdf(), ({ catalog, context }) => {
    catalog.set(
      PDFName.of('OpenAction'),
      context.obj({ S: 'JavaScript', JS: PDFString.of('app.alert("Pay more")') }),
    );
  });
}

/** With an empty `user` password it opens freely, and only forbids changes. */
export async function encryptedPdf({ user = '', bits = 256, options = [], pdf } = {}) {
  const restriction = bits === 40 ? '--modify=n' : '--modify=none';
  return qpdf(
    pdf ?? (await plainPdf(2)),
    '--allow-weak-crypto',
    '--encrypt',
    user,
    'owner',
    String(bits),
    restriction,
    ...options,
    '--',
  );
}

/** A signed PDF with another amount painted over its first page. */
export const overlaid = (pdf) =>
  edited(pdf, (document) => {
    const page = document.getPage(0);
    page.drawRectangle({ x: 170, y: 690, width: 120, height: 16, color: rgb(1, 1, 1) });
    page.drawText('45000.00 EUR', { x: 174, y: 694, size: 9 });
  });
