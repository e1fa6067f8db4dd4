import { catalogue } from '../../../core/text/message.ts';

export const say = catalogue('desk-setup', {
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
});
