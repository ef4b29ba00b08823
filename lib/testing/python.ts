import { spawnSync } from "node:child_process";

/** A Python that can import these modules, if there is one. */
export function pythonWith(modules: string): string | undefined {
  return ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", `import ${modules}`]).status === 0);
}
