// `chirograph/node`: what the library needs from a machine, read from the package's own files.
import { stat } from 'node:fs/promises';
import { shippedFonts } from '../archive/shipped-fonts.ts';
import { loadTrust } from '../archive/trust-folder.ts';
import { say } from '../core/attestation/trust/messages.ts';
import type { VerifyOptions } from '../core/pdf/verify-file.ts';
import { ChirographError } from '../core/text/error.ts';
import { nodeP256 } from '../native/p256.ts';

/**
 * The shipped fonts and roots, with the files in `trustFolders`. A folder or file that cannot be used is an
 * error, since it may be a revocation list.
 */
export async function loadOptions({
  trustFolders = [],
}: { trustFolders?: readonly string[] } = {}): Promise<VerifyOptions> {
  await Promise.all(trustFolders.map((folder) => stat(folder)));
  const { trust, report } = await loadTrust(trustFolders);
  for (const { name, refused } of report) {
    if (refused) throw new ChirographError(say('refused', { file: name, cause: refused }));
  }
  return { fonts: shippedFonts, trust, p256: nodeP256 };
}
