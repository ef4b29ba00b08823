// Runs Next's own command, as the build does: without its telemetry.
import { runCommand } from "./run-command.ts";

runCommand(["next", ...process.argv.slice(2)].join(" "));
