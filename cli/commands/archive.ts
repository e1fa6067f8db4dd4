import type { Command } from 'commander';
import { defineAdd } from '../archive/add.ts';
import { defineBackup } from '../archive/backup.ts';
import { defineCentral } from '../archive/central.ts';
import { defineCheck } from '../archive/check.ts';
import { defineErase } from '../archive/erase.ts';
import { defineExport } from '../archive/export.ts';
import { defineSearch } from '../archive/search.ts';

export function define(command: Command): void {
  command.description('Keep sealed contracts with a tamper-evident journal, on one desk or across many.');
  const parts = [
    defineAdd,
    defineSearch,
    defineCheck,
    defineExport,
    defineErase,
    defineBackup,
    defineCentral,
  ];
  for (const definePart of parts) definePart(command);
}
