// The page has no network, but could have one by naming an address for the main process to reach. So each new address
// is put to the operator in a dialog of the system's, which no page can answer.
import { app } from 'electron';
import type { Settings } from '../core/desk/settings.ts';
import { ChirographError } from '../core/text/error.ts';
import { reveal } from '../core/text/hidden.ts';
import { nearestLanguage } from '../core/text/languages.ts';
import { translate, type Message } from '../core/text/message.ts';
import type { Desk } from './desk.ts';
import { askYesOrNo } from './dialogs.ts';
import { say } from './messages.ts';
import { translationInto } from './translation.ts';

/** Throws unless the operator allows it. */
export async function consentTo(
  desk: Desk,
  { language }: Settings,
  use: 'relay' | 'timestamp' | 'central',
  host: string,
): Promise<void> {
  const translation = await translationInto(language ?? nearestLanguage(app.getPreferredSystemLanguages()));
  const t = (message: Message) => translate(message, translation);
  const named = { host: reveal(host) };
  const question = {
    question: t(say(`allow.${use}`, named)),
    yes: t(say('allow')),
    no: t(say('doNotAllow')),
  };
  if (!(await askYesOrNo(desk, question))) throw new ChirographError(say('notAllowed', named));
}

export async function consentToAddresses(desk: Desk, now: Settings, next: Settings): Promise<void> {
  const addresses = [
    ['relay', now.relay?.relayUrl, next.relay?.relayUrl],
    ['timestamp', now.timestampUrl, next.timestampUrl],
  ] as const;
  for (const [use, before, after] of addresses) {
    if (after && after !== before) await consentTo(desk, now, use, new URL(after).host);
  }
}
