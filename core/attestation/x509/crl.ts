// Certificate revocation lists (RFC 5280, section 5).
import { readSigned, type Signed } from './certificate.ts';
import { childrenOf, isTime, readElement, serialOf, TAG, timeOf } from './der.ts';
import { readName, type Name } from './name.ts';

export interface Crl extends Signed {
  readonly issuer: Name;
  readonly thisUpdate: number;
  readonly nextUpdate: number | null;
  readonly serials: ReadonlySet<string>;
}

export function parseCrl(bytes: Uint8Array): Crl {
  const signed = readSigned(readElement(bytes));
  const fields = childrenOf(signed.body);
  const [, issuer, thisUpdate, ...optional] = fields.slice(fields[0]?.tag === TAG.integer ? 1 : 0);
  const entries = optional.find((field) => field.tag === TAG.sequence);
  return {
    ...signed,
    issuer: readName(issuer),
    thisUpdate: timeOf(thisUpdate),
    nextUpdate: isTime(optional[0]) ? timeOf(optional[0]) : null,
    serials: new Set(entries && childrenOf(entries).map((entry) => serialOf(childrenOf(entry)[0]))),
  };
}
