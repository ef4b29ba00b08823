import { getSystemErrorMap } from "node:util";
import { messageOf } from "../lib/base/errors.ts";

/** "no such file or directory", without the code and system call that Node puts around it. */
export function causeOf(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}
