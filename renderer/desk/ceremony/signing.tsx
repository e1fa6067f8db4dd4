import { lazy, useState } from 'react';
import type { Stage } from '../../../core/desk/stage.ts';
import { Failure } from '../failure.tsx';
import { say } from '../messages.ts';
import type { Remote } from '../use-remote.ts';
import { Start, type Intent } from './start.tsx';

const Session = lazy(() => import('./session.tsx'));

/** The "Sign" section. Until something is signed or read, the main process knows nothing of the operator's intent. */
export function Signing({ stage: { value: stage, error, reload } }: { stage: Remote<Stage> }) {
  const [intent, setIntent] = useState<Intent | null>(null);
  if (error) return <Failure title={say('cannotStart')} error={error} onRetry={reload} />;
  if (!stage) return null;
  if (stage.step !== 'idle' && intent) setIntent(null);
  if (stage.step === 'idle' && !intent) return <Start stage={stage} onBegin={setIntent} />;
  return <Session stage={stage} intent={intent} onLeave={() => setIntent(null)} />;
}
