import { useEffect, useRef, useState } from 'react';
import { Button, ErrorNotice, Notice, Select, useText } from '../../ui/index.ts';
import { say as opticalWords } from '../../ui/optical/messages.ts';
import { useCamera } from '../../ui/optical/use-camera.ts';
import { say as common } from '../messages.ts';
import { say } from './messages.ts';
import '../../ui/optical/optical.css';

/** With fewer lines than this, a phone must be held very close. */
const ENOUGH_LINES = 720;

/** The camera that is chosen here is the one that reads answers. */
export function CameraTest() {
  const t = useText();
  const { stream, error, devices, deviceId, choose, reopen } = useCamera('environment', undefined);
  const video = useRef<HTMLVideoElement>(null);
  // Known only once a picture has arrived, which a camera that merely opens does not prove.
  const [size, setSize] = useState<{ width: number; height: number }>();
  useEffect(() => {
    if (video.current) video.current.srcObject = stream ?? null;
  }, [stream]);
  const enough = size && Math.min(size.width, size.height) >= ENOUGH_LINES;
  return (
    <div className="code-reader camera-test">
      <video
        ref={video}
        autoPlay
        muted
        disablePictureInPicture
        hidden={error !== undefined}
        aria-label={t(opticalWords('preview'))}
        onEmptied={() => setSize(undefined)}
        onPlaying={({ currentTarget }) =>
          setSize({ width: currentTarget.videoWidth, height: currentTarget.videoHeight })
        }
      />
      <ErrorNotice error={error}>
        <Button onClick={reopen}>{t(common('tryAgain'))}</Button>
      </ErrorNotice>
      {size && !error && (
        <Notice tone={enough ? 'success' : 'warning'}>
          {t(say(enough ? 'cameraWorks' : 'cameraCoarse', size))}
        </Notice>
      )}
      {devices.length > 1 && (
        <Select
          label={t(opticalWords('camera'))}
          value={deviceId ?? ''}
          options={devices.map(({ deviceId: value, label }) => ({ value, label }))}
          onChange={choose}
        />
      )}
    </div>
  );
}
