// The fixtures were written by pandas and pyarrow.
import { parquetMetadata } from "hyparquet";
import { expect, test } from "vitest";
import { reduce } from "../../jobs/reduce.ts";
import { cellsOf, contentsOf, fixture, kindsOf, readContents } from "../../testing/files.ts";
import { readDataset } from "../read-dataset.ts";
import { writeDataset } from "../write/write-dataset.ts";

const typesOf = (bytes: Uint8Array) =>
  parquetMetadata(bytes).schema.flatMap(({ name, type, converted_type }) =>
    type ? [[name, type, converted_type].join()] : [],
  );

test("cells are exact, a list gives features, and the index is none", async () => {
  const data = await readDataset(fixture("types.parquet"));
  expect(cellsOf(data).map(String)).toEqual([
    "1.5,-3,9223372036854775813,true,02139,2024-01-02T03:04:05.123456789,2024-01-01,-0.50,1,2,u,7.5",
    ",0,9223372036854775814,false,10001,1960-01-01T00:00:00,2024-01-02,12.00,3,4,v,1.5",
    "-2.25,7,9223372036854775815,,,,2024-01-03,3.25,,,u,3.25",
    "4,1,9223372036854775817,true,02139,2024-01-02T00:00:00,2024-01-04,1.00,5,6,v,9",
  ]);
  expect(contentsOf(data).features.slice(-3)).toEqual(["price", "emb[0]", "emb[1]"]);
  expect(data.roles.slice(-2)).toEqual(["label", "ignored"]);
});

test("types, gaps and the index survive a round trip", async () => {
  const data = await readDataset(fixture("types.parquet"));
  const bytes = await writeDataset(data, { format: "parquet" });
  expect(typesOf(bytes)).toEqual(typesOf(fixture("types.parquet")));
  const again = await readDataset(bytes);
  expect([cellsOf(again), again.roles]).toEqual([cellsOf(data), data.roles]);
});

test("a type that cannot hold a prototype's value is widened", async () => {
  const data = await readDataset(fixture("types.parquet"), { ignore: ["u64", "ok", "zip"] });
  const { dataset } = await reduce(data, "rkm reductionFactor=2");
  const noticed: unknown[] = [];
  const bytes = await writeDataset(dataset, { format: "parquet", onNoticed: (notice) => noticed.push(notice) });
  expect(noticed).toContainEqual(
    expect.objectContaining({ kind: "types-widened", columns: expect.arrayContaining(["i8"]) }),
  );
  expect((await readContents(bytes)).rows).toEqual(contentsOf(dataset).rows);
});

test("a text file's columns get types, and its codes stay text", async () => {
  const data = await readDataset("n,x,zip,day,class\n1,2.0,02139,2024-01-31,0\n,3.0,10001,2024-02-01,1\n");
  expect(typesOf(await writeDataset(data, { format: "parquet" }))).toEqual([
    "n,INT64,",
    "x,DOUBLE,",
    "zip,BYTE_ARRAY,UTF8",
    "day,INT32,DATE",
    "class,INT64,",
  ]);
});

test.each(["gzip", "zstd", "brotli", "lz4"])("%s is unpacked", async (codec) => {
  const { rows, labels } = await readContents(fixture(`${codec}.parquet`));
  expect([rows, labels]).toEqual([
    [[1.5], [Number.NaN], [3]],
    ["u", "v", "u"],
  ]);
});

test("other nested columns are left out, with a notice", async () => {
  const data = await readDataset(fixture("nested.parquet"));
  expect(kindsOf(data)).toEqual(["nested-columns"]);
  expect(data.noticed[0].columns).toEqual(["ragged", "words", "record", "picture"]);
});

test("the limits apply before unpacking, and count the items of lists", async () => {
  const zeros = await writeDataset(
    await readDataset(`a,class\n${Array.from({ length: 5000 }, (_, row) => `${row}.5,u`).join("\n")}`),
    { format: "parquet" },
  );
  await expect(readDataset(zeros, { limits: { bytes: zeros.length + 1 } })).rejects.toThrow("unpacks to");
  await expect(readDataset(fixture("types.parquet"), { limits: { cells: 45 } })).rejects.toThrow("each item of a list");
});

test("a file that is cut short is refused", async () => {
  await expect(readDataset(fixture("types.parquet").subarray(0, 900))).rejects.toThrow("Parquet file that is damaged");
});
