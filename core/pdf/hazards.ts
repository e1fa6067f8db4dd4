// What in a brought PDF could look different in another viewer, or is left out of the signed pages.
import type { Message } from '../text/message.ts';
import { Dict, Stream, walk } from './file/objects.ts';
import type { PdfFile } from './file/pdf-file.ts';
import { readText } from './file/strings.ts';
import { attachmentsOf } from './file/trees.ts';
import { inherited, markOf } from './layout1/annotations.ts';
import { drawnBy, fieldTexts, type SourceDocument } from './layout1/document-pages.ts';
import { importWords as say } from './messages.ts';
import { anyUnsound } from './unsound.ts';

const MOST_FONTS_NAMED = 5;
const NEVER_SHOWN = new Set<unknown>(['Link', 'Popup']);
const OUTLINE_FONTS = new Set<unknown>(['Type1', 'MMType1', 'TrueType', 'CIDFontType0', 'CIDFontType2']);

export function hazardsOf(file: PdfFile, source: SourceDocument): Message[] {
  const { catalog } = file;
  const form = catalog.dict('AcroForm');
  const annotations = source.pages.flatMap(({ page }) => page.dicts('Annots'));
  const fields = new Set(form?.dicts('Fields'));
  for (const field of fields) for (const kid of field.dicts('Kids')) fields.add(kid);
  const drawn = [...walk(source.pages.flatMap(drawnBy))].filter((node) => node instanceof Dict);
  const fonts = [...new Set(drawn.filter(isUnembeddedFont).map((font) => font.name('BaseFont') ?? '?'))];
  const actors = [catalog, ...source.pages.map(({ page }) => page), ...annotations, ...fields];

  const found = [
    file.repaired && say('repaired'),
    (catalog.dict('Names')?.has('JavaScript') || runScripts(actors)) && say('scripts'),
    form?.has('XFA') && say('xfa'),
    hasLayers(source, drawn) && say('layers'),
    fonts.length > 0 &&
      say('fonts', {
        names: fonts
          .slice(0, MOST_FONTS_NAMED)
          .map((name) => name.slice(0, 60))
          .join(', '),
      }),
    drawn.some((node) => node instanceof Stream && ['F', 'Ref', 'OPI'].some((key) => node.has(key))) &&
      say('external'),
    anyUnsound(drawn.filter((node) => node instanceof Stream)) && say('unsound'),
    fieldTexts(source).length > 0 && say('redrawnFields'),
    [...fields, ...annotations].some((field) => inherited(field, 'FT') === 'Sig' && field.has('V')) &&
      say('signed'),
    annotations.some((annotation) => isLeftOut(annotation, form)) && say('comments'),
    (attachmentsOf(catalog).length > 0 || annotations.some((annotation) => annotation.has('FS'))) &&
      say('attachments'),
  ];
  return found.filter((hazard) => typeof hazard === 'object');
}

/** Viewers disagree most on a layer that the catalog does not list. */
function hasLayers({ layers, pages }: SourceDocument, drawn: readonly Dict[]): boolean {
  return (
    (layers instanceof Dict && layers.list('OCGs').length > 0) ||
    pages.some(({ marks }) => marks.some(({ layer }) => layer)) ||
    drawn.some(
      (node) =>
        (node instanceof Stream && node.has('OC')) ||
        node.has('Usage') ||
        ['OCG', 'OCMD'].includes(node.name('Type') ?? ''),
    )
  );
}

function isUnembeddedFont(font: Dict): boolean {
  const isFont =
    font.has('BaseFont') || (OUTLINE_FONTS.has(font.name('Subtype')) && !(font instanceof Stream));
  if (!isFont || font.name('Subtype') === 'Type0' || font.name('Subtype') === 'Type3') return false;
  return !['FontFile', 'FontFile2', 'FontFile3'].some((key) => font.dict('FontDescriptor')?.has(key));
}

function runScripts(owners: readonly Dict[]): boolean {
  const actions = new Set(owners.flatMap((owner) => [...owner.dicts('A'), ...owner.dicts('OpenAction')]));
  for (const triggers of new Set(owners.flatMap((owner) => owner.dicts('AA')))) {
    for (const key of triggers.entries.keys()) for (const action of triggers.dicts(key)) actions.add(action);
  }
  for (const action of actions) for (const next of action.dicts('Next')) actions.add(next);
  return [...actions].some((action) => action.has('JS'));
}

function isLeftOut(annotation: Dict, form: Dict | undefined): boolean {
  const subtype = annotation.name('Subtype');
  if (NEVER_SHOWN.has(subtype)) return false;
  const shown = markOf(annotation, form) !== undefined;
  const value = inherited(annotation, 'V');
  if (subtype === 'Widget') return !shown && value instanceof Uint8Array && readText(value) !== '';
  return !shown || (subtype !== 'FreeText' && (annotation.bytes('Contents')?.length ?? 0) > 0);
}
