import { once } from "node:events";
import { existsSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { wholeNumber } from "../flag-values.ts";
import { SITE_FOLDER } from "../installation.ts";
import { createSiteServer } from "../static-server.ts";
import { causeOf } from "../system-error.ts";
import { print, tellNotice } from "../terminal/messages.ts";

interface ServeFlags {
  port: number;
  host: string;
}

const LOOPBACK = "127.0.0.1";

export function define(command: Command): void {
  command
    .summary("run the workbench (the default)")
    .description("Serve the workbench to this machine's browser. Your data stays in the browser.")
    .addOption(
      new Option("--port <n>", "the port; 0 picks a free one")
        .argParser(wholeNumber(0, 65535))
        .default(3000)
        .env("PORT"),
    )
    .option("--host <address>", "the address to listen on; 0.0.0.0 lets other machines in", LOOPBACK)
    .action(serve);
}

async function serve({ port, host }: ServeFlags): Promise<void> {
  if (!existsSync(join(SITE_FOLDER, "index.html"))) {
    throw new Error(`The workbench has not been built into ${SITE_FOLDER}. In a checkout, "npm start" builds it.`);
  }
  const server = await createSiteServer(SITE_FOLDER);
  try {
    // To Node, an empty host means every address.
    await once(server.listen(port, host || LOOPBACK), "listening");
  } catch (error) {
    throw new Error(
      (error as NodeJS.ErrnoException).code === "EADDRINUSE"
        ? `Port ${port} is taken. Stop what is using it, or choose another with --port (--port 0 picks a free one).`
        : `Cannot listen on ${host}, port ${port}: ${causeOf(error)}. Choose another with --host or --port.`,
    );
  }
  const { address, family, port: bound } = server.address() as AddressInfo;
  const everywhere = address === "0.0.0.0" || address === "::";
  const name = everywhere ? "localhost" : family === "IPv6" ? `[${address}]` : address;
  print(`Pith is running at http://${name}:${bound}/ (Ctrl-C stops it)`);
  if (!/^(127\.|::1$)/.test(address)) tellNotice(`It listens on ${address}, so other machines can open it too.`);
}
