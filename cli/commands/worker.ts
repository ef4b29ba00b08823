import type { Command } from "commander";
import { missingForKernels } from "../../lib/kernels/support.ts";
import { interruptible } from "../interruption.ts";
import { withRedisPackages } from "../redis/load.ts";
import { threadsOption, usableThreads } from "../threads.ts";

export function define(command: Command): void {
  command
    .summary("work for runs on other machines")
    .description('Take tasks from a Redis server, where "reduce --partitions" and "compare" put them given --redis.')
    .requiredOption("--redis <url>", "the server, such as redis://host:6379")
    .addOption(threadsOption())
    .addHelpText("after", "\nExample:\n  pith worker --redis redis://10.0.0.5:6379 --threads 8")
    .action(async ({ redis, threads }: { redis: string; threads: number }) => {
      // Such a worker would fail every task that it took.
      const missing = missingForKernels();
      if (missing) throw new Error(missing);
      const { work } = await withRedisPackages(import("../redis/worker.ts"));
      await interruptible((signal) => work(redis, usableThreads(threads), signal));
      // BullMQ's timers would go on trying a Redis that is down.
      process.exit();
    });
}
