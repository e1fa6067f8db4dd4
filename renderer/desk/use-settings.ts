import { createContext, useContext } from 'react';
import type { Settings, settingsCalls } from '../../core/desk/settings.ts';
import { connect } from './bridge.ts';

const calls = connect<typeof settingsCalls>('settings');

export const SettingsContext = createContext<Settings | null>(null);
export const readSettings = (): Promise<Settings> => calls.read();
const change = (changes: Partial<Settings>): Promise<Settings> => calls.change(changes);

export function useSettings() {
  const settings = useContext(SettingsContext);
  if (!settings) throw new Error('No screen is shown before the settings are read.');
  return { settings, change };
}
