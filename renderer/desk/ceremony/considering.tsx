import { LIMITS } from '../../../core/protocol/limits.ts';
import { initiatorOf } from '../../../core/protocol/record.ts';
import { IdentityForm } from '../../ui/contract/identity-form.tsx';
import { Button, ErrorNotice, FileButton, Notice, Screen, useText, Words } from '../../ui/index.ts';
import type { Link } from '../../ui/link/index.ts';
import { say as common } from '../messages.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { useSettings } from '../use-settings.ts';
import { ceremony } from './calls.ts';
import { say } from './messages.ts';
import { Notices } from './notices.tsx';
import { useSignedSoFar } from './signed-so-far.tsx';
import type { StepProps } from './step.ts';
import { Taking } from './transfer.tsx';
import { useSigner } from './use-signer.ts';

export function ReadOffer({ link, onCancel }: { link: Link; onCancel: () => void }) {
  const t = useText();
  const cancel = <Button onClick={onCancel}>{t(common('cancel'))}</Button>;
  return (
    <Screen title={t(say('readOffer'))} lead={t(say('readOfferLead'))} actions={cancel}>
      <Taking
        link={link}
        take={(payload, { live, startedAt }) =>
          ceremony.takeOffer({ payload, seenAt: live ? startedAt : null })
        }
      />
    </Screen>
  );
}

export function Considering({ stage, link, action, leave }: StepProps<'considering'>) {
  const t = useText();
  const operator = useSigner(useSettings().settings.name);
  const { run, busy, error } = action;
  const askForFile = () => (
    <Notice tone="warning">
      <p>{t(say('fileAbsent'))}</p>
      <div className="row">
        <FileButton
          onFiles={([file]) =>
            run(async () => ceremony.supplyFile(await readPicked(file, LIMITS.attachments)))
          }
        >
          {t(say('chooseFile'))}
        </FileButton>
      </div>
    </Notice>
  );
  const { view, ticks, insist } = useSignedSoFar(stage, askForFile);
  async function sign() {
    await insist?.();
    return ceremony.answer({ operator: operator.read(), link: link.saved() });
  }
  return (
    <Screen wide title={t(say('consider', { name: initiatorOf(stage.record).name }))}>
      <Notices notices={stage.notices} tone="warning" />
      <div className="reading">
        {view}
        <div className="stack">
          <p>{t(say('considerLead'))}</p>
          <Words words={stage.words} />
          <IdentityForm {...operator.form} nameLabel={t(say('yourName'))} />
          {ticks}
          <ErrorNotice error={error} />
          <div className="actions">
            <Button variant="primary" icon="pen" busy={busy} disabled={!insist} onClick={() => run(sign)}>
              {t(say('signAnswer'))}
            </Button>
            <Button onClick={() => run(() => ceremony.decline())}>{t(say('decline'))}</Button>
            <Button variant="quiet" onClick={() => leave('end')}>
              {t(common('cancel'))}
            </Button>
          </div>
        </div>
      </div>
    </Screen>
  );
}
