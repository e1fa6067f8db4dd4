import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { NOTHING_SEEN, type Status } from '../../../core/transport/optical/status.ts';
import { Button, ErrorNotice, Notice, Progress, Select, useText } from '../index.ts';
import type { Facing } from './camera.ts';
import { say } from './messages.ts';
import { Scanner } from './scanner.ts';
import { type Camera, useCamera } from './use-camera.ts';
import { useWakeLock } from './use-wake-lock.ts';
import './optical.css';

export interface CodeReaderProps {
  /** Codes of any other session are refused. */
  session?: number | undefined;
  /** Called once for each payload. Reading goes on afterwards, since the app may refuse it. */
  onPayload: (payload: Uint8Array) => void;
  /** Replaces the camera. The reader stops the stream's tracks when it is done. */
  openStream?: (() => Promise<MediaStream>) | undefined;
  /** The camera to start with, until the person picks one. */
  facing?: Facing;
}

export function CodeReader({ session, onPayload, openStream, facing = 'environment' }: CodeReaderProps) {
  const t = useText();
  const video = useRef<HTMLVideoElement>(null);
  const camera = useCamera(facing, openStream);
  const [status, setStatus] = useState(NOTHING_SEEN);
  const [failure, setFailure] = useState<Message>();
  const deliver = useEffectEvent(onPayload);
  useWakeLock();

  // The scanner outlives any one camera, so what was read survives a change or a loss of it.
  useEffect(() => {
    if (!video.current || failure) return;
    const scanner = new Scanner(video.current, session, {
      onStatus: setStatus,
      onPayload: (payload) => deliver(payload),
      onError: (error) => setFailure(explain(error)),
    });
    return () => {
      scanner.stop();
      setStatus(NOTHING_SEEN);
    };
  }, [session, failure]);

  useEffect(() => {
    if (!video.current) return;
    video.current.srcObject = camera.stream ?? null;
    // This rejects when the next stream replaces this one.
    if (camera.stream) video.current.play().catch(() => undefined);
  }, [camera.stream]);

  const error = camera.error ?? failure;
  // A camera that faces its user shows a mirror, or left and right would feel swapped.
  const side = camera.stream?.getVideoTracks()[0]?.getSettings().facingMode || facing;
  return (
    <div className="code-reader" data-code-reader="">
      <video
        ref={video}
        muted
        playsInline
        disablePictureInPicture
        hidden={error !== undefined}
        data-mirrored={(side === 'user' && !openStream) || undefined}
        aria-label={t(say('preview'))}
      />
      <ErrorNotice error={error}>
        <Button onClick={camera.error ? camera.reopen : () => setFailure(undefined)}>
          {t(say('tryAgain'))}
        </Button>
      </ErrorNotice>
      {!error && <Guidance status={status} isOpen={camera.stream !== undefined} />}
      <CameraChoice camera={camera} />
    </div>
  );
}

function Guidance({ status, isOpen }: { status: Status; isOpen: boolean }) {
  const t = useText();
  return (
    <>
      <Progress label={t(progressText(status))} value={status.percent / 100} />
      <div className="code-reader-advice">
        {status.refusal && isOpen ? (
          <Notice tone="warning">{t(status.refusal)}</Notice>
        ) : (
          <output>
            {t(say(!isOpen ? 'opening' : status.percent === 100 ? 'read' : (status.hint ?? 'reading')))}
          </output>
        )}
      </div>
    </>
  );
}

function progressText({ percent, secondsLeft }: Status): Message {
  if (secondsLeft === undefined) return say('progress', { percent });
  if (secondsLeft < 90) return say('progressSeconds', { percent, count: secondsLeft });
  return say('progressMinutes', { percent, count: Math.round(secondsLeft / 60) });
}

function CameraChoice({ camera: { devices, deviceId, choose } }: { camera: Camera }) {
  const t = useText();
  if (devices.length < 2) return null;
  const options = devices.map((device, index) => ({
    value: device.deviceId,
    label: device.label || t(say('cameraNumber', { number: index + 1 })),
  }));
  return <Select label={t(say('camera'))} value={deviceId ?? ''} options={options} onChange={choose} />;
}
