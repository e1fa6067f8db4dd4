// Writes a graph of objects as a PDF file. The same graph always gives the same bytes.
import { zlibSync } from 'fflate';
import { toHex } from '../../encoding/bytes.ts';
import { deref, Dict, Ref, Stream, type Value } from './objects.ts';
import { latin1, latin1Bytes } from './strings.ts';

/** Attachments this large are mostly packed already, and a phone would spend seconds to gain nothing. */
const LARGE = 1_000_000;

export function writePdf(trailer: Dict): Uint8Array {
  const numbers = new Map<Dict | Value[], number>();
  const spell = (value: Value): string => {
    const target = deref(value);
    if (!(target instanceof Dict || Array.isArray(target))) return spellScalar(target);
    if (!(value instanceof Ref || target instanceof Stream)) return spellContainer(target);
    if (!numbers.has(target)) numbers.set(target, numbers.size + 1);
    return `${numbers.get(target)} 0 R`;
  };
  const spellEntries = (dict: Dict) =>
    [...dict.entries]
      .filter(([key, value]) => deref(value) !== null && !(key === 'Length' && dict instanceof Stream))
      .map(([key, value]) => `${spellScalar(key)} ${spell(value)}`)
      .join(' ');
  const spellContainer = (target: Dict | Value[]) =>
    target instanceof Dict ? `<<${spellEntries(target)}>>` : `[${target.map(spell).join(' ')}]`;

  const out = new Parts();
  const roots = spellEntries(trailer);
  let table = '0000000000 65535 f \n';
  out.add('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n');
  for (const [target, number] of numbers) {
    table += `${String(out.length).padStart(10, '0')} 00000 n \n`;
    out.add(`${number} 0 obj\n`);
    if (target instanceof Stream) {
      const data = target.compress
        ? zlibSync(target.data, { level: target.data.length > LARGE ? 1 : 6 })
        : target.data;
      const filter = target.compress ? ' /Filter /FlateDecode' : '';
      out.add(`<<${spellEntries(target)}${filter} /Length ${data.length}>>\nstream\n`, data, '\nendstream');
    } else out.add(spellContainer(target));
    out.add('\nendobj\n');
  }
  const size = numbers.size + 1;
  out.add(`xref\n0 ${size}\n${table}trailer\n<<${roots} /Size ${size}>>\nstartxref\n${out.length}\n%%EOF\n`);
  return out.join();
}

/** PDF has no exponents. What is finer than 1e-12 or larger than 1e14 is beyond every viewer. */
export function spellNumber(value: number): string {
  const bounded = Math.max(-1e14, Math.min(1e14, value || 0));
  const shortest = String(bounded);
  if (/^-?\d+(\.\d{1,12})?$/.test(shortest)) return shortest;
  return bounded
    .toFixed(12)
    .replace(/\.?0+$/, '')
    .replace(/^-0$/, '0');
}

function spellScalar(value: null | boolean | number | string | Uint8Array): string {
  if (typeof value === 'number') return spellNumber(value);
  if (typeof value === 'string') {
    return `/${value.replace(/[^!-~]|[#%()/<>[\]{}]/g, (byte) => `#${toHex(latin1Bytes(byte))}`)}`;
  }
  if (!(value instanceof Uint8Array)) return String(value);
  const printable = value.every((byte) => byte >= 0x20 && byte < 0x7f);
  return printable ? `(${latin1(value).replace(/[()\\]/g, '\\$&')})` : `<${toHex(value)}>`;
}

class Parts {
  length = 0;
  readonly #parts: Uint8Array[] = [];

  add(...parts: (string | Uint8Array)[]): void {
    for (const part of parts) {
      this.#parts.push(typeof part === 'string' ? latin1Bytes(part) : part);
      this.length += part.length;
    }
  }

  join(): Uint8Array {
    const bytes = new Uint8Array(this.length);
    let at = 0;
    for (const part of this.#parts) {
      bytes.set(part, at);
      at += part.length;
    }
    return bytes;
  }
}
