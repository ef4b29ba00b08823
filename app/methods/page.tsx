import type { Metadata } from "next";
import type { ReactNode } from "react";
import { leagueView } from "../../components/methods/league-view.ts";
import { MethodsPage } from "../../components/methods/methods-page.tsx";
import league from "../../docs/league.json" with { type: "json" };
import type { LeagueFile } from "../../lib/evaluation/league.ts";

export const metadata: Metadata = { title: "Methods" };

export default function MethodsRoute(): ReactNode {
  return <MethodsPage league={leagueView(league as LeagueFile)} />;
}
