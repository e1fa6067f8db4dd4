// The home's templates/ holds one JSON file a template. It starts as a copy of the shipped ones.
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { writeDurably } from '../../archive/durable.ts';
import type { TemplateList } from '../../core/desk/templates.ts';
import { LIMITS } from '../../core/protocol/limits.ts';
import { say } from '../../core/terms/messages.ts';
import { readTemplate, writeTemplate, type Template } from '../../core/terms/template.ts';
import { ChirographError, explain } from '../../core/text/error.ts';

const SHIPPED = new URL('../../assets/templates/', import.meta.url);

export async function listTemplates(home: string): Promise<TemplateList> {
  const { found, problems } = await scan(await folderIn(home));
  const templates = [...new Map(found.map(({ template }) => [template.id, template])).values()];
  return { templates: templates.sort((a, b) => a.name.localeCompare(b.name)), problems };
}

export async function saveTemplate(home: string, template: Template): Promise<void> {
  const folder = await folderIn(home);
  const path = (await pathsOf(folder, template.id)).at(-1) ?? join(folder, `${template.id}.json`);
  await writeDurably(path, writeTemplate(template));
}

export async function removeTemplate(home: string, id: string): Promise<void> {
  for (const path of await pathsOf(await folderIn(home), id)) await rm(path);
}

/** A file that was copied in by hand may have any name, so a template is found by the id inside it. */
async function pathsOf(folder: string, id: string): Promise<string[]> {
  return (await scan(folder)).found.filter(({ template }) => template.id === id).map(({ path }) => path);
}

async function scan(folder: string) {
  const found: { path: string; template: Template }[] = [];
  const problems = [];
  for (const name of (await readdir(folder)).filter((file) => /^[^.].*\.json$/i.test(file)).sort()) {
    const path = join(folder, name);
    try {
      if ((await stat(path)).size > LIMITS.record) throw new ChirographError(say('tooLarge'));
      found.push({ path, template: readTemplate(await readFile(path)) });
    } catch (error) {
      problems.push(say('templateSkipped', { name, cause: explain(error) }));
    }
  }
  return { found, problems };
}

const seeding = new Map<string, Promise<void>>();

async function folderIn(home: string): Promise<string> {
  const folder = join(home, 'templates');
  if (!existsSync(folder) && !seeding.has(folder)) {
    seeding.set(
      folder,
      seed(folder).finally(() => seeding.delete(folder)),
    );
  }
  await seeding.get(folder);
  return folder;
}

async function seed(folder: string): Promise<void> {
  const partial = `${folder}.partial`;
  await mkdir(partial, { recursive: true, mode: 0o700 });
  for (const name of await readdir(SHIPPED)) {
    await writeDurably(join(partial, name), await readFile(new URL(name, SHIPPED)));
  }
  await rename(partial, folder);
}
