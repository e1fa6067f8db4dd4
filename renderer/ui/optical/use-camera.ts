// A camera that stays open while the page is in front, and comes back by itself where it can.
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import type { Message } from '../../../core/text/message.ts';
import {
  type Facing,
  listCameras,
  openCamera,
  rememberCamera,
  rememberedCamera,
  whyNoCamera,
} from './camera.ts';
import { say } from './messages.ts';

export interface Camera {
  readonly stream?: MediaStream | undefined;
  readonly error?: Message | undefined;
  readonly devices: readonly MediaDeviceInfo[];
  /** The camera that is open, or else the one that was asked for. */
  readonly deviceId: string | undefined;
  readonly choose: (deviceId: string) => void;
  readonly reopen: () => void;
}

/** In milliseconds. iOS can hand back a camera that stays muted; opening it again revives it. */
const MUTED_TOO_LONG = 3000;

function watchVisibility(onChange: () => void): () => void {
  document.addEventListener('visibilitychange', onChange);
  return () => document.removeEventListener('visibilitychange', onChange);
}

export function useCamera(facing: Facing, openStream: (() => Promise<MediaStream>) | undefined): Camera {
  // Phones kill a hidden page's camera without telling it, so it is closed then and opened anew on return.
  const isHidden = useSyncExternalStore(watchVisibility, () => document.hidden);
  const [wish, setWish] = useState(() => ({ deviceId: rememberedCamera() }));
  const [state, setState] = useState<Pick<Camera, 'stream' | 'error'>>({});
  const [devices, setDevices] = useState<readonly MediaDeviceInfo[]>([]);
  const reopen = (): void => setWish((last) => ({ ...last }));
  const open = useEffectEvent((deviceId?: string) => openStream?.() ?? openCamera(facing, deviceId));
  const onDeviceChange = useEffectEvent(() => (state.error ? reopen() : void listCameras().then(setDevices)));

  useEffect(() => {
    if (isHidden) return;
    const closing = new AbortController();
    const { signal } = closing;
    void open(wish.deviceId)
      .then(
        (stream) => {
          if (signal.aborted) return release(stream);
          signal.addEventListener('abort', () => release(stream));
          setState({ stream });
          watchTrack(stream, signal, () => setState({ error: say('cameraLost') }), reopen);
        },
        (error: unknown) => (signal.aborted ? undefined : setState({ error: whyNoCamera(error) })),
      )
      .then(listCameras)
      .then(setDevices);
    navigator.mediaDevices?.addEventListener('devicechange', () => onDeviceChange(), { signal });
    return () => {
      closing.abort();
      setState({});
    };
  }, [wish, isHidden]);

  return {
    ...state,
    devices: openStream ? [] : devices,
    deviceId: state.stream?.getVideoTracks()[0]?.getSettings().deviceId ?? wish.deviceId,
    reopen,
    choose(deviceId) {
      rememberCamera(deviceId);
      setWish({ deviceId });
    },
  };
}

function release(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

function watchTrack(
  stream: MediaStream,
  signal: AbortSignal,
  onEnded: () => void,
  onStuck: () => void,
): void {
  const [track] = stream.getVideoTracks();
  if (!track || track.readyState === 'ended') return onEnded();
  track.addEventListener('ended', onEnded, { signal });
  let wasMuted = false;
  const timer = setInterval(() => {
    if (wasMuted && track.muted) onStuck();
    wasMuted = track.muted;
  }, MUTED_TOO_LONG);
  signal.addEventListener('abort', () => clearInterval(timer));
}
