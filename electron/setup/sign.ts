// The sign that tells visitors where to get the phone app.
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { renderSheet, type Block } from '../../core/pdf/sheet.ts';
import { ChirographError } from '../../core/text/error.ts';
import { translate } from '../../core/text/message.ts';
import type { Desk } from '../desk.ts';
import { settingsOf } from '../settings.ts';
import { translationInto } from '../translation.ts';
import { say } from './messages.ts';

export async function renderSign(desk: Desk, name: string): Promise<Uint8Array> {
  const { appUrl, visitorLanguage: language } = await settingsOf(desk);
  if (!appUrl) throw new ChirographError(say('noAppUrl'));
  const translation = await translationInto(language);
  const t = (key: `sign${'Title' | 'Lead' | 'Scan' | 'SetUp' | 'Read'}`) => translate(say(key), translation);
  const blocks: Block[] = [
    { kind: 'text', text: name, style: 'title', centred: true },
    { kind: 'text', text: t('signTitle'), style: 'display', centred: true },
    { kind: 'text', text: t('signLead'), style: 'heading', centred: true },
    { kind: 'qr', text: appUrl, size: 260 },
    { kind: 'text', text: appUrl, style: 'strong', centred: true },
    ...(['signScan', 'signSetUp', 'signRead'] as const).map((key): Block => ({
      kind: 'text',
      text: t(key),
      style: 'heading',
      centred: true,
    })),
  ];
  return renderSheet({ title: t('signTitle'), language, blocks }, shippedFonts);
}
