// The desk's settings.json. Every member has a default, so a file needs only what differs.
import { z } from 'zod';
import { decodeUnicode } from '../encoding/unicode-file.ts';
import { ChirographError } from '../text/error.ts';
import { appUrlSetting, relaySettings } from './channels-settings.ts';
import { call } from './feature.ts';
import { keySettings } from './key-settings.ts';
import { adminPinSetting, kioskSettings } from './kiosk-settings.ts';
import { language } from './language.ts';
import { LOGO_LIMIT } from './limits.ts';
import { say } from './messages.ts';

export const SETTINGS_FILE = 'settings.json';
const VERSION = 1;

const line = (length: number) =>
  z
    .string()
    .max(length)
    .regex(/^[^\0-\x1f]*$/);

export const settingsSchema = z.strictObject({
  version: z.literal(VERSION).default(VERSION),
  /** The name that the desk signs with. Empty until the first run is done. */
  name: line(100).default(''),
  /** Shown beside the name. It is in no contract. */
  logo: z
    .string()
    .max(LOGO_LIMIT)
    .regex(/^(data:image\/png;base64,[A-Za-z0-9+/]+=*)?$/)
    .default(''),
  /** The operator's language. Null follows the system's. */
  language: language.nullable().default(null),
  /** What each visitor's screens start in. */
  visitorLanguage: language.default('en'),
  /** Where visitors get the phone app. */
  appUrl: appUrlSetting.default(''),
  /** Sign with a software key, and mark every record as practice. */
  practice: z.boolean().default(false),
  /** Relative to the home folder, unless it is absolute. */
  archiveFolder: line(4096).min(1).default('archive'),
  /** Remind the operator once an entry has gone this many days without a backup. */
  backupDays: z.int().min(1).max(366).default(7),
  keys: keySettings.prefault({}),
  /** The least that a visitor's key must prove, and what happens below it. */
  minimum: z.enum(['none', 'witnessed', 'hardware']).default('witnessed'),
  belowMinimum: z.enum(['ask', 'refuse']).default('ask'),
  offerMinutes: z.int().min(1).max(43_200).default(60),
  /** What a new contract's form starts with. */
  terms: z
    .strictObject({
      currency: z
        .string()
        .regex(/^([A-Z]{3})?$/)
        .default(''),
      jurisdiction: line(100).default(''),
      /** Empty for the language of the operator's screens. */
      language: z
        .string()
        .max(35)
        .regex(/^([a-z]{2,3}(-[A-Za-z0-9]{1,8})*)?$/)
        .default(''),
    })
    .prefault({}),
  /** Ask for a notary's journal fields before each seal. */
  notary: z.boolean().default(false),
  /** An RFC 3161 authority to ask at each seal. Empty for none. */
  timestampUrl: z.union([z.literal(''), z.url({ protocol: /^https?$/ }).max(2000)]).default(''),
  /** The relay for remote signers, and the phone app that its links open. Null for none. */
  relay: relaySettings.nullable().default(null),
  adminPin: adminPinSetting.default(''),
  kiosk: kioskSettings.prefault({}),
});

export type Settings = z.output<typeof settingsSchema>;

export function checkSettings(value: unknown): Settings {
  const version = z.object({ version: z.number() }).safeParse(value).data?.version ?? VERSION;
  if (version > VERSION) throw new ChirographError(say('newerSettings'));
  const result = settingsSchema.safeParse(value);
  if (result.data?.kiosk.enabled && !result.data.adminPin) throw new ChirographError(say('kioskNeedsPin'));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue?.code === 'unrecognized_keys') {
    throw new ChirographError(say('unknownSetting', { name: [...issue.path, issue.keys[0]].join('.') }));
  }
  if (!issue?.path.length) throw new ChirographError(say('settingsNotJson'));
  throw new ChirographError(say('badSetting', { name: issue.path.join('.'), cause: issue.message }));
}

/** Reads settings.json, however an editor saved it. */
export const readSettings = (file: Uint8Array): Settings => checkSettings(settingsObject(file));

export function settingsObject(file: Uint8Array): Record<string, unknown> {
  const text = decodeUnicode(file);
  try {
    return z.looseObject({}).parse(JSON.parse(text));
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw new ChirographError(say('settingsNotJson'), { cause });
    throw new ChirographError(say('settingsSyntax', { cause: cause.message }), { cause });
  }
}

/** Libraries that the main process loads, a path that it writes to, and the hash of a PIN. */
const NOT_FROM_A_PAGE: readonly (keyof Settings)[] = ['keys', 'archiveFolder', 'adminPin'];

export const settingsCalls = {
  read: call(z.void()).returns<Settings>(),
  /** Replaces the top-level members given. The result is validated whole before it is stored. */
  change: call(
    z.record(z.string(), z.unknown()).refine((changes) => !NOT_FROM_A_PAGE.some((name) => name in changes)),
  ).returns<Settings>(),
};
