import { catalogue } from '../text/message.ts';

export const say = catalogue('desk-settings', {
  newerSettings: 'The settings were written by a newer Chirograph. Update this one.',
  settingsNotJson: 'The settings are not a JSON object.',
  settingsSyntax: 'The settings are not valid JSON ({cause}).',
  unknownSetting: 'There is no setting called "{name}". Check its spelling.',
  badSetting: 'The setting "{name}" has a value that is not allowed ({cause}).',
  kioskNeedsPin: 'Kiosk mode needs an administrator’s PIN. Choose one in the desk’s Settings.',
  usable: 'A desk can use this file. Settings: {settings}. Templates: {templates}. Trust files: {trust}.',
});
