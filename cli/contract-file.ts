import { shippedFonts } from '../archive/shipped-fonts.ts';
import type { TrustStore } from '../core/attestation/trust-store.ts';
import { renderPdf } from '../core/pdf/render.ts';
import { missingFiles, withFiles, type Bundle } from '../core/protocol/bundle.ts';
import { LIMITS } from '../core/protocol/limits.ts';
import { ChirographError } from '../core/text/error.ts';
import { readInput, writeOutput } from './files.ts';
import { say } from './messages.ts';
import { print, printError } from './terminal.ts';

/** Adds files that did not travel with a record. Each is checked against the signed hash. */
export async function withFilesAt<B extends Bundle>(bundle: B, paths: readonly string[] = []): Promise<B> {
  let result = bundle;
  for (const path of paths) {
    const bytes = await readInput(path, LIMITS.attachments);
    try {
      result = withFiles(result, [bytes]);
    } catch (cause) {
      throw new ChirographError(say('notNamed', { path }), { cause });
    }
  }
  return result;
}

export function pdfOf(bundle: Bundle, trust: TrustStore): Promise<Uint8Array> {
  for (const { name } of missingFiles(bundle)) printError(say('fileLeftOut', { name }).text);
  return renderPdf(bundle, { fonts: shippedFonts, trust });
}

export async function writeAndSay(path: string, bytes: Uint8Array): Promise<void> {
  await writeOutput(path, bytes);
  print(say('wrote', { path }).text);
}
