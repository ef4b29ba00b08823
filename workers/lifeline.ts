// Browsers report a worker's uncaught errors but not its end. A lock that it holds for life tells of that.

/** Called by a worker as it starts. Locks exist only on https and localhost. */
export function holdLifeline(): void {
  if (!navigator.locks) return;
  const lifeline = `pith ${crypto.randomUUID()}`;
  void navigator.locks.request(lifeline, () => {
    postMessage({ lifeline });
    return new Promise(() => {});
  });
}

export function watchWorker(worker: Worker, onDeath: (cause: string) => void): void {
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onDeath(event.message || "its code could not be loaded");
  });
  worker.addEventListener("message", ({ data }) => {
    if (data?.lifeline) void navigator.locks.request(data.lifeline, () => onDeath("the browser ended it"));
  });
}
