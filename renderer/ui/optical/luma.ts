// The brightness of a camera's picture, by the cheapest way that the browser has.
import { crop, greyOf, type GreyPicture } from '../../../core/transport/optical/picture.ts';

export type Snapshot = VideoFrame | ImageBitmap;

let canvas: OffscreenCanvas | undefined;
let planes = new Uint8Array();

/** Closes the snapshot: a camera has few buffers, and stalls while they are all held. */
export async function lumaOf(snapshot: Snapshot): Promise<GreyPicture> {
  try {
    if (!('format' in snapshot)) return drawn(snapshot, snapshot.width, snapshot.height);
    return (await firstPlane(snapshot)) ?? drawn(snapshot, snapshot.displayWidth, snapshot.displayHeight);
  } finally {
    snapshot.close();
  }
}

/** Cameras deliver YUV, whose first plane is the grey picture already. */
async function firstPlane(frame: VideoFrame): Promise<GreyPicture | undefined> {
  if (!frame.visibleRect || !['I420', 'I420A', 'I422', 'I444', 'NV12'].includes(frame.format ?? ''))
    return undefined;
  const { width, height } = frame.visibleRect;
  if (planes.length < frame.allocationSize()) planes = new Uint8Array(frame.allocationSize());
  const [plane] = await frame.copyTo(planes).catch(() => []);
  if (!plane) return undefined;
  const pixels = planes.subarray(plane.offset, plane.offset + plane.stride * height);
  return crop({ width: plane.stride, height, pixels }, { left: 0, top: 0, width, height });
}

function drawn(snapshot: Snapshot, width: number, height: number): GreyPicture {
  if (canvas?.width !== width || canvas.height !== height) canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new RangeError('The picture is too large for a canvas.');
  context.drawImage(snapshot, 0, 0);
  return greyOf(context.getImageData(0, 0, width, height));
}
