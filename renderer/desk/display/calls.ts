import { useEffect } from 'react';
import type { Cue, displayCalls } from '../../../core/desk/display.ts';
import { connect } from '../bridge.ts';
import { useSettings } from '../use-settings.ts';

export const display = connect<typeof displayCalls>('display');

/** Tells the visitor's display, if there is one, what this screen is doing for as long as it is in sight. */
export function useCue(cue: Cue | null): void {
  const { visitorDisplay } = useSettings().settings.kiosk;
  useEffect(() => {
    if (!visitorDisplay || !cue) return undefined;
    void display.cue(cue);
    return () => void display.cue(null);
  }, [visitorDisplay, cue]);
}
