import { useState } from 'react';
import type { Counter } from '../../../core/desk/self-service.ts';
import type { Language } from '../../../core/text/languages.ts';
import { LanguagePicker, Screen, TextProvider, useText } from '../../ui/index.ts';
import { Failure } from '../failure.tsx';
import { Frame, Part } from '../frame.tsx';
import { IdleWarning } from '../kiosk/idle-warning.tsx';
import { UnlockButton } from '../kiosk/lock-buttons.tsx';
import { OnScreenKeyboard } from '../kiosk/on-screen-keyboard.tsx';
import { say as common } from '../messages.ts';
import { useRemote } from '../use-remote.ts';
import { visit } from './calls.ts';
import { Choosing } from './choosing.tsx';
import { say } from './messages.ts';
import { Signing } from './signing.tsx';
import '../ceremony/ceremony.css';
import '../display/visitor.css';

const loadCounter = () => visit.counter();
const loadStage = () => visit.stage();

/** Each visitor gets a new tree, so nothing that the last one typed or chose is left in it. */
export default function SelfService() {
  const { value: counter, error, reload } = useRemote(loadCounter);
  const [visitor, setVisitor] = useState(0);
  if (error) return <Failure title={common('cannotStart')} error={error} onRetry={reload} />;
  return counter && <Visit key={visitor} counter={counter} onLeave={() => setVisitor(visitor + 1)} />;
}

interface VisitProps {
  counter: Counter;
  onLeave: () => void;
}

function Visit({ counter, onLeave }: VisitProps) {
  const [language, setLanguage] = useState<Language>(counter.visitorLanguage);
  const controls = (
    <>
      <LanguagePicker value={language} onChange={setLanguage} />
      <UnlockButton />
    </>
  );
  return (
    <TextProvider language={language}>
      <Frame practice={counter.practice} logo={counter.logo} name={counter.name} controls={controls}>
        <Part>{counter.templates.length > 0 ? <Serving {...{ counter, onLeave }} /> : <Closed />}</Part>
      </Frame>
      <IdleWarning />
      <OnScreenKeyboard when={counter.keyboard} />
    </TextProvider>
  );
}

function Serving({ counter, onLeave }: VisitProps) {
  const { value: stage, error, reload } = useRemote(loadStage, 'stage');
  const [begun, setBegun] = useState(false);
  if (error) return <Failure title={common('cannotStart')} error={error} onRetry={reload} />;
  if (!stage) return null;
  if (stage.step !== 'idle' && !begun) setBegun(true);
  if (stage.step === 'idle') return !begun && <Choosing counter={counter} />;
  return <Signing stage={stage} onLeave={onLeave} />;
}

function Closed() {
  const t = useText();
  return <Screen title={t(say('closed'))} lead={t(say('closedLead'))} />;
}
