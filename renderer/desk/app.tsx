import { lazy } from 'react';
import { nearestLanguage } from '../../core/text/languages.ts';
import type { Message } from '../../core/text/message.ts';
import { TextProvider } from '../ui/index.ts';
import { Failure } from './failure.tsx';
import { Frame, Part } from './frame.tsx';
import { KeyPrompt } from './keys/key-prompt.tsx';
import { KioskContext, viewKiosk } from './kiosk/calls.ts';
import { IdleWarning } from './kiosk/idle-warning.tsx';
import { OnScreenKeyboard } from './kiosk/on-screen-keyboard.tsx';
import { say } from './messages.ts';
import { useRemote } from './use-remote.ts';
import { readSettings, SettingsContext } from './use-settings.ts';
import { Workplace } from './workplace.tsx';

const FirstRun = lazy(() => import('./setup/first-run.tsx'));
const SelfService = lazy(() => import('./self-service/self-service.tsx'));

export function App() {
  const { value: kiosk, error, reload } = useRemote(viewKiosk);
  if (error) return <CannotStart error={error} onRetry={reload} />;
  if (!kiosk) return null;
  const isSelfService = kiosk.mode === 'shift' || kiosk.mode === 'closed';
  return (
    <KioskContext value={kiosk}>
      <Part>{isSelfService ? <SelfService /> : <Attended onRetry={reload} />}</Part>
    </KioskContext>
  );
}

function Attended({ onRetry }: { onRetry: () => void }) {
  const { value: settings, error, reload } = useRemote(readSettings, 'settings');
  if (error) return <CannotStart error={error} onRetry={() => [onRetry(), reload()]} />;
  if (!settings) return null;
  return (
    <TextProvider language={settings.language ?? nearestLanguage(navigator.languages)}>
      <SettingsContext value={settings}>
        {settings.name ? (
          <Workplace />
        ) : (
          <Frame practice={false} logo={settings.logo}>
            <Part>
              <FirstRun />
            </Part>
          </Frame>
        )}
        <KeyPrompt />
        <IdleWarning />
        <OnScreenKeyboard when={settings.kiosk.keyboard} />
      </SettingsContext>
    </TextProvider>
  );
}

function CannotStart({ error, onRetry }: { error: Message; onRetry: () => void }) {
  return (
    <TextProvider language={nearestLanguage(navigator.languages)}>
      <Failure title={say('cannotStart')} {...{ error, onRetry }} />
    </TextProvider>
  );
}
