/** In milliseconds: how long a burst of keystrokes or of changes on disk is waited out. */
const PAUSE = 100;

/** Returns a function that has `work` run once its calls have stopped for a moment. */
export function afterPause(work: () => Promise<void>, onError: (error: Error) => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(() => void work().catch(onError), PAUSE).unref();
  };
}
