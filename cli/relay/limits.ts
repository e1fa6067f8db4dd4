export interface RelayLimits {
  readonly rooms: number;
  /** Devices in one room. */
  readonly seats: number;
  /** Sockets from one address. Behind a reverse proxy every socket has the proxy's. */
  readonly perAddress: number;
  readonly roomMinutes: number;
  /** What one socket may send, after a burst of one second's worth. */
  readonly kilobytesPerSecond: number;
}

export const DEFAULT_LIMITS: RelayLimits = {
  rooms: 1000,
  // Sixteen signers, each of whom may have left a dead socket behind.
  seats: 32,
  perAddress: 64,
  roomMinutes: 24 * 60,
  kilobytesPerSecond: 2000,
};
