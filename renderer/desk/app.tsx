import { Activity, lazy, Suspense, useState, type ReactNode } from 'react';
import { Button, PracticeBanner, useText, Wordmark } from '../ui/index.ts';
import { Signing } from './ceremony/signing.tsx';
import { viewStage } from './ceremony/calls.ts';
import { Failure, FailureBoundary } from './failure.tsx';
import { KeyPrompt } from './keys/key-prompt.tsx';
import { say } from './messages.ts';
import { SECTIONS } from './sections.ts';
import { useRemote } from './use-remote.ts';
import { readSettings, SettingsContext, useSettings } from './use-settings.ts';

const FirstRun = lazy(() => import('./setup/first-run.tsx'));
const SIGN = { id: 'sign', label: say('sign'), icon: 'pen' } as const;

export function App() {
  const { value: settings, error, reload } = useRemote(readSettings, 'settings');
  if (error) return <Failure title={say('cannotStart')} error={error} onRetry={reload} />;
  if (!settings) return null;
  return (
    <SettingsContext value={settings}>
      {settings.name ? (
        <Sections />
      ) : (
        <Frame practice={false}>
          <Part>
            <FirstRun />
          </Part>
        </Frame>
      )}
      <KeyPrompt />
    </SettingsContext>
  );
}

function Sections() {
  const t = useText();
  const { settings } = useSettings();
  const stage = useRemote(viewStage, 'stage');
  const [current, go] = useState<string>(SIGN.id);
  const section = SECTIONS.find(({ id }) => id === current);
  // An open contract is what it was signed as, whatever the setting says now.
  const open = !section && stage.value?.step !== 'idle' ? stage.value?.verdict : undefined;
  const navigation = (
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
  return (
    <Frame practice={open?.practice ?? settings.practice} navigation={navigation}>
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

function Frame({
  practice,
  navigation,
  children,
}: {
  practice: boolean;
  navigation?: ReactNode;
  children: ReactNode;
}) {
  return (
    <>
      {practice && <PracticeBanner />}
      <header className="app-bar">
        <Wordmark />
        {navigation}
      </header>
      {children}
    </>
  );
}

function Part({ children }: { children: ReactNode }) {
  return (
    <FailureBoundary>
      <Suspense>{children}</Suspense>
    </FailureBoundary>
  );
}
