// Opens a camera, and says in plain words why it would not open.
import { ChirographError, explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { say } from './messages.ts';

export type Facing = 'environment' | 'user';

const STORAGE_KEY = 'chirograph.camera';
/** Unscaled: a browser's scaling only blurs. */
const PICTURE = {
  width: { ideal: 1920 },
  height: { ideal: 1080 },
  frameRate: { ideal: 30 },
  resizeMode: 'none',
};

/** The chosen camera, or the usual one where that is gone. */
export async function openCamera(facing: Facing, deviceId: string | undefined): Promise<MediaStream> {
  if (!navigator.mediaDevices) throw new ChirographError(say('cameraUnavailable'));
  const open = (choice: MediaTrackConstraints) =>
    navigator.mediaDevices.getUserMedia({ video: { ...PICTURE, ...choice } });
  if (deviceId) {
    try {
      return await open({ deviceId: { exact: deviceId } });
    } catch (error) {
      if (!MISSING.includes(nameOf(error))) throw error;
    }
  }
  return open({ facingMode: { ideal: facing } });
}

export async function listCameras(): Promise<MediaDeviceInfo[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices().catch(() => [])) ?? [];
  return devices.filter(({ kind, deviceId }) => kind === 'videoinput' && deviceId !== '');
}

const MISSING = ['NotFoundError', 'OverconstrainedError'];
const nameOf = (error: unknown): string => (error as Partial<Error> | undefined)?.name ?? '';

export function whyNoCamera(error: unknown): Message {
  const name = nameOf(error);
  if (name === 'NotAllowedError' || name === 'SecurityError') return say('cameraDenied');
  if (name === 'NotReadableError' || name === 'AbortError') return say('cameraBusy');
  return MISSING.includes(name) ? say('cameraMissing') : explain(error);
}

// A browser that blocks storage throws on any use of it. The choice then lasts until the reader closes.
export function rememberedCamera(): string | undefined {
  try {
    return localStorage.getItem(STORAGE_KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberCamera(deviceId: string): void {
  try {
    localStorage.setItem(STORAGE_KEY, deviceId);
  } catch {
    return;
  }
}
