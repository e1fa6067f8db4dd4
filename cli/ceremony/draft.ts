// The flags that say what is to be signed, shared by `demo` and `offer`.
import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { isPdf } from '../../core/pdf/extract.ts';
import { inspectDocument } from '../../core/pdf/inspect.ts';
import type { Attachment } from '../../core/protocol/bundle.ts';
import type { Draft } from '../../core/protocol/initiator.ts';
import { LIMITS } from '../../core/protocol/limits.ts';
import { say as recordWords } from '../../core/protocol/messages.ts';
import { BLANK_TERMS, ROLES, type Role, type Terms } from '../../core/protocol/record.ts';
import { parseAmount } from '../../core/terms/amount.ts';
import { attachFile, signableName } from '../../core/terms/attachment.ts';
import { draftWarnings } from '../../core/terms/draft-warnings.ts';
import { readTermsFile } from '../../core/terms/terms-file.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { readInput } from '../files.ts';
import { readSecret } from '../key/secret-input.ts';
import { repeated, wholeNumber } from '../options.ts';
import { say } from './messages.ts';

export interface DraftOptions extends Partial<Omit<Terms, 'title' | 'details'>> {
  readonly terms?: string;
  readonly encoding?: string;
  readonly attach?: string[];
  readonly signers?: number;
  readonly role?: Role[];
}

export function withDraftOptions(command: Command): Command {
  return command
    .option('--terms <file>', 'text, Markdown or .docx: the first line is the title, the rest the details')
    .option('--encoding <name>', 'the code page of --terms, when the guess is wrong')
    .option(
      '--attach <file>',
      'the first PDF is the contract’s document; other files are evidence (may be repeated)',
      repeated,
    )
    .option('--signers <n>', 'how many sign, from 1 to 16 (default: 2)', wholeNumber(1, LIMITS.signers))
    .addOption(new Option('--role <roles...>', 'each signer’s role, in order').choices(ROLES))
    .option('--amount <decimal>', 'the contract’s amount')
    .option('--currency <code>', 'such as EUR')
    .option('--type <text>', 'such as Sale')
    .option('--category <text>', 'such as Goods')
    .option('--language <tag>', 'the language of the terms and of the PDF (default: en)')
    .option('--jurisdiction <text>', 'whose law applies');
}

/** `fallback` is used when the flags give neither terms nor a document. */
export async function draftFrom(
  options: DraftOptions,
  fallback?: Partial<Terms>,
): Promise<{ draft: Draft; warnings: Message[] }> {
  const roles = options.role ?? Array.from({ length: options.signers ?? 2 }, (): Role => 'party');
  if (options.signers && options.signers !== roles.length) {
    throw new ChirographError(say('rolesAndSigners', { roles: roles.length, signers: options.signers }));
  }
  const text = options.terms === undefined ? undefined : await termsAt(options.terms, options.encoding);
  const { document, evidence, warnings } = await attachmentsAt(options.attach ?? []);
  const title = text?.title ?? document?.ref.name.replace(/(?<=.)\.pdf$/i, '');
  if (title === undefined && !fallback) throw new ChirographError(say('noTerms'));

  const base = {
    ...BLANK_TERMS,
    ...(title === undefined ? fallback : { title, details: text?.details ?? '' }),
  };
  const terms: Terms = {
    ...base,
    type: options.type ?? base.type,
    category: options.category ?? base.category,
    amount: options.amount === undefined ? base.amount : exactAmount(options.amount),
    currency: options.currency?.toUpperCase() ?? base.currency,
    language: options.language ?? base.language,
    jurisdiction: options.jurisdiction ?? base.jurisdiction,
  };
  if (terms.amount && !terms.currency) throw new ChirographError(say('currencyMissing'));
  const draft = { terms, document, evidence, roles };
  const guessed = text?.encoding && !options.encoding ? [say('encodingAdvice')] : [];
  return {
    draft,
    warnings: [
      ...(text?.warnings ?? []),
      ...guessed,
      ...warnings,
      ...(await draftWarnings(draft, shippedFonts)),
    ],
  };
}

async function termsAt(path: string, encoding: string | undefined) {
  const bytes = await readInput(path, LIMITS.attachments);
  try {
    return readTermsFile(path, bytes, encoding);
  } catch (cause) {
    throw new ChirographError(say('about', { path, cause: explain(cause) }), { cause });
  }
}

async function attachmentsAt(paths: readonly string[]) {
  let document: Attachment | undefined;
  const evidence: Attachment[] = [];
  const warnings: Message[] = [];
  let size = 0;
  for (const path of paths) {
    const bytes = await readInput(path, LIMITS.attachments);
    size += bytes.length;
    if (size > LIMITS.attachments) throw new ChirographError(recordWords('attachmentsTooLarge'));
    if (!document && (isPdf(bytes) || /\.pdf$/i.test(path))) {
      const found = await documentAt(path, bytes);
      document = found.document;
      evidence.push(...found.evidence);
      warnings.push(...found.warnings.map((cause) => say('about', { path, cause })));
    } else {
      evidence.push(attachFile(basename(path), bytes));
    }
  }
  return { document, evidence, warnings };
}

async function documentAt(path: string, bytes: Uint8Array) {
  const name = signableName(basename(path));
  let found = await inspectDocument(bytes, { fonts: shippedFonts, name });
  if (found.outcome === 'password') {
    const password = await readSecret({ kind: 'pin', prompt: say('passwordPrompt', { name }) }).catch(
      () => undefined,
    );
    if (password) found = await inspectDocument(bytes, { fonts: shippedFonts, name, password });
  }
  if (found.outcome !== 'ready') throw new ChirographError(say('about', { path, cause: found.reason }));
  return found;
}

function exactAmount(typed: string): string {
  const reading = parseAmount(typed);
  if (reading.kind === 'exact') return reading.value;
  if (reading.kind === 'invalid') throw new ChirographError(reading.reason);
  throw new ChirographError(
    say('ambiguousAmount', { typed, whole: reading.whole, fraction: reading.fraction }),
  );
}
