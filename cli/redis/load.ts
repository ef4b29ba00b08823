import { UsageError } from "../../lib/base/errors.ts";

/** Waits for a module that imports the optional packages, and says what to install if they are missing. */
export async function withRedisPackages<Module>(loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith("MODULE_NOT_FOUND")) throw error;
    throw new UsageError(
      '--redis needs two optional packages. Install them beside Pith: "npm install bullmq ioredis" ' +
        "(with -g if Pith was installed with -g).",
    );
  }
}
