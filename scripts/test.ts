import { ensureBrowser } from "./browser.ts";
import { runCommand } from "./run-command.ts";

const browser = ensureBrowser();
runCommand("biome check --error-on-warnings .");
runCommand("tsx scripts/build.ts");
runCommand("next typegen");
runCommand("tsc --noEmit");
runCommand("vitest run --project unit --project cli");
runCommand("playwright test", { env: { PITH_BROWSER: browser } });
