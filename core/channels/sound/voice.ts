// How frames sound, and how long they take. Each frame is one transmission of the ggwave modem.

export const SAMPLE_RATE = 48_000;
/** The largest frame within ggwave’s 140 bytes: a frame’s symbols come in multiples of four. */
export const SOUND_FRAME_BYTES = 139;
/** Past this, a transfer is refused: nobody holds a phone to a loudspeaker for longer. */
export const MOST_SOUND_SECONDS = 600;
/** What fits in that time even if it does not compress. */
export const SOUND_LIMIT = 12_000;

/** The modem works in blocks of this many samples. */
export const BLOCK = 1024;
const MARKER_BLOCKS = 16;
/** Silence after each frame, in which the room's echo dies away. */
export const GAP_BLOCKS = 8;

export interface Voice {
  /** 15 to 19.5 kHz in place of 1.9 to 6.3 kHz. */
  readonly high: boolean;
  /** Holds each chord twice as long, which carries better through echo. */
  readonly slow: boolean;
}

/** Three length bytes, the frame and its Reed-Solomon bytes go three to a chord, between two markers. */
export function frameSeconds(bytes: number, { slow }: Voice): number {
  const chords = Math.ceil((3 + bytes + Math.max(4, 2 * Math.floor(bytes / 5))) / 3);
  return ((2 * MARKER_BLOCKS + chords * (slow ? 6 : 3) + GAP_BLOCKS) * BLOCK) / SAMPLE_RATE;
}

/** The time that a listener needs if it misses nothing. */
export const soundSeconds = (frames: number, voice: Voice): number =>
  frames * frameSeconds(SOUND_FRAME_BYTES, voice);
