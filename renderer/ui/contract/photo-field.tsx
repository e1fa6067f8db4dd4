import { useEffect, useRef, useState } from 'react';
import { ChirographError } from '../../../core/text/error.ts';
import { Button, FileButton } from '../button.tsx';
import { Dialog } from '../dialog.tsx';
import { ErrorNotice } from '../notice.tsx';
import { useText } from '../text.tsx';
import { useAction } from '../use-action.ts';
import { useLoaded } from '../use-loaded.ts';
import { identityWords as say } from './messages.ts';
import { Picture } from './picture.tsx';

/** A photo travels in animated codes, where each kilobyte is a wait. */
const LONGER_SIDE = 240;

interface PhotoFieldProps {
  photo: Uint8Array | null;
  onChange: (photo: Uint8Array) => void;
  chooseFiles: boolean;
}

export function PhotoField({ photo, onChange, chooseFiles }: PhotoFieldProps) {
  const t = useText();
  const [shooting, setShooting] = useState(false);
  const { run, error } = useAction();
  const take = (source: ImageBitmapSource) =>
    run(async () => {
      onChange(await smallJpeg(source));
      setShooting(false);
    });
  return (
    <div className="stack-tight">
      <div className="row">
        {photo && <Picture className="portrait" bytes={photo} alt={t(say('yourPhoto'))} />}
        <Button icon="camera" onClick={() => setShooting(true)}>
          {t(say('takePhoto'))}
        </Button>
        {chooseFiles && (
          <FileButton accept="image/*" onFiles={([file]) => take(file)}>
            {t(say('choosePhoto'))}
          </FileButton>
        )}
      </div>
      <ErrorNotice error={error} />
      {shooting && <Shot onTake={take} onClose={() => setShooting(false)} />}
    </div>
  );
}

async function openCamera(facingMode: string, signal: AbortSignal): Promise<MediaStream> {
  const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode } });
  const stop = () => stream.getTracks().forEach((track) => track.stop());
  if (signal.aborted) stop();
  signal.addEventListener('abort', stop);
  return stream;
}

function Shot({ onTake, onClose }: { onTake: (video: HTMLVideoElement) => void; onClose: () => void }) {
  const t = useText();
  const video = useRef<HTMLVideoElement>(null);
  const [playing, setPlaying] = useState(false);
  const camera = useLoaded(openCamera, 'user');
  useEffect(() => {
    if (video.current && camera.state === 'ready') video.current.srcObject = camera.value;
  }, [camera]);
  const actions = (
    <Button variant="primary" disabled={!playing} onClick={() => video.current && onTake(video.current)}>
      {t(say('useShot'))}
    </Button>
  );
  return (
    <Dialog title={t(say('takePhoto'))} onClose={onClose} actions={actions}>
      <video
        ref={video}
        className="photo-preview"
        hidden={camera.state === 'failed'}
        autoPlay
        muted
        playsInline
        onPlaying={() => setPlaying(true)}
      />
      <ErrorNotice error={camera.state === 'failed' ? say('noCamera') : null} />
    </Dialog>
  );
}

/** Drawing the picture again also drops its metadata, such as where it was taken. */
async function smallJpeg(source: ImageBitmapSource): Promise<Uint8Array> {
  const picture = await createImageBitmap(source).catch((cause: unknown) => {
    throw new ChirographError(say('notPicture'), { cause });
  });
  const scale = Math.min(1, LONGER_SIDE / Math.max(picture.width, picture.height));
  const canvas = new OffscreenCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
  const jpeg = await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.7 });
  return new Uint8Array(await jpeg.arrayBuffer());
}
