// Turns pictures into the codes that they show.
import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url';
import { ChirographError } from '../../../core/text/error.ts';
import { hasGlare, type Observation } from '../../../core/transport/optical/coach.ts';
import { findCodes, loadDecoder, type Look, sightAll } from '../../../core/transport/optical/decoder.ts';
import type { Size } from '../../../core/transport/optical/layout.ts';
import { lumaOf, type Snapshot } from './luma.ts';
import { say } from './messages.ts';
import { serve } from './worker-link.ts';

export interface PictureRequest {
  readonly snapshot: Snapshot;
  readonly look: Look | 'still';
}

export interface PictureReport extends Observation {
  readonly size: Size;
}

const loading = fetch(wasmUrl)
  .then(async (response) => loadDecoder(await response.arrayBuffer()))
  .then(
    () => true,
    () => false,
  );

serve(async ({ snapshot, look }: PictureRequest): Promise<PictureReport> => {
  const picture = await lumaOf(snapshot);
  if (!(await loading)) throw new ChirographError(say('workerFailed'));
  const codes = await (look === 'still' ? sightAll(picture) : findCodes(picture, look));
  return { codes, glare: hasGlare(picture, codes), size: { width: picture.width, height: picture.height } };
});
