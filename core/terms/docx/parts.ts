// The XML parts of a .docx (ECMA-376), unpacked within a bound.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { unzipSync } from 'fflate';
import { decodeUnicode } from '../../encoding/unicode-file.ts';
import { ChirographError } from '../../text/error.ts';
import { say } from '../messages.ts';

const MAX_UNPACKED_MB = 20;
/** A parsed element takes about a hundred times the memory of its tag. */
const MAX_ELEMENTS = 350_000;
const WANTED = /^word\/(document\d*|styles|numbering|footnotes|endnotes|comments|header\d*|footer\d*)\.xml$/;

/** Root elements by part name, such as `document` or `header1`. */
export function readParts(bytes: Uint8Array): Map<string, XmlElement> {
  let unpacked = 0;
  // fflate inflates into a buffer of the declared size, so a part that lies about its size cannot outgrow it.
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!WANTED.test(name)) return false;
      unpacked += originalSize;
      if (unpacked > MAX_UNPACKED_MB * 1e6)
        throw new ChirographError(say('wordTooLarge', { limit: MAX_UNPACKED_MB }));
      return true;
    },
  });
  const parts = new Map<string, XmlElement>();
  let elements = 0;
  for (const [path, content] of Object.entries(files)) {
    const xml = decodeUnicode(content);
    for (const _tag of xml.matchAll(/<[^/]/g))
      if (++elements > MAX_ELEMENTS) throw new ChirographError(say('wordTooComplex'));
    const { root } = parseXml(xml);
    if (root)
      parts.set(path.slice('word/'.length, -'.xml'.length).replace(/^document\d+$/, 'document'), root);
  }
  return parts;
}

/** Names are compared without their prefix, which a writer is free to choose. */
export const nameOf = (element: XmlElement): string => element.name.slice(element.name.indexOf(':') + 1);

/** One style or list can be consulted for every paragraph, so no element is searched twice. */
function remembered<Found>(search: (element: XmlElement, name: string) => Found) {
  const known = new WeakMap<XmlElement, Map<string, Found>>();
  return (element: XmlElement, name: string): Found => {
    const byName = known.get(element) ?? new Map<string, Found>();
    if (!byName.has(name)) known.set(element, byName.set(name, search(element, name)));
    return byName.get(name) as Found;
  };
}

const childrenNamed = remembered((element, name) =>
  childrenOf(element).filter((child) => nameOf(child) === name),
);
const attributeNamed = remembered(
  (element, name) =>
    Object.entries(element.attributes).find(([key]) => key === name || key.endsWith(`:${name}`))?.[1],
);

export function childrenOf(element: XmlElement | undefined, name?: string): readonly XmlElement[] {
  if (!element) return [];
  return name === undefined
    ? element.children.filter((node) => node instanceof XmlElement)
    : childrenNamed(element, name);
}

export function childAt(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((parent, name) => childrenOf(parent, name)[0], element);
}

export function attribute(element: XmlElement | undefined, name = 'val'): string | undefined {
  return element && attributeNamed(element, name);
}

/** A property such as `vanish` on an element, or on the style that it names, or on those that style is based on. */
export function propertyOf(
  properties: XmlElement | undefined,
  styles: ReadonlyMap<string, XmlElement>,
  ...path: string[]
): XmlElement | undefined {
  if (!properties) return undefined;
  const group = nameOf(properties);
  let found = childAt(properties, ...path);
  let id = attribute(childAt(properties, group === 'pPr' ? 'pStyle' : 'rStyle'));
  for (let depth = 0; !found && id !== undefined && depth < 16; depth++) {
    found = childAt(styles.get(id), group, ...path);
    id = attribute(childAt(styles.get(id), 'basedOn'));
  }
  return found;
}
