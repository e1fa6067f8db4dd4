// The player and the reader on a bare page, for tests to drive.
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { TextProvider } from '../../../renderer/ui/index.ts';
import { CodePlayer } from '../../../renderer/ui/optical/code-player.tsx';
import { CodeReader } from '../../../renderer/ui/optical/code-reader.tsx';
import { readCodesInImage } from '../../../renderer/ui/optical/still.ts';

const main = document.querySelector('main');
Object.assign(main.style, { blockSize: '100vh', padding: '16.3px', boxSizing: 'border-box' });
const root = createRoot(main);
const show = (element) =>
  root.render(
    <StrictMode>
      <TextProvider language="en">{element}</TextProvider>
    </StrictMode>,
  );

const payloads = [];
const streams = [];

/** Shows a player, and a reader that is handed the player's canvas as its stream. */
function loop(payload) {
  const openStream = async () => document.querySelector('canvas[data-code-player]').captureStream();
  show(
    <>
      <CodeReader onPayload={(read) => payloads.push([...read])} openStream={openStream} />
      <CodePlayer payload={Uint8Array.from(payload)} session={1} target="phone" />
    </>,
  );
}

const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
navigator.mediaDevices.getUserMedia = async (constraints) => {
  const stream = await getUserMedia(constraints);
  streams.push(stream);
  return stream;
};

Object.assign(window, {
  payloads,
  streams,
  loop,
  readCodesInImage,
  clear: () => show(null),
  play: (payload, target) =>
    show(<CodePlayer payload={Uint8Array.from(payload)} session={7} target={target} />),
  read: (session) => show(<CodeReader session={session} onPayload={(read) => payloads.push([...read])} />),
});
