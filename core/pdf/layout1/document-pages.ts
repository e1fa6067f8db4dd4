// The pages of a PDF that someone brought. Each is wrapped whole in a form XObject on a page of ours, with its
// annotations drawn in. Nothing else comes along: no script, action, form or link.
import { ChirographError } from '../../text/error.ts';
import { damaged, spend, type Budget } from '../file/budget.ts';
import { unpack } from '../file/filters.ts';
import { deref, Dict, ref, Stream, walk, type Value } from '../file/objects.ts';
import type { PdfFile } from '../file/pdf-file.ts';
import { pagesOf } from '../file/trees.ts';
import { MOST_DOCUMENT_PAGES } from '../limits.ts';
import { importWords } from '../messages.ts';
import { drawValue, markOf, type Mark } from './annotations.ts';
import { Canvas } from './canvas.ts';
import { apply, boxOf, IDENTITY, overlap, quarterTurn, upright, type Box } from './geometry.ts';
import { A4, BAND_HEIGHT, type Press } from './press.ts';

export interface SourcePage {
  readonly page: Dict;
  readonly box: Box;
  readonly content: Stream;
  readonly marks: readonly Mark[];
}

export interface SourceDocument {
  readonly pages: readonly SourcePage[];
  /** Which optional layers are on, for the catalog. */
  readonly layers: Value;
}

const LETTER: Box = [0, 0, 612, 792];
/** Private data and links back into the source's own trees, which would bring all of it along. */
const LEFT_BEHIND = ['PieceInfo', 'Metadata', 'StructParent', 'StructParents', 'AF'];
const STRUCTURE = new Set<unknown>(['Catalog', 'Pages', 'Page', 'ObjStm', 'XRef']);

/** Reads all that the pages need, so that whatever can fail does so here. */
export function readDocument(file: PdfFile): SourceDocument {
  const form = file.catalog.dict('AcroForm');
  if (form?.has('XFA') && file.catalog.get('NeedsRendering') === true)
    throw new ChirographError(importWords('dynamicForm'));
  const found = pagesOf(file.catalog, MOST_DOCUMENT_PAGES);
  if (found.length === 0) throw new ChirographError(importWords('noPages'));
  if (found.length > MOST_DOCUMENT_PAGES)
    throw new ChirographError(importWords('tooManyPages', { count: MOST_DOCUMENT_PAGES }));

  const pages = found.map((page) => {
    const media = boxOf(page, 'MediaBox') ?? LETTER;
    const box = overlap(media, boxOf(page, 'CropBox') ?? media) ?? media;
    const annotations = page.dicts('Annots');
    spend(file.budget, 'values', 10 * annotations.length);
    const marks = annotations.flatMap((annotation) => markOf(annotation, form) ?? []);
    for (const mark of marks) if ('value' in mark) spend(file.budget, 'values', 8 * mark.value.text.length);
    return { page, box, content: contentOf(page, box, file.budget), marks };
  });
  const layers = file.catalog.dict('OCProperties') ?? null;
  prune([layers, ...pages.flatMap(drawnBy)], file.budget);
  return { pages, layers };
}

/** The objects of the source that a page draws. */
export function drawnBy({ page, content, marks }: SourcePage): Value[] {
  return [
    content,
    page.dict('Group') ?? null,
    ...marks.flatMap((mark) => [mark.layer ?? null, 'appearance' in mark ? mark.appearance : null]),
  ];
}

export const fieldTexts = ({ pages }: SourceDocument): string[] =>
  pages.flatMap(({ marks }) => marks.flatMap((mark) => ('value' in mark ? mark.value.text : [])));

export async function documentPages(
  press: Press,
  source: SourceDocument,
  practice: boolean,
): Promise<Dict[]> {
  await press.typecase.prepare([press.words.practice, ...fieldTexts(source)]);
  return source.pages.map((page) => wrap(press, page, practice));
}

/** A page's content may be split over several streams at any token, so they are joined. */
function contentOf(page: Dict, box: Box, budget: Budget): Stream {
  const parts = page.list('Contents');
  const lost = page.has('Contents') && page.get('Contents') === null;
  if (lost || !parts.every((part) => part instanceof Stream)) throw damaged();
  const form = {
    Type: 'XObject',
    Subtype: 'Form',
    BBox: [...box],
    Resources: ref(page.dict('Resources') ?? new Dict()),
  };
  const [only] = parts;
  if (only && parts.length === 1) {
    const shared = (key: string) => (only.has(key) ? ref(only.get(key)) : null);
    return new Stream({ ...form, Filter: shared('Filter'), DecodeParms: shared('DecodeParms') }, only.data);
  }
  const pieces = parts.map((part) => {
    if (!part.has('Filter')) spend(budget, 'bytes', part.data.length);
    spend(budget, 'values', 10);
    return unpack(part, budget).data;
  });
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length + 1, 0)).fill(0x0a);
  pieces.reduce((at, piece) => (joined.set(piece, at), at + piece.length + 1), 0);
  return new Stream(form, joined, true);
}

function prune(roots: readonly Value[], budget: Budget): void {
  const isCut = (value: Value) => {
    const target = deref(value);
    return target === null || (target instanceof Dict && STRUCTURE.has(target.name('Type')));
  };
  walk(roots, (node) => {
    if (Array.isArray(node)) return node.forEach((member, index) => isCut(member) && (node[index] = null));
    if (node instanceof Stream) {
      for (const key of LEFT_BEHIND) node.set(key, null);
      if (!node.compress) spend(budget, 'bytes', node.data.length);
    }
    for (const [key, value] of node.entries) if (isCut(value)) node.set(key, null);
  });
}

function wrap(press: Press, { page, box, content, marks }: SourcePage, practice: boolean): Dict {
  const rotation = quarterTurn(page.number('Rotate'));
  const canvas = new Canvas(press.fonts);
  const [objects, layers] = [new Dict({ Page: content }), new Dict()];
  const drawPage = () => {
    canvas.add('/Page Do');
    for (const [index, mark] of marks.entries()) {
      if (mark.layer) {
        layers.set(`L${index}`, ref(mark.layer));
        canvas.add(`/OC /L${index} BDC`);
      }
      if ('value' in mark) drawValue(canvas, press.typecase, mark.value);
      else {
        objects.set(`A${index}`, mark.appearance);
        canvas.transformed(mark.matrix, () => canvas.add(`/A${index} Do`));
      }
      if (mark.layer) canvas.add('EMC');
    }
  };
  if (practice) drawBelowBand(press, canvas, upright(box, rotation), drawPage);
  else canvas.transformed(IDENTITY, drawPage);

  const group = page.dict('Group');
  const usesFonts = practice || marks.some((mark) => 'value' in mark);
  return new Dict({
    MediaBox: [...box],
    Rotate: rotation || null,
    UserUnit: page.number('UserUnit'),
    Group: group && ref(group),
    Resources: new Dict({
      XObject: objects,
      Font: usesFonts ? ref(press.fonts.resources) : null,
      Properties: layers.entries.size > 0 ? layers : null,
    }),
    Contents: canvas.take(),
  });
}

/** The page shrinks a little to make room, so the band hides nothing. The band reads upright however the page is turned. */
function drawBelowBand(
  press: Press,
  canvas: Canvas,
  { matrix, width, height }: ReturnType<typeof upright>,
  drawPage: () => void,
): void {
  const scale = Math.min(width, height) / A4.width;
  const shrink = 1 - (BAND_HEIGHT * scale) / height;
  const [x, y] = apply(matrix, width / 2, 0);
  canvas.transformed([shrink, 0, 0, shrink, x * (1 - shrink), y * (1 - shrink)], drawPage);
  canvas.transformed(matrix, () =>
    canvas.transformed([scale, 0, 0, scale, 0, 0], () =>
      press.drawPracticeBand(canvas, width / scale, height / scale),
    ),
  );
}
