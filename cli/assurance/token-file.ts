// A token as a file. It may sit among notes of its own, and may name other files for its intermediates and its
// registration, so this keeps the members of its kind and puts those files' contents in their place.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { TOKEN_KINDS } from '../../core/attestation/assess.ts';
import { isObject, readJsonObject, textOr, type JsonObject } from '../../core/attestation/json.ts';
import { LONGEST_CHAIN } from '../../core/attestation/x509/path.ts';
import { textOfFile } from '../../core/attestation/x509/pem.ts';
import { toBase64, utf8 } from '../../core/encoding/bytes.ts';
import type { Token } from '../../core/protocol/record.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { readInput } from '../files.ts';
import { say } from './messages.ts';

const FILE_LIMIT = 4_000_000;
const CERTIFICATE_FILE = /\.\w{2,4}$/;

export async function readTokenFile(path: string): Promise<{ token: Token; warnings: Message[] }> {
  const warnings: Message[] = [];
  /** Beside the token, in the folder above it, or where the command runs. */
  const find = (name: string): string | undefined => {
    const found = [dirname(path), resolve(dirname(path), '..'), '.']
      .map((base) => resolve(base, name))
      .find(isFile);
    if (!found) warnings.push(say('linkMissing', { path: name.slice(0, 200) }));
    return found;
  };

  const { intermediates, registration, ...json } = await readTokenJson(path);
  const linked: Record<string, unknown> = { intermediates };
  if (Array.isArray(intermediates))
    linked.intermediates = (
      await Promise.all(
        intermediates.slice(0, LONGEST_CHAIN).map((entry) => intermediateOf(textOr(entry), find)),
      )
    ).flat();
  const file = typeof registration === 'string' ? find(registration) : undefined;
  const inner = file ? await readTokenJson(file) : registration;
  if (isObject(inner)) linked.registration = tokenOf(inner);
  return { token: tokenOf({ ...json, ...linked }), warnings };
}

async function intermediateOf(entry: string, find: (name: string) => string | undefined): Promise<string[]> {
  if (entry.includes('-----BEGIN ')) return [toBase64(utf8(entry))];
  if (!CERTIFICATE_FILE.test(entry)) return [entry];
  const file = find(entry);
  return file ? [toBase64(await readInput(file, FILE_LIMIT))] : [];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function readTokenJson(path: string): Promise<JsonObject> {
  const bytes = await readInput(path, FILE_LIMIT);
  try {
    const json = readJsonObject(textOfFile(bytes));
    if (typeof json.kind === 'string') return json;
  } catch {
    // One message serves every way of not being a token.
  }
  throw new ChirographError(say('notToken', { path, example: 'webauthn-registration' }));
}

function tokenOf(json: JsonObject): Token {
  const kind = textOr(json.kind).slice(0, 64);
  const members = (TOKEN_KINDS.get(kind)?.members ?? []).filter((name) => (json[name] ?? null) !== null);
  return { ...Object.fromEntries(members.map((name) => [name, memberOf(json[name])])), kind };
}

/** An object becomes JSON text. What is nested too deeply for that becomes a member that no kind accepts. */
function memberOf(value: unknown): string | string[] {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map((item) => (typeof item === 'string' ? item : '?'));
  try {
    return JSON.stringify(value);
  } catch {
    return '?';
  }
}
