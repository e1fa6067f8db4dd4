// The two trees that a PDF's contents hang from: its pages, and its attachments.
import { damaged } from './budget.ts';
import { Dict, type Stream } from './objects.ts';
import { readText } from './strings.ts';

const OWN = ['Contents', 'Annots', 'Group', 'UserUnit', 'AA'];
const INHERITED = ['Resources', 'MediaBox', 'CropBox', 'Rotate'];

/** The pages in order, each a copy that holds what it inherits (ISO 32000-1, 7.7.3.4). It stops past `most`. */
export function pagesOf(catalog: Dict, most: number): Dict[] {
  const pages: Dict[] = [];
  const branches = new Set<Dict>();
  const waiting = [{ node: catalog.get('Pages'), parent: new Dict() }];
  for (let next = waiting.pop(); next && pages.length <= most; next = waiting.pop()) {
    const { node, parent } = next;
    // A page that cannot be read is never passed over in silence.
    if (!(node instanceof Dict) || branches.has(node)) throw damaged();
    const own = new Dict();
    for (const key of OWN) own.set(key, node.entries.get(key));
    for (const key of INHERITED) own.set(key, (node.get(key) === null ? parent : node).entries.get(key));
    if (node.name('Type') === 'Page' || !node.has('Kids')) pages.push(own);
    else {
      branches.add(node);
      for (const kid of node.list('Kids').reverse()) waiting.push({ node: kid, parent: own });
    }
  }
  return pages;
}

export interface EmbeddedFile {
  readonly name: string;
  readonly stream: Stream;
}

/** Each attachment once, from the name tree (7.7.4) and from the associated files of PDF/A-3. */
export function attachmentsOf(catalog: Dict): EmbeddedFile[] {
  const specifications = new Set(catalog.dicts('AF'));
  const nodes = new Set(catalog.dict('Names')?.dicts('EmbeddedFiles'));
  for (const node of nodes) {
    for (const kid of node.dicts('Kids')) nodes.add(kid);
    for (const specification of node.dicts('Names')) specifications.add(specification);
  }
  const files = new Map<Stream, EmbeddedFile>();
  for (const specification of specifications) {
    const name = readText(specification.bytes('UF') ?? specification.bytes('F') ?? new Uint8Array(0));
    for (const key of ['F', 'UF']) {
      const stream = specification.dict('EF')?.stream(key);
      if (stream && !files.has(stream)) files.set(stream, { name, stream });
    }
  }
  return [...files.values()];
}
