/**
 * Runs pieces of work one after another. While nothing is waiting for a file, a piece runs at once, so that what it
 * sends keeps its place among the model's other deliveries. A handler returns the result, to have errors reported.
 */
export function inOrder(): (work: () => void | Promise<void>) => void | Promise<void> {
  let last: Promise<void> | undefined;
  return (work) => {
    const result = last ? last.then(work) : work();
    if (!(result instanceof Promise)) return;
    // The work may have caused more work, which is waited for too.
    const turn: Promise<void> = Promise.allSettled([last, result]).then(() => {
      if (last === turn) last = undefined;
    });
    last = turn;
    return result;
  };
}
