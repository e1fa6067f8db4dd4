import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('relay-server', {
  page: 'This is a Chirograph relay. It forwards encrypted messages between signers, and cannot read them.',
  listening: 'The relay listens at {url}',
  loopback:
    'Only this machine can reach it. To serve others, put a TLS proxy in front, or give --host, --tls-cert and --tls-key.',
  noTls:
    'The apps connect to another machine only over TLS. Put a TLS proxy in front, or give --tls-cert and --tls-key.',
  timeKey: 'It signs the time with the key in {path}, whose fingerprint is {fingerprint}.',
  trustFile:
    'A verifier that should trust its time adds the file {path} with “chirograph trust add”. The file holds:',
  trustText:
    'A verifier that should trust its time saves this text as a file, and adds it with “chirograph trust add”:',
  clockUnsynchronised:
    'This machine’s clock is not known to follow NTP, and the relay vouches for it. Synchronise it, or give --no-time.',
  badTimeKey:
    '{path} holds no unencrypted P-256 private key in PEM form. Name another file with --time-key; a missing one is made.',
});
