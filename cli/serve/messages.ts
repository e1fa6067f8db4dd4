import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('serve', {
  notBuilt: 'The phone app in {folder} is missing or has been changed. Run "npm run build" to make it again.',
  listening: 'The phone app is at {url}',
  build: 'Its build hash is {hash}',
  folder: 'To host it for good, copy the folder {folder} to any static HTTPS site.',
  loopback:
    'Only this machine can reach it. For an Android phone on USB, run "adb reverse tcp:{port} tcp:{port}" and open the same address there. For other phones, give --host, --tls-cert and --tls-key.',
  noTls:
    'A phone allows no camera and no keys without HTTPS. Give --tls-cert and --tls-key, or put a TLS proxy in front.',
  useName: 'Open it by the name on its certificate. A phone makes no protected key for a bare IP address.',
  stop: 'Press Ctrl+C to stop.',
});

export const listeningWords = catalogue('listening', {
  tlsPair: 'Give --tls-cert and --tls-key together.',
  badTls: '{certPath} and {keyPath} are not a certificate and its unencrypted private key, both in PEM form.',
  portTaken: 'Port {port} is in use. Choose another with --port.',
  cannotListen: 'Nothing can listen on {host}, port {port}: {cause}',
});
