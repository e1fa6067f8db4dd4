// Fits a grid of equal QR codes to a screen, with every module a whole number of pixels.
import { frameOverhead } from '../frame.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Grid {
  readonly version: number;
  readonly columns: number;
  readonly rows: number;
  /** In pixels. */
  readonly moduleSize: number;
  readonly symbolsPerCode: number;
}

/** Light modules around and between codes (ISO/IEC 18004, 6.3.8). */
export const QUIET_ZONE = 4;

/**
 * Bytes that versions 1 to 28 hold at level L (ISO/IEC 18004, table 7). A larger code would be so tall that a rolling
 * shutter cut through it in most pictures.
 */
export const CAPACITIES = [
  17, 32, 53, 78, 106, 134, 154, 192, 230, 271, 321, 367, 425, 458, 520, 586, 644, 718, 792, 858, 929, 1003,
  1091, 1171, 1273, 1367, 1465, 1528,
];

export const sideOf = (version: number): number => 17 + 4 * version;

/** The modules that a row of codes takes, quiet zones included. */
export const spanOf = (codes: number, version: number): number =>
  codes * (sideOf(version) + QUIET_ZONE) + QUIET_ZONE;

export const symbolsOf = (grid: Grid): number => grid.columns * grid.rows * grid.symbolsPerCode;

/**
 * The grid that carries most with at most `across` modules on the screen's short side. Where several carry all
 * `enough` symbols, the one with the largest modules.
 */
export function fitGrid(screen: Size, across: number, symbolSize: number, enough: number): Grid {
  const leastModule = Math.ceil(Math.min(screen.width, screen.height) / across);
  const grids = CAPACITIES.flatMap((capacity, index) => {
    const symbolsPerCode = Math.floor((capacity - frameOverhead(true)) / symbolSize);
    return symbolsPerCode < 1 ? [] : gridsOf(screen, index + 1, leastModule, symbolsPerCode);
  });
  const worth = (grid: Grid): number =>
    grid.moduleSize < leastModule ? 0 : Math.min(symbolsOf(grid), enough);
  return grids.reduce((best, grid) =>
    (worth(grid) - worth(best) || grid.moduleSize - best.moduleSize) > 0 ? grid : best,
  );
}

/** Every grid of one version with modules of `leastModule` pixels or more, and always a single code. */
function gridsOf(
  { width, height }: Size,
  version: number,
  leastModule: number,
  symbolsPerCode: number,
): Grid[] {
  const fitting = (pixels: number): number[] => {
    const most = Math.floor((pixels / leastModule - QUIET_ZONE) / (sideOf(version) + QUIET_ZONE));
    return Array.from({ length: Math.max(1, most) }, (_, index) => index + 1);
  };
  return fitting(width).flatMap((columns) =>
    fitting(height).map((rows) => {
      const room = Math.min(width / spanOf(columns, version), height / spanOf(rows, version));
      return { version, columns, rows, moduleSize: Math.floor(room), symbolsPerCode };
    }),
  );
}

/** Where the codes go on a screen, in whole pixels. */
export function placeOn(screen: Size, { width, height, moduleSize }: Size & { moduleSize: number }) {
  const size = { width: width * moduleSize, height: height * moduleSize };
  return { left: (screen.width - size.width) >> 1, top: (screen.height - size.height) >> 1, ...size };
}
