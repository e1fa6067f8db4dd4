import { useState } from 'react';
import { DEFAULT_OFFER_MINUTES, makeOffer, type Draft } from '../../../core/protocol/initiator.ts';
import type { Environment, Party } from '../../../core/protocol/signing.ts';
import { formatAmount } from '../../../core/terms/amount.ts';
import { GlyphNotice } from '../../ui/contract/identity-form.tsx';
import { DraftView } from '../../ui/contract/terms-view.tsx';
import { Button, Choices, Screen, TextArea, TextField, useLanguage, useText } from '../../ui/index.ts';
import { WayChoice, type Link } from '../../ui/link/index.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import { PRACTICE } from '../practice.ts';
import { Signature } from '../screens/signature.tsx';
import { CeremonySteps } from '../screens/turns.tsx';
import { NO_TERMS, readTerms, type TypedTerms } from './typed-terms.ts';

export function Compose({ link }: { link: Link }) {
  const t = useText();
  const language = useLanguage();
  const { go } = usePhone();
  const [typed, setTyped] = useState(NO_TERMS);
  const [meant, setMeant] = useState<string | null>(null);
  const [tried, setTried] = useState(false);
  const [draft, setDraft] = useState<Draft>();
  if (draft) return <ReviewDraft link={link} draft={draft} onEdit={() => setDraft(undefined)} />;

  const { terms, problems, amounts } = readTerms(typed, meant, language);
  const field = (name: keyof TypedTerms) => ({
    label: t(say(name)),
    value: typed[name],
    error: tried ? problems[name] : null,
    autoComplete: 'off',
    onChange: (text: string) => setTyped({ ...typed, [name]: text }),
  });
  function review(): void {
    setTried(true);
    if (!Object.values(problems).some(Boolean)) setDraft({ terms, practice: PRACTICE });
    else requestAnimationFrame(() => document.querySelector<HTMLElement>('[aria-invalid]')?.focus());
  }
  const actions = (
    <>
      <Button type="submit" variant="primary">
        {t(say('toReview'))}
      </Button>
      <Button onClick={() => go({ name: 'home' })}>{t(say('cancel'))}</Button>
    </>
  );
  return (
    <Screen
      title={t(say('compose'))}
      lead={t(say('composeLead'))}
      above={<CeremonySteps side="initiator" at="write" />}
      onSubmit={review}
      actions={actions}
    >
      <TextField {...field('title')} />
      <TextArea {...field('details')} rows={6} />
      <TextField {...field('amount')} optional inputMode="decimal" />
      {amounts.length > 0 && (
        <Choices
          label={t(say('whichAmount'))}
          options={amounts.map((value) => ({
            value,
            label: formatAmount(value, '', language),
            hint: t(say(value.includes('.') ? 'fractionAmount' : 'wholeAmount')),
          }))}
          value={meant}
          onChange={setMeant}
        />
      )}
      <TextField {...field('currency')} optional hint={t(say('currencyHint'))} autoCapitalize="characters" />
      <TextField {...field('jurisdiction')} optional />
    </Screen>
  );
}

function ReviewDraft({ link, draft, onEdit }: { link: Link; draft: Draft; onEdit: () => void }) {
  const t = useText();
  const { go } = usePhone();
  const sign = (party: Party, environment: Environment) =>
    makeOffer(
      { ...draft, validForMinutes: Math.max(DEFAULT_OFFER_MINUTES, link.offerMinutes()) },
      party,
      environment,
    );
  return (
    <Screen title={t(say('review'))} above={<CeremonySteps side="initiator" at="write" />}>
      <GlyphNotice text={Object.values(draft.terms).join('')} />
      <DraftView draft={draft} />
      <Signature
        link={link}
        signerRole="party"
        label={t(say('signOffer'))}
        sign={sign}
        onKept={(kept) => go({ name: 'give-offer', link, kept })}
        otherAction={<Button onClick={onEdit}>{t(say('edit'))}</Button>}
      >
        <WayChoice link={link} />
      </Signature>
    </Screen>
  );
}
