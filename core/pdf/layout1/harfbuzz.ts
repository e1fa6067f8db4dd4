// HarfBuzz shapes text. Its WebAssembly is shipped beside the fonts and called directly: it carries its own Unicode
// tables, so every runtime shapes alike, and no update of a package can move a glyph.
import { unshared } from '../../encoding/bytes.ts';

interface Exports {
  readonly memory: WebAssembly.Memory;
  __wasm_call_ctors(): void;
  malloc(size: number): number;
  hb_blob_create(data: number, length: number, mode: number, user: number, destroy: number): number;
  hb_face_create(blob: number, index: number): number;
  hb_font_create(face: number): number;
  hb_font_get_nominal_glyph(font: number, codePoint: number, glyph: number): number;
  hb_buffer_create(): number;
  hb_buffer_reset(buffer: number): void;
  hb_buffer_add_utf16(buffer: number, text: number, length: number, offset: number, count: number): void;
  hb_buffer_set_direction(buffer: number, direction: number): void;
  hb_buffer_guess_segment_properties(buffer: number): void;
  hb_buffer_get_length(buffer: number): number;
  hb_buffer_get_glyph_infos(buffer: number, length: number): number;
  hb_buffer_get_glyph_positions(buffer: number, length: number): number;
  hb_shape(font: number, buffer: number, features: number, count: number): void;
}

export interface PlacedGlyph {
  readonly glyph: number;
  /** The offset in the text of the first character that it draws. */
  readonly cluster: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

export interface ShapingFont {
  has(codePoint: number): boolean;
  /** Glyphs from left to right, in font units. */
  shape(text: string, rightToLeft: boolean): PlacedGlyph[];
}

/** In UTF-16 units. It also keeps the offsets within one cluster inside TrueType's 16 bits. */
export const LONGEST_RUN = 40;
const [WRITABLE, LEFT_TO_RIGHT, RIGHT_TO_LEFT, PAGE, RECORD] = [2, 4, 5, 65_536, 20];

/** Returns a function that opens fonts. */
export async function startHarfBuzz(wasm: Uint8Array): Promise<(font: Uint8Array) => ShapingFont> {
  const abort = () => {
    throw new Error('HarfBuzz stopped.');
  };
  const grow = (size: number) => {
    hb.memory.grow(Math.ceil((size - hb.memory.buffer.byteLength) / PAGE));
    return 1;
  };
  const { instance } = await WebAssembly.instantiate(unshared(wasm), {
    wasi_snapshot_preview1: { proc_exit: abort },
    env: {
      _emscripten_runtime_keepalive_clear: abort,
      _abort_js: abort,
      _setitimer_js: abort,
      emscripten_resize_heap: grow,
    },
  });
  const hb = instance.exports as unknown as Exports;
  hb.__wasm_call_ctors();
  const [buffer, scratch] = [hb.hb_buffer_create(), hb.malloc(2 * LONGEST_RUN)];

  function shape(font: number, text: string, rightToLeft: boolean): PlacedGlyph[] {
    const units = new Uint16Array(hb.memory.buffer, scratch, LONGEST_RUN);
    units.set(Array.from({ length: text.length }, (_, index) => text.charCodeAt(index)));
    hb.hb_buffer_reset(buffer);
    hb.hb_buffer_add_utf16(buffer, scratch, text.length, 0, text.length);
    hb.hb_buffer_set_direction(buffer, rightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
    hb.hb_buffer_guess_segment_properties(buffer);
    hb.hb_shape(font, buffer, 0, 0);
    const [infos, positions] = [
      hb.hb_buffer_get_glyph_infos(buffer, 0),
      hb.hb_buffer_get_glyph_positions(buffer, 0),
    ];
    const heap = new DataView(hb.memory.buffer);
    return Array.from({ length: hb.hb_buffer_get_length(buffer) }, (_, index) => {
      const field = (table: number, position: number) =>
        heap.getInt32(table + RECORD * index + 4 * position, true);
      return {
        glyph: field(infos, 0),
        cluster: field(infos, 2),
        advance: field(positions, 0),
        x: field(positions, 2),
        y: field(positions, 3),
      };
    });
  }

  return (bytes) => {
    const data = hb.malloc(bytes.length);
    new Uint8Array(hb.memory.buffer).set(bytes, data);
    const font = hb.hb_font_create(
      hb.hb_face_create(hb.hb_blob_create(data, bytes.length, WRITABLE, 0, 0), 0),
    );
    return {
      has: (codePoint) => hb.hb_font_get_nominal_glyph(font, codePoint, scratch) !== 0,
      shape: (text, rightToLeft) => shape(font, text, rightToLeft),
    };
  };
}
