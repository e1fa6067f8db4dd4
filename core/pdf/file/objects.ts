// PDF's object model (ISO 32000-1, 7.3). A name is a JavaScript string, and a PDF string is bytes.
//
// This folder reads and writes PDF itself, because the libraries find objects by scanning and unpack without
// bounds. A check of the pages must see what a viewer sees, which follows the cross-reference table, and must
// survive hostile files.
import { payForUse } from './budget.ts';

export type Direct = null | boolean | number | string | Uint8Array | Value[] | Dict;
export type Value = Direct | Ref;

/** An indirect object, which is loaded when it is first needed. */
export class Ref {
  readonly resolve: () => Direct;

  constructor(resolve: () => Direct) {
    this.resolve = resolve;
  }
}

export const ref = (target: Direct): Ref => new Ref(() => target);
export const deref = (value: Value | undefined): Direct =>
  value instanceof Ref ? value.resolve() : (value ?? null);

export type Entries = Readonly<Record<string, Value | undefined>>;

export class Dict {
  readonly entries = new Map<string, Value>();

  constructor(entries?: Entries) {
    if (entries) for (const [key, value] of Object.entries(entries)) this.set(key, value);
  }

  /** A null value is an absent one (7.3.7). */
  set(key: string, value: Value | undefined): void {
    if (value === undefined || value === null) this.entries.delete(key);
    else this.entries.set(key, value);
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  get(key: string): Direct {
    const value = deref(this.entries.get(key));
    if (Array.isArray(value) || value instanceof Uint8Array) payForUse(value);
    return value;
  }

  dict(key: string): Dict | undefined {
    const value = this.get(key);
    return value instanceof Dict ? value : undefined;
  }

  stream(key: string): Stream | undefined {
    const value = this.get(key);
    return value instanceof Stream ? value : undefined;
  }

  name(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === 'string' ? value : undefined;
  }

  number(key: string): number | undefined {
    const value = this.get(key);
    return typeof value === 'number' ? value : undefined;
  }

  bytes(key: string): Uint8Array | undefined {
    const value = this.get(key);
    return value instanceof Uint8Array ? value : undefined;
  }

  /** An array's members. A lone value counts as an array of one. */
  list(key: string): Direct[] {
    const value = this.get(key);
    if (Array.isArray(value)) return value.map(deref);
    return value === null ? [] : [value];
  }

  dicts(key: string): Dict[] {
    return this.list(key).filter((member) => member instanceof Dict);
  }

  numbers(key: string): number[] {
    return this.list(key).filter((member) => typeof member === 'number');
  }
}

export class Stream extends Dict {
  /** As stored: `Filter` says how it is packed. */
  data: Uint8Array;
  /** Whether the writer should compress it. Checking a PDF never writes, so it never pays for that. */
  compress: boolean;

  constructor(entries: Entries | undefined, data: Uint8Array, compress = false) {
    super(entries);
    this.data = data;
    this.compress = compress;
  }
}

/** Visits each array and dictionary that can be reached, once. A visitor may remove entries as it goes. */
export function walk(roots: readonly Value[], visit?: (node: Dict | Value[]) => void): Set<Dict | Value[]> {
  const seen = new Set<Dict | Value[]>();
  const add = (value: Value) => {
    const node = deref(value);
    if (node instanceof Dict || Array.isArray(node)) seen.add(node);
  };
  roots.forEach(add);
  for (const node of seen) {
    visit?.(node);
    (node instanceof Dict ? node.entries : node).forEach(add);
  }
  return seen;
}
