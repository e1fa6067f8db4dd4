import { catalogue } from '../../../core/text/message.ts';

export const say = catalogue('desk-relay', {
  title: 'Remote signing',
  relayUrl: 'Relay address',
  relayUrlHint:
    'Such as wss://relay.example.org. The desk connects to it only when you choose “Relay link” for a contract.',
  appUrl: 'Phone app address',
  appUrlHint:
    'The page that a signing link opens, such as https://sign.example.org. It is needed with a relay.',
  test: 'Test the relay',
  works: 'The relay answers. The key that signs its time has the fingerprint {fingerprint}.',
});
