// The text of a .docx as its reader sees it. Whatever plain text cannot carry is left out with a warning.
import type { XmlElement } from '@rgrove/parse-xml';
import { ChirographError } from '../../text/error.ts';
import type { Message } from '../../text/message.ts';
import { say } from '../messages.ts';
import { listCounter } from './numbering.ts';
import { attribute, childAt, childrenOf, nameOf, propertyOf, readParts } from './parts.ts';

type Warning = 'tracked' | 'hidden' | 'struck' | 'pictures' | 'margins' | 'numbering';

interface Reading {
  readonly parts: ReadonlyMap<string, XmlElement>;
  readonly styles: ReadonlyMap<string, XmlElement>;
  readonly warnings: Set<Warning>;
  /** Footnotes and endnotes, by kind and id. */
  readonly notes: ReadonlyMap<string, XmlElement>;
  /** Their numbers, in the order in which the text refers to them. */
  readonly cited: Map<XmlElement, number>;
  label(listId: string, depth: number): string;
}

const CHARACTERS = new Map(Object.entries({ tab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' }));
const NOT_TEXT = new Set(['drawing', 'pict', 'object', 'sym', 'oMath', 'oMathPara', 'altChunk']);
/** Properties, field codes, and the copy of a drawing that is kept for older readers. */
const SKIPPED = /Pr$|^(instrText|Fallback|tblGrid)$/;

export function readDocx(bytes: Uint8Array): { text: string; warnings: Message[] } {
  try {
    const reading = open(bytes);
    const body = childAt(reading.parts.get('document'), 'body');
    if (!body) throw new ChirographError(say('damagedWord'));
    const text = textOf(body, reading);
    const notes = [...reading.cited].map(([note, number]) => `[${number}] ${textOf(note, reading).trim()}`);
    const warnings = [...reading.warnings].map((warning) => say(`word.${warning}`));
    return { text: [text, ...notes].join('\n'), warnings };
  } catch (error) {
    throw error instanceof ChirographError
      ? error
      : new ChirographError(say('damagedWord'), { cause: error });
  }
}

function open(bytes: Uint8Array): Reading {
  const parts = readParts(bytes);
  const warnings = new Set<Warning>();
  const margins = [...parts].filter(([name]) => /^(header|footer|comments)/.test(name));
  if (margins.some(([, part]) => part.text.trim() !== '')) warnings.add('margins');
  const styles = new Map(
    childrenOf(parts.get('styles'), 'style').map((s) => [attribute(s, 'styleId') ?? '', s]),
  );
  const label = listCounter(parts.get('numbering'), () => warnings.add('numbering'));
  const notes = new Map(
    ['footnote', 'endnote'].flatMap((kind) =>
      childrenOf(parts.get(`${kind}s`)).map(
        (note) => [`${kind}Reference ${attribute(note, 'id')}`, note] as const,
      ),
    ),
  );
  return { parts, styles, warnings, notes, cited: new Map(), label };
}

function textOf(element: XmlElement, reading: Reading): string {
  const name = nameOf(element);
  const inner = () => childrenOf(element).reduce((text, child) => text + textOf(child, reading), '');
  if (NOT_TEXT.has(name)) reading.warnings.add('pictures');
  if (/^(ins|del|moveFrom|moveTo)$/.test(name)) reading.warnings.add('tracked');
  if (NOT_TEXT.has(name) || SKIPPED.test(name)) return '';
  switch (name) {
    case 't':
      return element.text;
    case 'del':
    case 'moveFrom':
      return '';
    case 'r':
      return runText(element, inner(), reading);
    case 'p':
      return paragraphText(element, inner(), reading);
    case 'tr': {
      const cells = childrenOf(element).filter((child) => !/Pr(Ex)?$|^bookmark/.test(nameOf(child)));
      return `${cells.map((cell) => textOf(cell, reading).trim().replaceAll('\n', ' ')).join(' | ')}\n`;
    }
    case 'footnoteReference':
    case 'endnoteReference': {
      const { notes, cited } = reading;
      const note = notes.get(`${name} ${attribute(element, 'id')}`);
      if (note && !cited.has(note)) cited.set(note, cited.size + 1);
      return note ? `[${cited.get(note)}]` : '';
    }
    default:
      return CHARACTERS.get(name) ?? inner();
  }
}

function runText(run: XmlElement, text: string, { styles, warnings }: Reading): string {
  const has = (property: string) => {
    const found = propertyOf(childAt(run, 'rPr'), styles, property);
    return found !== undefined && !/^(0|false|off)$/.test(attribute(found) ?? '');
  };
  if (text.trim() === '') return text;
  if (has('vanish')) {
    warnings.add('hidden');
    return '';
  }
  if (has('strike') || has('dstrike')) {
    warnings.add('struck');
    return `~~${text}~~`;
  }
  // Flattened, 10² would read as 102.
  const raised = attribute(propertyOf(childAt(run, 'rPr'), styles, 'vertAlign')) === 'superscript';
  return raised && /^\d+$/.test(text)
    ? text.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'.charAt(Number(digit)))
    : text;
}

function paragraphText(paragraph: XmlElement, text: string, reading: Reading): string {
  const properties = childAt(paragraph, 'pPr');
  // A deleted paragraph mark joins this paragraph to the next, and takes no number.
  if (childAt(properties, 'rPr', 'del')) return text;
  const numbered = (name: string) => attribute(propertyOf(properties, reading.styles, 'numPr', name));
  const depth = Math.min(Math.max(Math.trunc(Number(numbered('ilvl'))) || 0, 0), 8);
  const label = reading.label(numbered('numId') ?? '', depth);
  return `${label ? `${'  '.repeat(depth)}${label} ` : ''}${text}\n`;
}
