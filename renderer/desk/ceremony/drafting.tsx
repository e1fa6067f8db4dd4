import { Activity, useState } from 'react';
import type { Draft } from '../../../core/protocol/initiator.ts';
import { IdentityForm } from '../../ui/contract/identity-form.tsx';
import { DraftView } from '../../ui/contract/terms-view.tsx';
import { Button, ErrorNotice, Screen, useAction, useLanguage, useText } from '../../ui/index.ts';
import { WayChoice, type Link } from '../../ui/link/index.ts';
import { Compose } from '../compose/compose.tsx';
import { say as common } from '../messages.ts';
import { useSettings } from '../use-settings.ts';
import { ceremony } from './calls.ts';
import { say } from './messages.ts';
import { StepBar } from './step-bar.tsx';
import { useSigner } from './use-signer.ts';

interface DraftingProps {
  link: Link;
  onCancel: () => void;
}

export function Drafting({ link, onCancel }: DraftingProps) {
  const { settings } = useSettings();
  const language = useLanguage();
  const [draft, setDraft] = useState<Draft | null>(null);
  return (
    <>
      {/* Hidden, not unmounted: "Change the terms" finds the form as it was left. */}
      <Activity mode={draft ? 'hidden' : 'visible'}>
        <Compose
          above={<StepBar at="terms" />}
          defaults={{ ...settings.terms, language: settings.terms.language || language }}
          onDone={setDraft}
          onCancel={onCancel}
        />
      </Activity>
      {draft && <Review {...{ draft, link, onCancel }} onEdit={() => setDraft(null)} />}
    </>
  );
}

function Review({ draft, link, onEdit, onCancel }: DraftingProps & { draft: Draft; onEdit: () => void }) {
  const t = useText();
  const { settings } = useSettings();
  const operator = useSigner(settings.name);
  const { run, busy, error } = useAction();

  function sign() {
    const validForMinutes = Math.max(draft.validForMinutes ?? settings.offerMinutes, link.offerMinutes());
    return ceremony.offer({
      draft: { ...draft, validForMinutes },
      operator: operator.read(),
      link: link.saved(),
    });
  }

  return (
    <Screen wide above={<StepBar at="review" />} title={t(say('review'))} lead={t(say('reviewLead'))}>
      <div className="reading">
        <DraftView draft={{ ...draft, practice: settings.practice }} />
        <div className="stack">
          <IdentityForm {...operator.form} nameLabel={t(say('yourName'))} />
          <WayChoice link={link} />
          <ErrorNotice error={error} />
          <div className="actions">
            <Button variant="primary" icon="pen" busy={busy} onClick={() => run(sign)}>
              {t(say('signOffer'))}
            </Button>
            <Button disabled={busy} onClick={onEdit}>
              {t(say('editTerms'))}
            </Button>
            <Button variant="quiet" disabled={busy} onClick={onCancel}>
              {t(common('cancel'))}
            </Button>
          </div>
        </div>
      </div>
    </Screen>
  );
}
