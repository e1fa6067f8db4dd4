import { catalogue } from '../text/message.ts';

export const say = catalogue('desk-settings', {
  newerSettings: 'The settings were written by a newer Chirograph. Update this one.',
  settingsNotJson: 'The settings are not a JSON object.',
  unknownSetting: 'There is no setting called "{name}". Check its spelling.',
  badSetting: 'The setting "{name}" has a value that is not allowed ({cause}).',
});
