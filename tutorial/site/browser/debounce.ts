/** Debounces work that is redone at each keystroke, so that only the newest result is shown. */

/**
 * A function that starts `work` after a pause, and shows its result unless it has been called again
 * meanwhile. `work` is never running twice, so a slow one does not build up a queue.
 */
export function debounce<T>(
  work: () => Promise<T>,
  show: (result: T) => void,
  pause = 0,
): () => void {
  let calls = 0;
  let previous: Promise<unknown> = Promise.resolve();
  return () => {
    const call = ++calls;
    const attempt = async () => {
      if (call !== calls) return;
      const result = await work();
      if (call === calls) show(result);
    };
    setTimeout(() => {
      previous = previous.then(attempt, attempt);
    }, pause);
  };
}
