// Word stores no clause numbers: it counts as it draws. A contract refers to its clauses, so we count too.
import type { XmlElement } from '@rgrove/parse-xml';
import { attribute, childAt, childrenOf } from './parts.ts';

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const MAX_START = 32_767;
const LEVELS = 9;
/** Past this a letter would be repeated dozens of times, so the number is written in digits, with a warning. */
const MAX_SPELLED = 780;

const letter = (n: number) => String.fromCharCode(97 + ((n + 25) % 26)).repeat(Math.ceil(n / 26));
function roman(n: number): string {
  const [digits, value] = ROMAN.find(([, worth]) => worth <= n) ?? ['', 0];
  return value === 0 ? '' : digits + roman(n - value);
}

const FORMATS: Record<string, (n: number) => string> = {
  decimal: String,
  decimalZero: (n) => String(n).padStart(2, '0'),
  lowerLetter: letter,
  upperLetter: (n) => letter(n).toUpperCase(),
  lowerRoman: roman,
  upperRoman: (n) => roman(n).toUpperCase(),
  none: () => '',
};

/** Returns a function that gives each numbered paragraph its label, in document order. */
export function listCounter(numbering: XmlElement | undefined, onUnknownFormat: () => void) {
  const byId = (name: string, id: string) =>
    new Map(childrenOf(numbering, name).map((e) => [attribute(e, id), e]));
  const [lists, definitions] = [byId('num', 'numId'), byId('abstractNum', 'abstractNumId')];
  // Lists that share a definition share its counters, unless one overrides its start (17.9.27).
  const counters = new Map<XmlElement, (number | undefined)[]>();
  const restarted = new Set<XmlElement>();

  return (listId: string, depth: number): string => {
    const list = lists.get(listId);
    const definition = definitions.get(attribute(childAt(list, 'abstractNumId')));
    if (!definition) return '';
    const at = (parent: XmlElement | undefined, name: string, level: number) =>
      childrenOf(parent, name)
        .slice(0, LEVELS)
        .find((element) => attribute(element, 'ilvl') === String(level));
    const levelOf = (level: number) =>
      childAt(at(list, 'lvlOverride', level), 'lvl') ?? at(definition, 'lvl', level);
    const startOf = (element: XmlElement | undefined) =>
      Math.min(Math.max(Number(attribute(element)) || 0, 0), MAX_START);

    const counts = (counters.get(definition) ?? []).slice(0, depth + 1);
    const override = childAt(at(list, 'lvlOverride', depth), 'startOverride');
    for (let level = 0; level < depth; level++) counts[level] ??= startOf(childAt(levelOf(level), 'start'));
    const previous = override && !restarted.has(override) ? undefined : counts[depth];
    counts[depth] =
      previous === undefined ? startOf(override ?? childAt(levelOf(depth), 'start')) : previous + 1;
    if (override) restarted.add(override);
    counters.set(definition, counts);

    const formatOf = (level: number) => attribute(childAt(levelOf(level), 'numFmt')) ?? 'decimal';
    if (formatOf(depth) === 'bullet') return '•';
    const legal = childAt(levelOf(depth), 'isLgl') !== undefined;
    const pattern = (attribute(childAt(levelOf(depth), 'lvlText')) ?? '').slice(0, 100);
    return pattern.replace(/%([1-9])/g, (_, digit: string) => {
      const format = legal ? 'decimal' : formatOf(Number(digit) - 1);
      const count = counts[Number(digit) - 1] ?? 1;
      const fits = count <= MAX_SPELLED || !/Letter|Roman/.test(format);
      const write = fits && Object.hasOwn(FORMATS, format) ? FORMATS[format] : undefined;
      if (!write) onUnknownFormat();
      return (write ?? String)(count);
    });
  };
}
