import { ChirographError } from '../../text/error.ts';
import { MOST_INDEX_BYTES, MOST_NESTING } from '../limits.ts';
import { say } from '../messages.ts';
import { damaged, rethrowUnlessDamage, spend, type Budget } from './budget.ts';
import { unlock, type Decrypt } from './decrypt.ts';
import { unpack } from './filters.ts';
import { deref, Dict, ref, Stream, type Direct, type Value } from './objects.ts';
import { Parser, type Reading } from './parser.ts';
import { rebuildIndex } from './rebuild.ts';
import { find, findLast } from './strings.ts';
import { MARK_REACH, readIndex, type Index } from './xref.ts';

export const headerOffset = (bytes: Uint8Array): number => find(bytes.subarray(0, MARK_REACH), '%PDF-');
export const hasEndMark = (bytes: Uint8Array): boolean => findLast(bytes, '%%EOF', MARK_REACH) >= 0;

interface Container {
  readonly data: Uint8Array;
  readonly members: readonly { readonly number: number; readonly offset: number }[];
}

/** An open PDF. It parses an object only when something asks for it. */
export class PdfFile implements Reading {
  readonly bytes: Uint8Array;
  readonly budget: Budget;
  readonly catalog: Dict;
  index: Index = { places: new Map(), sections: [], trailer: new Dict() };
  /** Something read so far had to be forgiven. */
  irregular: boolean;
  /** The objects had to be searched for. */
  repaired = false;
  /** Where each loaded object ends, by where it starts. */
  readonly ends = new Map<number, number>();
  readonly #objects = new Map<number, Direct>();
  readonly #containers = new Map<number, Container>();
  #decrypt: Decrypt | undefined;
  #depth = 0;

  constructor(bytes: Uint8Array, budget: Readonly<Budget>, password = '') {
    if (bytes.length === 0) throw new ChirographError(say('empty'));
    const header = headerOffset(bytes);
    if (header < 0) throw new ChirographError(say('notPdf'));
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset + header, bytes.length - header);
    this.budget = { ...budget };
    this.irregular = header > 0;
    this.catalog = this.#followIndex(password) ?? this.#rebuild(password);
  }

  get encrypted(): boolean {
    return this.#decrypt !== undefined;
  }

  load(number: number): Direct {
    const known = this.#objects.get(number);
    if (known !== undefined) return known;
    const place = this.index.places.get(number);
    if (!place) {
      this.irregular = true;
      return null;
    }
    if (this.#depth > MOST_NESTING) throw damaged();
    this.#depth++;
    try {
      const value = deref(
        'offset' in place
          ? this.#loadAt(place.offset)
          : this.#loadMember(number, place.container, place.index),
      );
      this.#objects.set(number, value);
      return value;
    } finally {
      this.#depth--;
    }
  }

  /** An object stream's bytes, and the objects that it says it holds (ISO 32000-1, 7.5.7). */
  container(number: number): Container {
    const known = this.#containers.get(number);
    if (known) return known;
    const stream = this.load(number);
    if (!(stream instanceof Stream)) throw damaged();
    const { data, plain } = unpack(stream, this.budget, MOST_INDEX_BYTES);
    const parser = new Parser(data, 0, this);
    const [count, first] = [stream.number('N') ?? 0, stream.number('First') ?? 0];
    const members = [];
    while (members.length < count) {
      spend(this.budget, 'values', 2);
      const [member, offset] = [parser.integer(), parser.integer()];
      if (member === undefined || offset === undefined) throw damaged();
      members.push({ number: member, offset: first + offset });
    }
    if (!plain || parser.at > first || parser.skip() !== members[0]?.offset) this.irregular = true;
    this.#containers.set(number, { data, members });
    return { data, members };
  }

  #loadAt(offset: number): Value {
    const parser = new Parser(this.bytes, offset, this);
    const id = parser.objectId();
    if (!id) throw damaged();
    const value = parser.objectBody();
    if (id.generation !== 0) this.irregular = true;
    this.ends.set(offset, parser.at);
    return this.#decrypt ? this.#decrypt(value, id, this.budget) : value;
  }

  /** Viewers find a member by its number, by its index, or by reading on from the one before. All must agree. */
  #loadMember(number: number, container: number, index: number): Value {
    const { data, members } = this.container(container);
    let member = members[index];
    if (member?.number !== number) {
      this.irregular = true;
      spend(this.budget, 'values', members.length >> 4);
      member = members.find((other) => other.number === number);
    }
    if (!member) return null;
    const parser = new Parser(data, member.offset, this);
    const value = parser.value();
    if (parser.skip() !== (members[index + 1]?.offset ?? data.length) || deref(value) !== value)
      this.irregular = true;
    return value;
  }

  #followIndex(password: string): Dict | undefined {
    try {
      this.index = readIndex(this.bytes, this);
      this.#unlock(password);
      const catalog = this.index.trailer.dict('Root');
      return catalog?.dict('Pages') && catalog;
    } catch (error) {
      rethrowUnlessDamage(error);
      return undefined;
    }
  }

  #rebuild(password: string): Dict {
    this.irregular = this.repaired = true;
    this.index.places.clear();
    this.#objects.clear();
    this.#containers.clear();
    this.#decrypt = undefined;
    const { containers, ...index } = rebuildIndex(this.bytes, this);
    this.index = index;
    this.#unlock(password);
    for (const container of containers) this.#placeMembers(container);
    this.#objects.clear();

    const isCatalog = (value: Direct): value is Dict => value instanceof Dict && value.has('Pages');
    const named = index.trailer.get('Root');
    const catalog = isCatalog(named)
      ? named
      : [...index.places.keys()].map((number) => this.load(number)).findLast(isCatalog);
    if (!catalog) throw hasEndMark(this.bytes) ? damaged() : new ChirographError(say('cutOff'));
    index.trailer.set('Root', ref(catalog));
    return catalog;
  }

  #placeMembers(container: number): void {
    const { places } = this.index;
    const offsetOf = (place = places.get(container)) => (place && 'offset' in place ? place.offset : -1);
    try {
      for (const [index, { number }] of this.container(container).members.entries()) {
        if (offsetOf(places.get(number) ?? null) < offsetOf()) places.set(number, { container, index });
      }
    } catch (error) {
      rethrowUnlessDamage(error);
    }
  }

  #unlock(password: string): void {
    const { trailer } = this.index;
    const lock = trailer.dict('Encrypt');
    const [id] = trailer.list('ID');
    if (lock) this.#decrypt = unlock(lock, id instanceof Uint8Array ? id : new Uint8Array(0), password);
  }
}
