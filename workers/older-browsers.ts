// Safari before 17.4, Firefox before 124 and Chrome before 116 lack it.
AbortSignal.any ??= (signals: AbortSignal[]): AbortSignal => {
  const joined = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) joined.abort(signal.reason);
    signal.addEventListener("abort", () => joined.abort(signal.reason), { signal: joined.signal });
  }
  return joined.signal;
};
