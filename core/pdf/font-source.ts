/** Gives a file of assets/fonts by its name. What was loaded is kept for each source, so share one. */
export type FontSource = (file: string) => Promise<Uint8Array>;
