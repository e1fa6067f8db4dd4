// Raw deflate data (RFC 1951), read by a port of zlib. Laxer readers accept data that zlib, and so most other
// programs, would stop at.
import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, zlibInflate, zlibInflateInit2, ZStream } from 'pako';

/** A negative size asks for no header and no checksum. */
const RAW_WINDOW = -15;
const chunk = new Uint8Array(65_536);

/** The data ended after `length` bytes, was cut short, or is not deflate data. */
export type Inflated = { readonly length: number } | 'cutShort' | 'invalid';

/** Hands over the output in pieces, each valid only during the call. `take` may throw to stop. */
export function inflate(data: Uint8Array, take: (piece: Uint8Array) => void): Inflated {
  const stream = new ZStream();
  zlibInflateInit2(stream, RAW_WINDOW);
  stream.input = data;
  stream.avail_in = data.length;
  stream.output = chunk;
  for (;;) {
    stream.next_out = 0;
    stream.avail_out = chunk.length;
    const status = zlibInflate(stream, Z_NO_FLUSH);
    take(chunk.subarray(0, stream.next_out));
    if (status === Z_STREAM_END) return { length: data.length - stream.avail_in };
    if (status !== Z_OK) return status === Z_BUF_ERROR ? 'cutShort' : 'invalid';
  }
}
