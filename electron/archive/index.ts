import { openArchive } from '../../archive/archive.ts';
import { findBackup } from '../../archive/backup/manifest.ts';
import { backupStatus, lastBackup } from '../../archive/backup/status.ts';
import { centralSetting, parseAddress, type Address } from '../../archive/central/address.ts';
import { centralStatus } from '../../archive/central/push-status.ts';
import { readCounter } from '../../archive/checkpoint.ts';
import { parseAct } from '../../archive/details.ts';
import { archiveCalls } from '../../core/desk/archive.ts';
import { decodeUnicode } from '../../core/encoding/unicode-file.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import { archiveFolderOf } from '../archive-folder.ts';
import { consentTo } from '../consent.ts';
import type { Desk } from '../desk.ts';
import { chooseFolder, saveFile } from '../dialogs.ts';
import { implement } from '../ipc/service.ts';
import { settingsOf } from '../settings.ts';
import { trustOf } from '../trust.ts';
import { acceptedMarks, acceptMarks } from './accepted.ts';
import { backgroundTroubles, journalKeyOf, nextRound, startBackground, wake } from './background.ts';
import { say } from './messages.ts';
import { announce, runJob } from './run-job.ts';

export const service = implement(archiveCalls, (desk) => {
  const archive = async () => openArchive(await archiveFolderOf(desk), { create: true });
  /** The page never names a path, so what the operator picked is remembered here. */
  const picked: { place?: string; backup?: string } = {};
  let shownMarks: readonly string[] = [];
  let counted: { day: string; ids: Promise<string[]> } | undefined;
  const changing = <T>(change: Promise<T>): Promise<T> =>
    change.finally(() => {
      announce(desk, { kind: 'changed' });
      wake(desk);
    });
  startBackground(desk);

  return {
    async status() {
      const opened = await archive();
      const backup = await backupStatus(opened, (await settingsOf(desk)).backupDays);
      return {
        folder: opened.folder,
        backup,
        central: await centralStatus(opened),
        troubles: backgroundTroubles(),
      };
    },
    search: (query) => runJob(desk, 'search', query),
    open: async (contract) => runJob(desk, 'open', contract, await trustOf(desk)),
    saveCopy: async (contract) =>
      saveFile(desk, `contract-${contract.id.slice(0, 8)}.pdf`, await runJob(desk, 'pdf', contract)),
    receipt: (contract) => runJob(desk, 'receipt', contract),
    import: async ({ bytes }) => changing(runJob(desk, 'import', bytes, await trustOf(desk))),
    async timestamp(contract) {
      const { timestampUrl } = await settingsOf(desk);
      return changing(runJob(desk, 'timestamp', contract, timestampUrl, await trustOf(desk)));
    },
    acts: (id) => runJob(desk, 'acts', id),
    note: ({ id, act }) => changing(runJob(desk, 'note', id, parseAct(act))),
    async countBefore(day) {
      counted = { day, ids: runJob(desk, 'datedBefore', day) };
      return (await counted.ids).length;
    },
    async eraseCounted(day) {
      if (counted?.day !== day) throw new ChirographError(say('countFirst'));
      await changing(runJob(desk, 'erase', await counted.ids, { reason: 'retention' }));
    },
    erase: ({ id, reason, note }) => changing(runJob(desk, 'erase', [id], { reason, note })),
    exportJournal: async (options) =>
      saveFile(desk, `journal.${options.format}`, await runJob(desk, 'exportJournal', options)),
    async check({ copies }) {
      const [trust, accept] = [await trustOf(desk), await acceptedMarks(desk.home)];
      const summary = await runJob(desk, 'check', { trust, copies, accept, ...(await counterOf(desk)) });
      shownMarks = summary.lasting.map(({ mark }) => mark);
      return summary;
    },
    async accept(marks) {
      if (!marks.every((mark) => shownMarks.includes(mark))) throw new ChirographError(say('checkFirst'));
      await acceptMarks(desk.home, marks);
    },

    async backupPlace({ choose }) {
      const place = choose ? await chooseFolder(desk) : (await lastBackup.read(await archive()))?.folder;
      if (!place) return null;
      const found = await runJob(desk, 'backupPlace', place);
      picked.place = place;
      return found;
    },
    backUp: (passphrase) => changing(runJob(desk, 'backUp', required(picked.place), passphrase)),
    async chooseBackup() {
      const place = await chooseFolder(desk);
      if (!place) return null;
      const { folder, manifest } = await findBackup(place);
      picked.backup = folder;
      return { folder, madeAt: manifest.madeAt, entries: manifest.head.sequence };
    },
    async restore(passphrase) {
      // An archive too damaged to open is the very one to restore.
      const open = await archive()
        .then((opened) => opened.openCeremonies())
        .catch(() => []);
      if (open.length > 0) throw new ChirographError(say('ceremonyOpen'));
      return changing(runJob(desk, 'restore', required(picked.backup), passphrase));
    },

    async connectCentral(file) {
      const address = parseAddress(decodeUnicode(file));
      await consentTo(desk, await settingsOf(desk), 'central', hostOf(address));
      await changing(runJob(desk, 'connectCentral', address));
    },
    disconnectCentral: async () => changing(centralSetting.write(await archive(), null)),
    pushNow: () => nextRound(desk),
  };
});

/** As node-postgres reads it: the last `host` parameter goes before the URL's own host. */
function hostOf({ url }: Address): string {
  const { searchParams, host } = new URL(url);
  return searchParams.getAll('host').at(-1) || host || 'localhost';
}

function required(folder: string | undefined): string {
  if (!folder) throw new ChirographError(say('chooseFirst'));
  return folder;
}

async function counterOf(desk: Desk) {
  try {
    const key = await journalKeyOf(desk);
    return key ? { counter: await readCounter(key, desk.home) } : {};
  } catch (error) {
    return { tpmTrouble: explain(error) };
  }
}
