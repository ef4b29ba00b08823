export const FAILED_LOAD =
  "A part of Pith could not be fetched: its server has stopped, or now has a newer version. " +
  "Once the server runs, reload the page. What is stored stays.";

/** Whether a dynamic import failed to arrive, as the bundler reports it. */
export function isFailedLoad(error: unknown): boolean {
  return (
    error instanceof Error && (error.name === "ChunkLoadError" || error.message.startsWith("Failed to load chunk"))
  );
}
