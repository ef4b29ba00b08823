import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AGE_SCRIPT } from "../components/shell/age-script.ts";
import { AppShell } from "../components/shell/app-shell.tsx";
import { THEME_SCRIPT } from "../components/shell/theme-script.ts";
import league from "../docs/league.json" with { type: "json" };
import { inLeagueOrder, type LeagueFile } from "../lib/evaluation/league.ts";
import { methods } from "../lib/methods/catalog.ts";
import { assetUrl } from "../workers/asset-url.ts";
import "./tokens.css";
import "./base.css";

export const metadata: Metadata = {
  title: { default: "Pith: make a data set smaller", template: "%s · Pith" },
  description: "Make a labelled data set smaller, in rows and in columns, and see what that costs in accuracy.",
  icons: assetUrl("icon.svg"),
};

/** The registry is read here, at build time, so that the page gets its descriptions without its code. */
export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en-GB" suppressHydrationWarning>
      <head>
        <script>{THEME_SCRIPT}</script>
        <script>{AGE_SCRIPT}</script>
      </head>
      <body>
        <AppShell methods={inLeagueOrder(methods, league as LeagueFile)}>{children}</AppShell>
      </body>
    </html>
  );
}
