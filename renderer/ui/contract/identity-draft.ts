import { utf8Length, type Random } from '../../../core/encoding/bytes.ts';
import { attachmentOf } from '../../../core/protocol/bundle.ts';
import { disclosureHash, newDisclosure, type Disclosure } from '../../../core/protocol/identity.ts';
import { identityField, type Identity } from '../../../core/protocol/record.ts';
import { ChirographError } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { identityWords as say } from './messages.ts';
import { refusalOf } from './refusal.ts';

/** What a signer has typed about themselves. */
export interface IdentityDraft {
  readonly name: string;
  readonly email: string;
  readonly phone: string;
  readonly identityNumber: string;
  readonly location: string;
  readonly photoConsent: boolean;
  /** A small JPEG. */
  readonly photo: Uint8Array | null;
}

export const EMPTY_IDENTITY: IdentityDraft = {
  name: '',
  email: '',
  phone: '',
  identityNumber: '',
  location: '',
  photoConsent: false,
  photo: null,
};

export type IdentityProblems = Partial<Record<keyof IdentityDraft, Message>>;

const MOST_NUMBER_BYTES = 200;

export function identityProblems(draft: IdentityDraft): IdentityProblems {
  const fields = identityField.members;
  const name = draft.name.trim();
  const email = draft.email.trim();
  const number = (text: string) => (utf8Length(text) > MOST_NUMBER_BYTES ? say('tooLong') : undefined);
  const location = draft.location.trim() && (coordinatesOf(draft.location) ?? '?');
  const problems: IdentityProblems = {
    name: name ? refusalOf(fields.name, name) : say('nameMissing'),
    email: email && !/^[^\s@]+@[^\s@]+$/.test(email) ? say('notEmail') : refusalOf(fields.email, email),
    phone: number(draft.phone),
    identityNumber: number(draft.identityNumber),
    location: refusalOf(fields.location, location) && say('notLocation'),
    photo: draft.photoConsent && !draft.photo ? say('photoMissing') : undefined,
  };
  return Object.fromEntries(Object.entries(problems).filter(([, problem]) => problem));
}

/** The identity to sign. Its salts are new each time, so two contracts cannot be linked by a hash. */
export function identityOf(
  draft: IdentityDraft,
  random: Random,
): { identity: Identity; photo?: Uint8Array; disclosures: Disclosure[] } {
  const [problem] = Object.values(identityProblems(draft));
  if (problem) throw new ChirographError(problem);
  const conceal = (kind: Disclosure['kind'], typed: string) =>
    typed.trim() ? newDisclosure(kind, typed.trim(), random) : undefined;
  const phone = conceal('phone', draft.phone);
  const number = conceal('identity', draft.identityNumber);
  const photo = (draft.photoConsent && draft.photo) || undefined;
  return {
    identity: {
      name: draft.name.trim(),
      email: draft.email.trim(),
      phoneHash: phone ? disclosureHash(phone) : '',
      identityHash: number ? disclosureHash(number) : '',
      photo: photo ? attachmentOf('photo.jpg', 'image/jpeg', photo).ref : null,
      location: coordinatesOf(draft.location) ?? '',
    },
    photo,
    disclosures: [phone, number].filter((disclosure) => disclosure !== undefined),
  };
}

/** Reads a position as map apps copy it, such as `(53.349805, -6.26031)`. `53,34` may be one number. */
function coordinatesOf(typed: string): string | undefined {
  const found = /^[\s(]*([+-]?\d+(?:\.\d+)?)°?[\s,;]+([+-]?\d+(?:\.\d+)?)°?[\s)]*$/.exec(
    typed.replaceAll('−', '-'),
  );
  const degrees = (text: string) =>
    Number(text)
      .toFixed(6)
      .replace(/0{1,5}$/, '');
  return /^\D*\d+,\d+\D*$/.test(typed) ? undefined : found?.slice(1).map(degrees).join(',');
}
