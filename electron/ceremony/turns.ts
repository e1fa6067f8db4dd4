let lastStep: Promise<unknown> = Promise.resolve();

/** Steps run one at a time, so of two answers that arrive together the second meets the state after the first. */
export function inTurn(step: () => Promise<void> | void): Promise<void> {
  const done = lastStep.then(step);
  lastStep = done.catch(() => undefined);
  return done;
}
