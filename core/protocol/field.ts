// A field is declared once, from these parts. The declaration validates a value, gives it its type, and
// encodes it for an anchor, so a field cannot be in a record without being under a signature.
import { utf8Length } from '../encoding/bytes.ts';
import { excerpt } from '../encoding/excerpt.ts';
import { ChirographError } from '../text/error.ts';
import { hasSeparator } from './encodings.ts';
import { LIMITS } from './limits.ts';
import { say } from './messages.ts';

export interface Field<T> {
  /** Returns the value with its members in declared order, or throws an error that names `path`. */
  parse(value: unknown, path: string): T;
  /** Appends the value's texts, in a form that cannot run into the next field's. */
  encode(value: T, out: string[]): void;
}

export type ValueOf<F> = F extends Field<infer T> ? T : never;
type Members = Record<string, Field<unknown>>;
type Struct<M extends Members> = { readonly [Name in keyof M]: ValueOf<M[Name]> };

export function encodeField<T>(field: Field<T>, value: T): string[] {
  const out: string[] = [];
  field.encode(value, out);
  return out;
}

function malformed(path: string, expected: string): never {
  throw new ChirographError(say('malformed', { path, expected }));
}

function scalar<T>(parse: Field<T>['parse']): Field<T> {
  return { parse, encode: (value, out) => void out.push(String(value)) };
}

/** Well-formed Unicode without RS or US, of at most `limit` bytes. */
export function text(limit: number): Field<string> {
  return scalar((value, path) => {
    if (typeof value !== 'string' || !value.isWellFormed()) malformed(path, 'Unicode text');
    if (value.length > limit || (value.length * 3 > limit && utf8Length(value) > limit)) {
      throw new ChirographError(say('tooLong', { path, limit }));
    }
    if (hasSeparator(value)) throw new ChirographError(say('separator', { path }));
    return value;
  });
}

/** Text that passes a test. `expected` shows the form, for the error. */
export function formatted(limit: number, expected: string, form: Pick<RegExp, 'test'>): Field<string> {
  const base = text(limit);
  return scalar((value, path) => {
    const parsed = base.parse(value, path);
    return form.test(parsed) ? parsed : malformed(path, expected);
  });
}

export const line = (limit: number) => formatted(limit, 'one line of text', /^[^\n\r]*$/);
export const filledLine = (limit: number) => formatted(limit, 'one line of text, not empty', /^[^\n\r]+$/);
export const slug = formatted(64, 'a-z, 0-9 and hyphens', /^[a-z][a-z0-9-]*$/);
export const digest = formatted(64, '64 lower-case hex digits', /^[0-9a-f]{64}$/);

const BASE64 = /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;
export const base64 = (limit: number) =>
  formatted(limit, 'canonical base64', {
    test: (value) => value !== '' && value.length % 4 === 0 && BASE64.test(value),
  });

export const instant = formatted(20, 'a UTC time such as 2026-01-31T09:30:00Z', {
  test: (value) =>
    /^[2-9]\d{3}-.{14}Z$/.test(value) && new Date(value).toJSON() === value.replace('Z', '.000Z'),
});

export const flag = scalar((value, path) =>
  typeof value === 'boolean' ? value : malformed(path, 'true or false'),
);

export function count(limit: number): Field<number> {
  return scalar((value, path) =>
    typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= limit
      ? value
      : malformed(path, `a whole number up to ${limit}`),
  );
}

export function oneOf<const T extends string>(choices: readonly T[]): Field<T> {
  return scalar(
    (value, path) => choices.find((choice) => choice === value) ?? malformed(path, choices.join(' | ')),
  );
}

/** The field, or the empty text. */
export function orEmpty(field: Field<string>): Field<string> {
  return scalar((value, path) => (value === '' ? '' : field.parse(value, path)));
}

/** The field, or null. It is encoded as a list of one or none. */
export function orNull<T>(field: Field<T>): Field<T | null> {
  return {
    parse: (value, path) => (value === null ? null : field.parse(value, path)),
    encode(value, out) {
      out.push(value === null ? '0' : '1');
      if (value !== null) field.encode(value, out);
    },
  };
}

export function list<T>(item: Field<T>, least: number, most: number): Field<readonly T[]> {
  return {
    parse(value, path) {
      if (!Array.isArray(value) || value.length < least || value.length > most) {
        malformed(path, `a list of ${least} to ${most}`);
      }
      return value.map((element: unknown, index) => item.parse(element, `${path}[${index}]`));
    },
    encode(value, out) {
      out.push(String(value.length));
      for (const element of value) item.encode(element, out);
    },
  };
}

export function asObject(value: unknown, path: string): Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) malformed(path, 'an object');
  return value as Record<string, unknown>;
}

/** An object with exactly these members, encoded in this order. */
export function struct<M extends Members>(members: M): Field<Struct<M>> & { readonly members: M } {
  const entries = Object.entries(members);
  return {
    members,
    parse(value, path) {
      const object = asObject(value, path);
      const unknown = Object.keys(object).find((name) => !Object.hasOwn(members, name));
      if (unknown !== undefined) {
        throw new ChirographError(say('unknownField', { path: `${path}.${excerpt(unknown.slice(0, 64))}` }));
      }
      const parsed: Record<string, unknown> = {};
      for (const [name, field] of entries) {
        if (object[name] === undefined)
          throw new ChirographError(say('missingField', { path: `${path}.${name}` }));
        parsed[name] = field.parse(object[name], `${path}.${name}`);
      }
      return parsed as Struct<M>;
    },
    encode(value, out) {
      for (const [name, field] of entries) field.encode(value[name], out);
    },
  };
}

/** A token or annex item: a `kind`, and members that only that kind's checker interprets. */
export type Tagged = { readonly kind: string } & Readonly<Record<string, string | readonly string[]>>;

const memberName = formatted(64, 'a member name of letters and digits', /^[a-z][A-Za-z0-9]*$/);
const memberText = text(LIMITS.token);
const memberList = list(memberText, 0, 32);

export const tagged: Field<Tagged> = {
  parse(value, path) {
    const object = asObject(value, path);
    const names = Object.keys(object).sort();
    if (names.length > 32) malformed(path, 'at most 32 members');
    const parsed: Record<string, string | readonly string[]> = {};
    for (const name of names) {
      const field = Array.isArray(object[name]) ? memberList : memberText;
      parsed[memberName.parse(name, path)] = field.parse(object[name], `${path}.${name}`);
    }
    const size = Object.values(parsed)
      .flat()
      .reduce((sum, member) => sum + utf8Length(member), 0);
    if (size > LIMITS.token) throw new ChirographError(say('tooLong', { path, limit: LIMITS.token }));
    return { kind: slug.parse(object.kind, `${path}.kind`), ...parsed };
  },
  encode(value, out) {
    const members = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    out.push(String(members.length));
    for (const [name, member] of members) {
      if (typeof member === 'string') out.push(name, 'text', member);
      else out.push(name, 'list', String(member.length), ...member);
    }
  },
};
