import { describe, expect, test } from "vitest";
import { readDataset } from "../formats/read-dataset.ts";
import { describeDataset } from "./describe.ts";

const CELLS = {
  real: (row) => (((row * 37) % 101) / 7).toFixed(3),
  count: (row) => 100 + ((row * 53) % 997),
  code: (row) => row % 3,
  zero: () => 0,
  word: (row) => ["red", "green"][row % 2],
  serial: (row) => row + 1,
  long: (row) => 842302 + row * 9973,
  name: (row) => `person ${row}`,
  date: (row) => `2024-03-${10 + (row % 20)}`,
  doors: (row) => ["2", "3", "4", "5more"][row % 4],
  empty: () => "",
  restarting: (row) => row % 10,
  shuffled: (row) => (row * 17) % 40,
  visits: (row) => 1000 + Math.floor(row / 4),
  coded: (row) => `P${Math.floor(row / 4)}`,
  huge: (row) => 2n ** 53n + BigInt(2 * row + 1),
  digits: (row) => 20240101 + (row % 28),
  days: (row) => 45_000 + ((row * 53) % 997),
  unix: (row) => 1_700_000_000 + row * 3600,
  sizes: (row) => [2, 3, 5, 8][row % 4],
  mark: (row) => row % 2,
  town: (row) => ["Rome", "Oslo", "Bern"][row % 3],
};

/** Forty rows of the named kinds of cells. */
function file(header, kinds) {
  const rows = Array.from({ length: 40 }, (_, row) =>
    kinds
      .split(",")
      .map((kind) => CELLS[kind](row))
      .join(),
  );
  return [header, ...rows].join("\n");
}

/** The first letter of each column's role, with "o" for the fold. */
async function rolesOf(header, kinds, options) {
  const { roles } = await readDataset(file(header, kinds), options);
  return roles.map((role) => (role === "fold" ? "o" : role[0])).join("");
}

describe("roles", () => {
  test.each([
    ["a,Class,b", "real,code,word", "flf"],
    ["species,a,b", "word,real,code", "lff"],
    ["a,b,c", "real,real,code", "ffl"],
    ["a,b,price", "code,real,real", "fft"],
    ["a,b,price", "real,real,count", "fft"],
    ["a,b,target", "real,real,real", "fft"],
    ["kind,a,b", "word,real,real", "lff"],
    ["a,target_1,target_2", "real,code,real", "ftt"],
    ["a,target_1,class", "real,real,word", "ftl"],
    ["pc1,pc2,pc3", "real,real,real", "fff"],
    ["x,y", "real,real", "ff"],
    ["a,fold,class", "real,code,word", "fol"],
    ["a,fold,class", "real,real,word", "ffl"],
    ["a,fold,class", "real,zero,word", "fil"],
    ["ID,PassengerId,a,class", "serial,long,real,word", "iifl"],
    ["age,site_id,acid,class", "serial,code,count,word", "fffl"],
    ["who,when,nothing,doors,kind", "name,date,empty,doors,word", "iiifl"],
    ["a,kind,pith_source_row,pith_weight,pith_removed_by", "real,word,serial,code,word", "fliii"],
    [",a,class", "restarting,real,word", "ifl"],
    [",Unnamed: 0,Unnamed: 0.1,a,class", "serial,shuffled,restarting,real,word", "iiifl"],
    [",,a,class", "restarting,serial,real,word", "iifl"],
    ["level_0,index,a,class", "serial,restarting,real,word", "iifl"],
    ["X.1,X,...3,a,class", "serial,serial,serial,real,word", "iiifl"],
    [
      "a,customerid,ORDERID,Sl. No.,account_number,pk,class",
      "real,count,shuffled,serial,long,shuffled,word",
      "fiiiiil",
    ],
    ["a,lipid,amount paid,page_number,index,class", "real,count,count,code,code,word", "fffffl"],
    ["patient_id,Subject,caseID,a,class", "visits,visits,coded,real,word", "iiifl"],
    ["order_id,a,class", "huge,real,word", "ifl"],
    ["a,b,class_id", "real,real,restarting", "ffl"],
    ["a,seen,SaleDate,created_at,class", "real,digits,days,unix,word", "fiiil"],
    ["a,joined,Hired,class", "real,days,days,word", "fiil"],
    ["income,paid_to_date,bytes,class", "days,days,unix,word", "fffl"],
    ["a,class,b,survived", "real,town,real,mark", "fffl"],
    ["survived,class,a,b", "mark,town,real,word", "lfff"],
    ["a,fold,class", "real,sizes,word", "ffl"],
    ["a,target_weight,class", "real,real,word", "ffl"],
    ["a,target_heat,yield", "real,real,real", "fft"],
    ["X1,X2,X3,Y1,Y2", "real,real,real,real,real", "ffftt"],
    ["x1,x2,y1,y2", "real,real,real,real", "ffff"],
    ["Status,Home,Price", "word,town,count", "lff"],
    ["default,a,b", "mark,real,real", "lff"],
    ["sex,town,wage", "word,town,count", "fft"],
    ["", "code,real,real", "lff"],
    ["", "code,count,count,zero", "lfff"],
    ["", "long,word,real,real", "ilff"],
    ["", "serial,real,real,code", "iffl"],
    ["", "count,real,real,code", "fffl"],
    ["", "real,real,real", "fft"],
    ["", "real,code,name", "fli"],
  ])("of %j holding %s are %s", async (header, kinds, roles) => {
    expect(await rolesOf(header, kinds)).toBe(roles);
  });

  test.each([
    [{ label: "a" }, "ilfof"],
    [{ label: 2, fold: null }, "iflif"],
    [{ label: null }, "iffof"],
    [{ targets: ["a..b"], features: ["id"] }, "fttof"],
    [{ ignore: [-1], features: ["b"] }, "iffoi"],
    [{ fold: "b" }, "ifoil"],
  ])("follow %j", async (options, roles) => {
    expect(await rolesOf("id,a,b,fold,kind", "serial,real,code,code,word", options)).toBe(roles);
  });

  test.each([
    ["patient_id,a,class", "visits,real,word", "repeated-id", ["patient_id"], "features"],
    ["a,day,class", "real,digits,word", "date-column", ["day"], "features"],
    ["a,site_id,class", "real,code,word", "id-like-feature", ["site_id"], "ignore"],
    ["age,a,class", "serial,real,word", "id-like-feature", ["age"], "ignore"],
    ["a,class,b", "real,town,word", "label-guessed", ["class", "b"], "label"],
    ["a,fold,class", "real,code,word", "fold-guessed", ["fold"], "features"],
    ["a,target_weight,class", "real,real,word", "target-name", ["target_weight"], "targets"],
  ])(
    "of %j holding %s come with a notice whose remedy overrules them",
    async (header, kinds, kind, columns, option) => {
      const { noticed, roles } = await readDataset(file(header, kinds));
      expect(noticed).toMatchObject([{ kind, columns, remedy: { option } }]);
      const overruled = await readDataset(file(header, kinds), { [option]: noticed[0].remedy.value });
      expect(overruled.roles).not.toEqual(roles);
      expect(overruled.noticed.map((notice) => notice.kind)).not.toContain(kind);
    },
  );

  test("have no label once the user takes the obvious one away", async () => {
    expect(await rolesOf("a,b,class", "real,code,word", { ignore: ["class"] })).toBe("ffi");
    expect(await rolesOf("a,b,price", "real,real,real", { features: ["price"] })).toBe("fff");
  });

  test("give an image its shape only if it fits", async () => {
    const text = file("a,b,class", "real,real,word");
    expect((await readDataset(text, { image: { height: 1, width: 2 } })).image).toEqual({
      height: 1,
      width: 2,
      order: "row",
    });
    await expect(readDataset(text, { image: { height: 2, width: 2 } })).rejects.toThrow(
      "2 features, but an image of 2 x 2",
    );
  });
});

describe("classes", () => {
  const read = (labels, options) => readDataset(`a,class\n${labels.map((label) => `1,${label}\n`).join("")}`, options);

  test.each([
    [
      ["10", "+1", "9", "-1"],
      ["-1", "+1", "9", "10"],
    ],
    [
      ["10", "b", "9", "B"],
      ["10", "9", "B", "b"],
    ],
    [
      ["😀", "\uff21"],
      ["\uff21", "😀"],
    ],
  ])("%j keep their spelling and ascend", async (labels, classes) => {
    expect((await read(labels)).classes).toEqual(classes);
  });

  test.each([
    [
      ["Yes", " yes", "no", "NO", "Yes"],
      ["Yes", "no"],
    ],
    [["green tea", "green  tea"], ["green tea"]],
    [
      ["1", "1.0", "2"],
      ["1", "2"],
    ],
  ])("%j are merged, with a notice", async (labels, classes) => {
    const data = await read(labels);
    expect([data.classes, data.table.cells(1)[1]]).toEqual([classes, classes[0]]);
    expect(data.notices.join()).toContain("merged");
  });

  test("stay apart, with a notice, if they are short codes or the user says so", async () => {
    for (const data of [await read(["Aa", "AA"]), await read(["Yes", "yes"], { types: { nominal: ["class"] } })]) {
      expect(data.classes).toHaveLength(2);
      expect(data.notices.join()).toContain("kept apart");
    }
  });

  test("are described, whatever they are called, and unlabelled rows are counted", async () => {
    const description = describeDataset(await read(["__proto__", "", "constructor", "?", "__proto__"]));
    expect(JSON.stringify(description.classes)).toBe('{"__proto__":2,"constructor":1}');
    expect(description).toMatchObject({
      rows: 5,
      features: 1,
      label: "class",
      unlabelled: 2,
      notices: ["2 rows have no label."],
    });
  });
});
