import { useMemo, useState } from 'react';
import { parcelToFile, TURN_FILE_TYPE, turnFileName } from '../../../core/channels/file.ts';
import { decodeTurn } from '../../../core/protocol/turn.ts';
import { Button, ErrorNotice, Notice, useAction, useLanguage, useText } from '../index.ts';
import { Expiry } from './expiry.tsx';
import { say } from './messages.ts';
import type { SendingProps } from './props.ts';

export function FileSend({ link, parcel }: SendingProps) {
  const t = useText();
  const language = useLanguage();
  const turn = useMemo(() => decodeTurn(parcel.payload), [parcel]);
  const [saved, setSaved] = useState(false);
  const plain = useAction();
  const carrier = useAction();

  async function savePlain(): Promise<void> {
    setSaved(await link.host.saveFile(turnFileName(turn), parcelToFile(parcel), TURN_FILE_TYPE));
  }

  async function saveCarrier(): Promise<void> {
    const [{ renderCarrier }, { bundledFonts }] = await Promise.all([
      import('../../../core/pdf/carrier.ts'),
      import('../fonts.ts'),
    ]);
    const pdf = await renderCarrier(parcel.payload, { fonts: bundledFonts, language });
    setSaved(await link.host.saveFile(turnFileName(turn, '.pdf'), pdf, 'application/pdf'));
  }

  return (
    <div className="card">
      <p>{t(say('fileSend'))}</p>
      <div className="actions">
        <Button icon="save" busy={plain.busy} onClick={() => plain.run(savePlain)}>
          {t(say('saveFile'))}
        </Button>
        <Button icon="file" busy={carrier.busy} onClick={() => carrier.run(saveCarrier)}>
          {t(say('saveCarrier'))}
        </Button>
      </div>
      <ErrorNotice error={plain.error ?? carrier.error} />
      {saved && <Notice tone="success">{t(say('fileSaved'))}</Notice>}
      <p className="hint">{t(say('fileOpen'))}</p>
      <p className="hint">{t(say('compareRemotely'))}</p>
      <Expiry turn={turn} />
    </div>
  );
}
