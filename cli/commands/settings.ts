import type { Command } from 'commander';
import { shippedRoots } from '../../archive/trust-folder.ts';
import { say } from '../../core/desk/messages.ts';
import { PROVISIONING_LIMIT, readProvisioning } from '../../core/desk/provisioning.ts';
import { ChirographError } from '../../core/text/error.ts';
import { readInput } from '../files.ts';
import { EXIT, print, printError } from '../terminal.ts';

export function define(command: Command): void {
  command
    .command('check')
    .description('check a settings file as a desk would, and change nothing')
    .argument('<file>', 'a settings.json, or a file exported from a desk')
    .action(async (path: string) => {
      const file = await readInput(path, PROVISIONING_LIMIT);
      try {
        const { settings, templates = [], trust } = await readProvisioning(file, await shippedRoots());
        const counts = {
          settings: Object.keys(settings).length,
          templates: templates.length,
          trust: trust.length,
        };
        print(say('usable', counts).text);
      } catch (error) {
        if (!(error instanceof ChirographError)) throw error;
        printError(error.message);
        process.exitCode = EXIT.failed;
      }
    });
}
