import { useState } from 'react';
import { MOST_PDF_BYTES } from '../../../core/pdf/limits.ts';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { useAction } from '../../ui/index.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { archive } from './calls.ts';
import { say } from './messages.ts';

export const CONTRACT_FILES = '.pdf,.json,application/pdf,application/json';

export const namedFile = async (file: File) => ({
  name: file.name,
  bytes: await readPicked(file, MOST_PDF_BYTES),
});

/** One file that is refused does not stop the others. */
export function useImport() {
  const { run, busy } = useAction();
  const [outcome, setOutcome] = useState<{ done: Message[]; refused: Message[] }>({ done: [], refused: [] });
  const importFiles = (files: readonly File[]) =>
    run(async () => {
      const counts = { importedCount: 0, heldCount: 0 };
      const refused: Message[] = [];
      setOutcome({ done: [], refused: [] });
      for (const file of files) {
        try {
          counts[(await archive.import(await namedFile(file))).added ? 'importedCount' : 'heldCount']++;
        } catch (error) {
          refused.push(say('notImported', { name: file.name, cause: explain(error) }));
        }
      }
      const keys = (['importedCount', 'heldCount'] as const).filter((key) => counts[key] > 0);
      setOutcome({ done: keys.map((key) => say(key, { count: counts[key] })), refused });
    });
  return { importFiles, busy, ...outcome };
}
