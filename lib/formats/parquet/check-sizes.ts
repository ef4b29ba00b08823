import type { FileMetaData } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import type { Reading } from "../read/reading.ts";

/** Applies the limits before anything is unpacked. It goes by each page's own header, as unpacking will. */
export function checkSizes(
  bytes: Uint8Array,
  metadata: FileMetaData,
  fields: ReadonlySet<string>,
  reading: Reading,
): void {
  const rows = Number(metadata.num_rows);
  reading.checkShape(rows, fields.size);
  const groups = metadata.row_groups;
  if (rows < 0 || groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0) !== rows) throw reading.damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [size, values] = [0, 0];
  for (const { meta_data: chunk } of groups.flatMap(({ columns }) => columns)) {
    if (!chunk || !fields.has(chunk.path_in_schema[0])) continue;
    const reader = { view, offset: Number(chunk.dictionary_page_offset || chunk.data_page_offset) };
    for (const end = reader.offset + Number(chunk.total_compressed_size) - 1; reader.offset < end; ) {
      const page = parquetHeader(reader);
      const count = (page.data_page_header ?? page.data_page_header_v2)?.num_values ?? 0;
      const words = page.dictionary_page_header?.num_values ?? 0;
      const isSound = Math.min(page.compressed_page_size, page.uncompressed_page_size, count, words) >= 0;
      if (!isSound || words > 8 * page.uncompressed_page_size) throw reading.damaged();
      reader.offset += page.compressed_page_size;
      size += page.uncompressed_page_size;
      values += count;
    }
  }
  reading.checkBytes(size, "unpacks to");
  reading.checkShape(Math.max(1, rows), Math.ceil(values / Math.max(1, rows)), " with one for each item of a list");
}
