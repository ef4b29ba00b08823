// Kept apart from the writers, so that a page can list the formats without loading them.

export const WRITE_FORMATS = [
  { id: "csv", title: "CSV", extensions: [".csv"], mediaType: "text/csv" },
  { id: "tsv", title: "TSV", extensions: [".tsv", ".tab"], mediaType: "text/tab-separated-values" },
  { id: "arff", title: "ARFF (Weka)", extensions: [".arff"], mediaType: "text/plain" },
  { id: "keel", title: "KEEL", extensions: [".dat", ".keel"], mediaType: "text/plain" },
  { id: "libsvm", title: "LIBSVM", extensions: [".libsvm", ".svm", ".svmlight"], mediaType: "text/plain" },
  {
    id: "xlsx",
    title: "Excel",
    extensions: [".xlsx"],
    mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  },
  { id: "parquet", title: "Parquet", extensions: [".parquet", ".pq"], mediaType: "application/vnd.apache.parquet" },
  { id: "npz", title: "NumPy npz", extensions: [".npz"], mediaType: "application/zip" },
  { id: "npy", title: "NumPy npy", extensions: [".npy"], mediaType: "application/octet-stream" },
] as const;

export type WriteFormat = (typeof WRITE_FORMATS)[number]["id"];

export function isTextFormat(format: WriteFormat): boolean {
  return WRITE_FORMATS.some(({ id, mediaType }) => id === format && mediaType.startsWith("text/"));
}

/** The format that a file name's extension stands for. */
export function formatOfName(name: string): WriteFormat | undefined {
  const lower = name.toLowerCase();
  return WRITE_FORMATS.find(({ extensions }) => extensions.some((extension) => lower.endsWith(extension)))?.id;
}

/** The extension to give a new file, with its dot. */
export function extensionOf(format: WriteFormat): string {
  return WRITE_FORMATS.find(({ id }) => id === format)?.extensions[0] ?? "";
}

/** "iris" for "data/iris.csv.gz": what the names of files made from a data set start with. */
export function stemOf(name: string): string {
  const stem = name.replace(/^.*[/\\]/s, "").replace(/(?:\.[a-z]\w{0,7})?(?:\.gz|\.zip)?$/i, "");
  return stem.replace(/[^\p{L}\p{N}_-]+/gu, "_").replace(/^[_-]+|_+$/g, "") || "data";
}
