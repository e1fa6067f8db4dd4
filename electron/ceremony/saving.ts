// From a sealed record to its PDF on disk.
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { checkBundle, type Checked } from '../../core/protocol/signing.ts';
import type { Message } from '../../core/text/message.ts';
import { tryTimestamp } from '../../native/timestamp-client.ts';
import { wake } from '../archive/background.ts';
import { runJob } from '../archive/run-job.ts';
import type { Desk } from '../desk.ts';
import { settingsOf } from '../settings.ts';
import { trustOf } from '../trust.ts';
import { archiveOf, stored } from './kept.ts';
import { say } from './messages.ts';
import { enter, type Progress } from './state.ts';

/** The longest that a visitor waits for an authority that does not answer. */
const TIMESTAMP_WAIT_MS = 3000;

/** If any of this fails, the ceremony stays at `unsaved` with its seal, and this can be called again. */
export async function save(desk: Desk, sealed: Checked, progress: Progress): Promise<void> {
  enter(desk, { step: 'unsaved', checked: sealed, progress });
  const archive = await archiveOf(desk);
  await archive.keep(sealed, stored(progress));
  const { checked, notices } = await timestamped(desk, sealed, progress);
  const { renderPdf } = await import('../../core/pdf/render.ts');
  const pdf = await renderPdf(checked, { fonts: shippedFonts, trust: await trustOf(desk) });
  const { path } = await archive.store(checked, pdf, progress.act);
  enter(desk, { step: 'saved', path, checked, progress }, notices);
  wake(desk);
  // Reading a document takes a moment, which would add up for the next search. That search reports any failure.
  if (checked.record.contract.document) runJob(desk, 'index').catch(() => {});
}

async function timestamped(
  desk: Desk,
  sealed: Checked,
  { side }: Progress,
): Promise<{ checked: Checked; notices: Message[] }> {
  const { timestampUrl } = await settingsOf(desk);
  if (!timestampUrl || side !== 'initiator') return { checked: sealed, notices: [] };
  const { record, problem } = await tryTimestamp(sealed.record, timestampUrl, {
    timeoutMs: TIMESTAMP_WAIT_MS,
  });
  if (problem) return { checked: sealed, notices: [say('noTimestamp', { cause: problem })] };
  return { checked: await checkBundle({ record, files: sealed.files }, await trustOf(desk)), notices: [] };
}
