#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { explain } from '../core/text/error.ts';
import { EXIT, printError } from './terminal.ts';

interface CommandModule {
  define(command: Command): void;
}

/** Only the command that was asked for is loaded, so none pays for another's libraries. */
const COMMANDS: Record<string, [summary: string, load: () => Promise<CommandModule>]> = {
  demo: ['run a whole ceremony with practice keys', () => import('./commands/demo.ts')],
  verify: ['check signed PDFs, records or folders of them', () => import('./commands/verify.ts')],
  extract: ['print a PDF’s record', () => import('./commands/extract.ts')],
  render: ['make the PDF of a record again', () => import('./commands/render.ts')],
  disclose: ['check a disclosed phone or identity number', () => import('./commands/disclose.ts')],
  offer: ['sign an offer, as a file', () => import('./commands/offer.ts')],
  answer: ['sign or decline an offer file', () => import('./commands/answer.ts')],
  seal: ['take an answer file and seal the contract', () => import('./commands/seal.ts')],
  receipt: ['turn a receipt file into your copy of the PDF', () => import('./commands/receipt.ts')],
  key: ['make and manage this desk’s key', () => import('./commands/key.ts')],
  doctor: ['report this machine’s TPM, keys and libraries', () => import('./commands/doctor.ts')],
  settings: ['check a settings file for desks and kiosks', () => import('./commands/settings.ts')],
  token: ['explain one attestation token', () => import('./commands/token.ts')],
  trust: ['list and add roots, revocation lists and witnesses', () => import('./commands/trust.ts')],
  witness: ['vouch for a desk’s TPM or a Play Integrity token', () => import('./commands/witness.ts')],
  timestamp: ['add an RFC 3161 timestamp to a contract', () => import('./commands/timestamp.ts')],
  archive: ['add to, search, check, export and copy an archive', () => import('./commands/archive.ts')],
  frames: ['write a file’s animated code as pictures', () => import('./commands/frames.ts')],
  scan: ['read a file back from camera pictures', () => import('./commands/scan.ts')],
  serve: ['host the phone app for a trial', () => import('./commands/serve.ts')],
  relay: ['forward encrypted frames between remote signers', () => import('./commands/relay.ts')],
};

const asSentence = (summary: string): string => `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`;

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

const program = new Command('chirograph')
  .description('Sign a contract in person, and verify it offline.')
  .version(version, '--version', 'print the version')
  .showHelpAfterError('Add --help to see how to call it.')
  .exitOverride();

// A reader such as `head` may close the pipe early. That is not a failure of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printError(explain(error).text);
  process.exit(error.code === 'EPIPE' ? undefined : EXIT.unusable);
});

try {
  const asked = process.argv[2] === 'help' ? process.argv[3] : process.argv[2];
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).summary(summary).description(asSentence(summary));
    if (name === asked) (await load()).define(command);
  }
  await program.parseAsync(process.argv);
} catch (error) {
  if (!(error instanceof CommanderError)) printError(`chirograph: ${explain(error).text}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.unusable;
}
