import { createContext, useContext } from 'react';
import type { kioskCalls, KioskView } from '../../../core/desk/kiosk.ts';
import { connect } from '../bridge.ts';

export const kiosk = connect<typeof kioskCalls>('kiosk');
export const viewKiosk = (): Promise<KioskView> => kiosk.view();

export const KioskContext = createContext<KioskView>({ mode: 'open', problem: null });

/** Only to leave out what would be refused: the main process is what refuses it. */
export const useLocked = (): boolean => useContext(KioskContext).mode !== 'open';
