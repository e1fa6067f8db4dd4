import { ipcMain } from 'electron';
import type { Reply } from '../../core/desk/feature.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { isDeskPage } from '../guards/sender.ts';
import { say as kioskWords } from '../kiosk/messages.ts';
import { mayCall } from '../kiosk/mode.ts';
import { log } from '../log.ts';
import { say } from '../messages.ts';
import { FEATURES } from './features.ts';
import type { Answer } from './service.ts';

/** Opens the one channel from the renderer to the main process. */
export function routeCalls(desk: Desk): void {
  const started = new Map<string, Promise<Answer>>();

  function start(feature: string): Promise<Answer> {
    const load = Object.hasOwn(FEATURES, feature) && FEATURES[feature];
    if (!load) throw new ChirographError(say('unknownCall'));
    const answer = load().then(({ service }) => service(desk));
    started.set(feature, answer);
    // A feature that failed to start is tried again, since the operator may have mended the cause.
    answer.catch(() => started.delete(feature));
    return answer;
  }

  ipcMain.handle('call', async (event, feature: unknown, name: unknown, input: unknown): Promise<Reply> => {
    try {
      if (!isDeskPage(event, desk.window)) throw new ChirographError(say('foreignSender'));
      if (typeof feature !== 'string' || typeof name !== 'string')
        throw new ChirographError(say('unknownCall'));
      admit(feature, name);
      const answer = await (started.get(feature) ?? start(feature));
      // The desk may have locked while the feature was loading.
      admit(feature, name);
      return { ok: true, value: await answer(name, input) };
    } catch (error) {
      log(desk.home, 'call-failed', explain(error).code);
      return { ok: false, error: explain(error) };
    }
  });
}

function admit(feature: string, name: string): void {
  if (!mayCall(feature, name)) throw new ChirographError(kioskWords('locked'));
}
