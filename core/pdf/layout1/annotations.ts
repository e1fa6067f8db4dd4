// What a page's annotations and form fields show (ISO 32000-1, 12.5 and 12.7). It is drawn into the page for good,
// so that no viewer can drop, edit or recompute it.
import { Dict, ref, Stream, type Direct } from '../file/objects.ts';
import { latin1, readText } from '../file/strings.ts';
import { MOST_NESTING } from '../limits.ts';
import type { Canvas } from './canvas.ts';
import {
  apply,
  boxAround,
  boxOf,
  IDENTITY,
  quarterTurn,
  upright,
  type Box,
  type Matrix,
} from './geometry.ts';
import { linesOf } from './lines.ts';
import type { Typecase } from './typecase.ts';

/** A field's value that the file leaves to the viewer to draw. */
export interface FieldValue {
  readonly text: string;
  readonly box: Box;
  readonly rotation: number;
  readonly size: number;
  /** 0 for left, 1 for centred, 2 for right. */
  readonly alignment: number;
  readonly multiline: boolean;
}

export type Mark = { readonly layer: Dict | undefined } & (
  { readonly appearance: Stream; readonly matrix: Matrix } | { readonly value: FieldValue }
);

const FLAG = { hidden: 1 << 1, noView: 1 << 5 };
const FIELD_FLAG = { multiline: 1 << 12, password: 1 << 13 };
const [USUAL_SIZE, LEAST_SIZE, LEADING, PADDING] = [11, 2, 1.15, 2];

/** Undefined for an annotation that shows nothing until it is clicked, or that has no appearance to show. */
export function markOf(annotation: Dict, form: Dict | undefined): Mark | undefined {
  const box = boxOf(annotation, 'Rect');
  if (
    !box ||
    (annotation.number('F') ?? 0) & (FLAG.hidden | FLAG.noView) ||
    annotation.name('Subtype') === 'Popup'
  )
    return undefined;
  const layer = annotation.dict('OC');
  const normal = annotation.dict('AP')?.dict('N');
  const appearance = normal instanceof Stream ? normal : normal?.stream(annotation.name('AS') ?? '');
  const stale = form?.get('NeedAppearances') === true && inherited(annotation, 'FT') !== 'Btn';
  const value =
    annotation.name('Subtype') === 'Widget' && (stale || !appearance) && valueOf(annotation, form, box);
  if (value) return { layer, value };
  const matrix = appearance && placement(appearance, box);
  if (!appearance || !matrix) return undefined;
  appearance.set('Subtype', 'Form');
  if (!appearance.has('Resources')) appearance.set('Resources', sharedResources(form));
  return { layer, appearance, matrix };
}

/** A field takes what it lacks from its parents. */
export function inherited(field: Dict, key: string): Direct {
  let node: Dict | undefined = field;
  for (let depth = 0; node && depth < MOST_NESTING; node = node.dict('Parent'), depth++) {
    if (node.has(key)) return node.get(key);
  }
  return null;
}

/** Shrinks the type until the whole value fits, since a clipped value would hide what was filled in. */
export function drawValue(canvas: Canvas, typecase: Typecase, value: FieldValue): void {
  const { matrix, width, height } = upright(value.box, value.rotation);
  const measure = Math.max(1, width - 2 * PADDING);
  const set = (size: number) => linesOf(typecase, value.text, { size }, measure);
  const overflows = (size: number) => {
    let count = 0;
    for (const _line of set(size)) if (++count * size * LEADING > height) return true;
    return false;
  };
  let size = value.size;
  while (size > LEAST_SIZE && overflows(size)) size = Math.floor(size * 3.4) / 4;
  const lines = [...set(size)];
  const top = value.multiline ? height : (height + lines.length * size * LEADING) / 2;
  canvas.transformed(matrix, () => {
    for (const [index, line] of lines.entries()) {
      const share = value.alignment === 0 ? Number(line.rightToLeft) : value.alignment / 2;
      canvas.text(
        line,
        PADDING + (measure - line.width) * share,
        top - (index * LEADING + 0.93) * size,
        { size },
        'black',
      );
    }
  });
}

function sharedResources(form: Dict | undefined) {
  const resources = form?.dict('DR');
  return resources && ref(resources);
}

/** Maps the appearance's box, after its own matrix, onto the annotation's rectangle (12.5.5). */
function placement(appearance: Stream, [left, bottom, right, top]: Box): Matrix | undefined {
  const given = appearance.numbers('Matrix');
  const own = given.length === 6 ? (given as unknown as Matrix) : IDENTITY;
  const [x0, y0, x1, y1] = boxOf(appearance, 'BBox') ?? [0, 0, 0, 0];
  const corners = [apply(own, x0, y0), apply(own, x1, y0), apply(own, x0, y1), apply(own, x1, y1)];
  const box = boxAround(
    corners.map(([x]) => x),
    corners.map(([, y]) => y),
  );
  if (!box) return undefined;
  const [across, up] = [(right - left) / (box[2] - box[0]), (top - bottom) / (box[3] - box[1])];
  return [across, 0, 0, up, left - box[0] * across, bottom - box[1] * up];
}

function valueOf(widget: Dict, form: Dict | undefined, box: Box): FieldValue | undefined {
  const flags = Number(inherited(widget, 'Ff'));
  const button = inherited(widget, 'FT') === 'Btn';
  const text = button ? tickOf(widget) : textOf(widget);
  if (text === '' || flags & FIELD_FLAG.password) return undefined;
  const look = inherited(widget, 'DA') ?? form?.get('DA');
  const size = Number(look instanceof Uint8Array && /([\d.]{1,8})\s{1,8}Tf/.exec(latin1(look))?.[1]);
  const alignment = inherited(widget, 'Q') ?? form?.get('Q');
  return {
    text,
    box,
    rotation: quarterTurn(widget.dict('MK')?.number('R')),
    size: size >= LEAST_SIZE && size <= 144 ? size : USUAL_SIZE,
    alignment: button ? 1 : alignment === 1 || alignment === 2 ? alignment : 0,
    multiline: !button && (flags & FIELD_FLAG.multiline) !== 0,
  };
}

function tickOf(widget: Dict): string {
  const alone = widget.has('T') || widget.dict('Parent')?.list('Kids').length === 1;
  const state = widget.name('AS') ?? (alone ? inherited(widget, 'V') : null);
  return typeof state === 'string' && state !== 'Off' && !widget.dict('AP') ? 'X' : '';
}

/** A choice may store a code, and list beside it the words to show. */
function textOf(widget: Dict): string {
  const field = new Dict({ V: inherited(widget, 'V'), Opt: inherited(widget, 'Opt') });
  const stringsIn = (dict: Dict, key: string) =>
    dict.list(key).flatMap((value) => (value instanceof Uint8Array ? readText(value) : []));
  const values = stringsIn(field, 'V');
  const options =
    values.length > 0 ? field.list('Opt').map((pair) => stringsIn(new Dict({ pair }), 'pair')) : [];
  const labels = new Map(options.map(([code, label]) => [code, label]));
  const shown = values.map((value) => labels.get(value) ?? value);
  return shown.join('\n').replace(/\r\n?/g, '\n');
}
