// A process that works on an archive as its parent asks, and kills itself at a given step on the disk.
import promises from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import Database from 'libsql';
import { openArchive } from '../../archive/archive.ts';
import { erase } from '../../archive/erase.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';

const [folder, fatalStep, tear] = process.argv.slice(2);
let steps = 0;

const isFatal = () => ++steps === Number(fatalStep);
const die = () => process.kill(process.pid, 'SIGKILL');

function watch(owner, name, counts = () => true) {
  const original = owner[name];
  owner[name] = function (...inputs) {
    if (counts(...inputs) && isFatal()) die();
    return original.apply(this, inputs);
  };
}

const sample = await promises.open(process.execPath);
const handle = Object.getPrototypeOf(sample);
await sample.close();
const { writeFile } = handle;
handle.writeFile = async function (data) {
  if (!isFatal()) return writeFile.call(this, data);
  const bytes = Buffer.from(data);
  await writeFile.call(
    this,
    bytes.subarray(0, Math.min(bytes.length - 1, Math.floor(bytes.length * Number(tear)))),
  );
  die();
};
watch(handle, 'sync');
watch(promises, 'open', (_, flags) => flags !== 'r');
for (const name of ['rename', 'unlink', 'rm', 'truncate']) watch(promises, name);
watch(Database.prototype, 'exec', (sql) => /COMMIT|VACUUM/.test(sql));
syncBuiltinESMExports();

const archive = await openArchive(folder, { create: true });
const index = new SearchIndex(archive);
const extras = {
  erase: (id) => erase(index, [id], { reason: 'privacy' }),
  search: (query) => index.search(query),
};
process.on('message', async ({ method, inputs }) => {
  process.send({ value: await (extras[method] ?? archive[method].bind(archive))(...inputs) });
});
process.send({});
