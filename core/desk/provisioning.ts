// One file that sets up many desks: any members of settings.json, and with them `templates` and `trust`.
import { z } from 'zod';
import { buildTrustStore, type ShippedRoots, type TrustFile } from '../attestation/trust/build.ts';
import { say as trustWords } from '../attestation/trust/messages.ts';
import { fromBase64, toBase64 } from '../encoding/bytes.ts';
import { parseTemplate, type Template } from '../terms/template.ts';
import { ChirographError } from '../text/error.ts';
import { say } from './messages.ts';
import { checkSettings, settingsObject, type Settings } from './settings.ts';

export const PROVISIONING_LIMIT = 50_000_000;

export interface Provisioning {
  /** Only the members that the file names. */
  readonly settings: Partial<Settings>;
  /** Undefined where the file has no such member. */
  readonly templates: readonly Template[] | undefined;
  readonly trust: readonly TrustFile[];
}

const extras = z.object({
  templates: z.array(z.unknown()).optional(),
  trust: z.array(z.strictObject({ name: z.string().min(1).max(255), base64: z.base64() })).default([]),
});

/** Checks all of the file, so that a desk never applies half of one. */
export async function readProvisioning(file: Uint8Array, roots: ShippedRoots): Promise<Provisioning> {
  const { templates, trust, ...given } = settingsObject(file);
  const settings = Object.entries(checkSettings(given)).filter(([name]) => name in given);
  const { data, error } = extras.safeParse({ templates, trust });
  if (!data) {
    const [issue] = error.issues;
    throw new ChirographError(
      say('badSetting', { name: issue?.path.join('.') ?? '', cause: issue?.message ?? '' }),
    );
  }
  const files = data.trust.map(({ name, base64 }) => ({ name, bytes: fromBase64(base64) }));
  for (const { name, refused } of files.length > 0 ? (await buildTrustStore(roots, files)).report : []) {
    if (refused) throw new ChirographError(trustWords('refused', { file: name, cause: refused }));
  }
  return {
    settings: Object.fromEntries(settings),
    templates: data.templates?.map(parseTemplate),
    trust: files,
  };
}

/** The name stays behind, so that each new desk opens at the first run and makes a key of its own. */
export function writeProvisioning(
  { name: _name, ...settings }: Settings,
  templates: readonly Template[],
  trust: readonly TrustFile[],
): string {
  const files = trust.map(({ name, bytes }) => ({ name, base64: toBase64(bytes) }));
  return `${JSON.stringify({ ...settings, templates, trust: files }, null, 2)}\n`;
}
