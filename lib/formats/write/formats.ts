// Kept apart from the writers, so that a page can list the formats without loading them.

export const WRITE_FORMATS = [
  { id: "csv", title: "CSV", extensions: [".csv"], mediaType: "text/csv" },
  { id: "tsv", title: "TSV", extensions: [".tsv", ".tab"], mediaType: "text/tab-separated-values" },
] as const;

export type WriteFormat = (typeof WRITE_FORMATS)[number]["id"];

/** The format that a file name's extension stands for. */
export function formatOfName(name: string): WriteFormat | undefined {
  const lower = name.toLowerCase();
  return WRITE_FORMATS.find(({ extensions }) => extensions.some((extension) => lower.endsWith(extension)))?.id;
}

/** The extension to give a new file, with its dot. */
export function extensionOf(format: WriteFormat): string {
  return WRITE_FORMATS.find(({ id }) => id === format)?.extensions[0] ?? "";
}
