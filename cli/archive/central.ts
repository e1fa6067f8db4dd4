import type { Command } from 'commander';
import { centralSetting } from '../../archive/central/address.ts';
import { writeOutput } from '../files.ts';
import { EXIT, print, printError, printJson } from '../terminal.ts';
import { say } from './messages.ts';
import { addressOf, archiveOf, CENTRAL, subcommand, type Where } from './options.ts';

const AS_OWNER = 'the database, as a role that may create schemas and roles';

export function defineCentral(parent: Command): void {
  subcommand(parent, 'push', 'copy what is new to the central store')
    .option(CENTRAL, 'a connection file, or a URL with no password (default: the archive’s own)')
    .option('--json', 'print one line of JSON')
    .action(pushArchive);

  const central = parent
    .command('central')
    .description('set up the central PostgreSQL store, its roles and its desks');
  central
    .command('init')
    .description('make the tables in a database')
    .requiredOption(CENTRAL, AS_OWNER)
    .action(async (options: { central: string }) => {
      const { initCentral } = await import('../../archive/central/set-up.ts');
      const address = await addressOf(options.central);
      print(
        say((await initCentral(address)) ? 'initialised' : 'initialisedAlready', { address: address.shown })
          .text,
      );
    });

  const powers = { desk: 'can only append its own rows', office: 'can read every desk’s rows' };
  for (const kind of ['desk', 'office'] as const) {
    central
      .command(`add-${kind}`)
      .description(`make a role that ${powers[kind]}, or give it a new password`)
      .argument('<name>')
      .requiredOption(CENTRAL, AS_OWNER)
      .requiredOption('--out <file>', 'where to write its connection file')
      .action(async (name: string, { central, out }: { central: string; out: string }) => {
        const { addRole } = await import('../../archive/central/set-up.ts');
        await addRole(await addressOf(central), kind, name, (url) => writeOutput(out, `${url}\n`));
        print(say('roleMade', { name, path: out }).text);
      });
  }

  subcommand(central, 'connect', 'have this archive, and the desk that uses it, push to a central store')
    .argument('<file>', 'the desk’s connection file')
    .action(async (file: string, options: Where) => {
      const { connectCentral } = await import('../../archive/central/desk-link.ts');
      const address = await addressOf(file);
      await connectCentral(await archiveOf(options, true), address);
      print(say('connected', { address: address.shown }).text);
    });

  subcommand(central, 'disconnect', 'stop pushing, and forget the password').action(
    async (options: Where) => {
      await centralSetting.write(await archiveOf(options), null);
      print(say('disconnected').text);
    },
  );
}

async function pushArchive(options: Where): Promise<void> {
  const { push } = await import('../../archive/central/push.ts');
  const { requireCentral } = await import('../../archive/central/desk-link.ts');
  const archive = await archiveOf(options);
  const pushed = await push(
    archive,
    await (options.central ? addressOf(options.central) : requireCentral(archive)),
  );
  const { head, entries, contracts, problems } = pushed;
  if (problems.length > 0) process.exitCode = EXIT.failed;
  if (options.json) return printJson(pushed);
  for (const problem of problems) printError(problem.text);
  print(
    say(problems.length > 0 ? 'pushedPart' : 'pushed', { sequence: head.sequence, entries, contracts }).text,
  );
}
