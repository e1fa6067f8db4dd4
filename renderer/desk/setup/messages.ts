import { catalogue } from '../../../core/text/message.ts';

export const say = catalogue('desk-setup', {
  'step.name': 'Name',
  'step.key': 'Key',
  'step.camera': 'Camera',
  'step.archive': 'Archive',
  'step.app': 'Phone app',
  welcome: 'Welcome to Chirograph',
  welcomeLead:
    'This desk and a visitor’s phone sign a contract together, with no network. First, name the desk.',
  keyTitle: 'Make the desk’s key',
  keyLead: 'The key is made inside a security device, never leaves it, and signs only with your PIN.',
  keyExists: 'This desk has a key already: {label}.',
  useKey: 'Use that key',
  practice: 'Try it in practice mode',
  practiceText:
    'Practice mode needs no device and no phone. Whatever it signs is marked as practice, and is not a real contract.',
  finish: 'Finish',

  look: 'Languages and logo',
  language: 'Your language',
  systemLanguage: 'The system’s',
  visitorLanguage: 'Visitors’ language',
  logo: 'The desk’s logo',
  chooseLogo: 'Add a logo…',
  changeLogo: 'Change the logo…',
  removeLogo: 'Remove the logo',
  notPicture: '"{name}" is not a picture that can be shown. Choose a PNG, JPEG, WebP or SVG file.',

  cameraTitle: 'Test the camera',
  cameraLead:
    'It reads the visitor’s phone. Hold a phone where they will: its whole screen should be in the picture, and sharp.',
  cameraWorks: 'The camera works, at {width} × {height}.',
  cameraCoarse:
    'The camera works, but only at {width} × {height}. Phones will have to be held close. A camera of 1280 × 720 or more reads faster.',
  stopCamera: 'Stop the test',

  archiveTitle: 'Choose where contracts are kept',
  archiveLead: 'Every signed contract, and the desk’s journal, go into this folder.',
  archiveFolder: 'Archive folder',
  archiveHint: 'Another folder must be empty, or an archive already. Contracts that are here stay here.',
  chooseFolder: 'Choose another folder…',

  appTitle: 'Tell visitors where to get the app',
  appLead: 'A visitor’s phone loads the app once, from a web address of yours, and then needs no network.',
  appUrl: 'Where visitors get the app',
  appUrlHint: 'An https address. To host the app for a trial, run "chirograph serve".',
  printSign: 'Print a sign',
  saveSign: 'Save the sign as a PDF',
  signSaved: 'The sign is saved as {path}.',

  haveFile: 'I have a settings file',
  manyDesks: 'Set up many desks',
  fileText:
    'One file carries a desk’s settings, templates and trust files to other desks. It holds no key, and leaves out the desk’s name.',
  export: 'Export the settings…',
  import: 'Import settings…',
  exported: 'The settings are saved as {path}. Keep that file from visitors.',
  imported: 'The settings in {path} are in use.',
});
