import { Button, ErrorNotice, useAction, useText } from '../../ui/index.ts';
import { useLocked } from '../kiosk/calls.ts';
import { practice } from './calls.ts';
import { say } from './messages.ts';

export const isPracticePhoneOpen = async (): Promise<boolean> => (await practice.phoneScreen()) !== null;

/** While the practice phone is open, its window stands in front of the desk's camera. */
export async function filmPracticePhone(): Promise<MediaStream> {
  const chromeMediaSourceId = await practice.phoneScreen();
  const mandatory = { chromeMediaSource: 'tab', chromeMediaSourceId, maxWidth: 1280, maxHeight: 1280 };
  return navigator.mediaDevices.getUserMedia({ video: { mandatory } as MediaTrackConstraints });
}

export function PracticePhoneButton() {
  const t = useText();
  const { run, busy, error } = useAction();
  if (useLocked()) return null;
  return (
    <>
      <Button icon="phone" busy={busy} onClick={() => run(() => practice.openPhone())}>
        {t(say('openPracticePhone'))}
      </Button>
      <ErrorNotice error={error} />
    </>
  );
}
