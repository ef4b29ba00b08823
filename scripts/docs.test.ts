import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { methodReference } from "./method-reference.ts";

const pages = readdirSync("docs", { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join("docs", name));

const anchorsOf = (page) =>
  readFileSync(page, "utf8")
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

test("the method reference is current: if not, run `npm run docs`", () => {
  expect(readFileSync("docs/methods.md", "utf8")).toBe(methodReference());
});

test.each(["README.md", ...pages])("every link in %s leads somewhere", (page) => {
  const links = readFileSync(page, "utf8").match(/(?<=\]\()(?!https?:)[^)\s]+(?=\))/g) ?? [];
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});
