// JSON that others wrote: client data, metadata and verdicts. Unlike a record, it may hold any number.
import { fromUtf8 } from '../encoding/bytes.ts';
import { damaged, parsing } from './refusal.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function readJsonObject(json: Uint8Array | string): JsonObject {
  const value: unknown = parsing('JSON', () => JSON.parse(typeof json === 'string' ? json : fromUtf8(json)));
  return isObject(value) ? value : damaged('JSON');
}

export const objectOr = (value: unknown): JsonObject => (isObject(value) ? value : {});
export const listOr = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textOr = (value: unknown): string => (typeof value === 'string' ? value : '');
export const textsOr = (value: unknown): string[] => listOr(value).filter((item) => typeof item === 'string');
