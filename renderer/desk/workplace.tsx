import { Activity, useState } from 'react';
import { Button, useText } from '../ui/index.ts';
import { viewStage } from './ceremony/calls.ts';
import { Signing } from './ceremony/signing.tsx';
import { VisitorLanguagePicker } from './display/visitor-language.tsx';
import { Frame, Part } from './frame.tsx';
import { useLocked } from './kiosk/calls.ts';
import { LockButton, UnlockButton } from './kiosk/lock-buttons.tsx';
import { say } from './messages.ts';
import { SECTIONS } from './sections.ts';
import { useRemote } from './use-remote.ts';
import { useSettings } from './use-settings.ts';

const SIGN = { id: 'sign', label: say('sign'), icon: 'pen' } as const;

/** The operator's window. A locked kiosk has only the section "Sign". */
export function Workplace() {
  const { settings } = useSettings();
  const locked = useLocked();
  const stage = useRemote(viewStage, 'stage');
  const [current, go] = useState<string>(SIGN.id);
  const section = SECTIONS.find(({ id }) => id === current);
  // An open contract is what it was signed as, whatever the setting says now.
  const open = !section && stage.value?.step !== 'idle' ? stage.value?.verdict : undefined;
  const controls = (
    <>
      {!locked && <Navigation current={current} go={go} />}
      {settings.kiosk.visitorDisplay && !section && <VisitorLanguagePicker />}
      {locked ? <UnlockButton /> : settings.kiosk.enabled && <LockButton />}
    </>
  );
  return (
    <Frame practice={open?.practice ?? settings.practice} logo={settings.logo} controls={controls}>
      {/* Hidden, not unmounted: a draft outlives a look at another section, and the camera still stops. */}
      <Activity mode={section ? 'hidden' : 'visible'}>
        <Part>
          <Signing stage={stage} />
        </Part>
      </Activity>
      {section && (
        <Part key={section.id}>
          <section.Screen />
        </Part>
      )}
    </Frame>
  );
}

function Navigation({ current, go }: { current: string; go: (section: string) => void }) {
  const t = useText();
  return (
    <nav className="sections" aria-label={t(say('sections'))}>
      {[SIGN, ...SECTIONS].map(({ id, label, icon }) => (
        <Button
          key={id}
          variant="quiet"
          icon={icon}
          aria-current={id === current ? 'page' : undefined}
          onClick={() => go(id)}
        >
          {t(label)}
        </Button>
      ))}
    </nav>
  );
}
