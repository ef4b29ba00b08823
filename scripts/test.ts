import { ensureBrowser } from "./browser.ts";
import { runCommand } from "./run-command.ts";

const browser = ensureBrowser();
runCommand("npm run -s lint");
runCommand("tsx scripts/build.ts");
runCommand("npm run -s typecheck");
runCommand("vitest run --project unit --project cli");
runCommand("playwright test", { env: { PITH_BROWSER: browser } });
