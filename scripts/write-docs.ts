import { writeFileSync } from "node:fs";
import { methodReference } from "./method-reference.ts";

writeFileSync("docs/methods.md", methodReference());
