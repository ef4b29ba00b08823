import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// The package finds itself by name, which works from the sources and from any chunk of the build.
const require = createRequire(import.meta.url);
const root = dirname(require.resolve("pith-workbench/package.json"));

export const manifest: { version: string } = require("pith-workbench/package.json");
export const SITE_FOLDER = join(root, "out");
export const THREAD_SCRIPT = join(root, "dist", "cli", "thread.js");
