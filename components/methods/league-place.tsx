import type { ReactNode } from "react";
import { LEAGUE_PURPOSES } from "../../lib/evaluation/league.ts";
import { formatDifference, formatPercent } from "../ui/format.ts";
import { groupWords, type LeagueView, PURPOSE_WORDS } from "./league-view.ts";

/** A method's place for each purpose, as an entry of its card's list of facts. Nothing if it is not in the league. */
export function LeaguePlace({ id, league }: { id: string; league: LeagueView }): ReactNode {
  const places = LEAGUE_PURPOSES.flatMap((purpose) => {
    const { standings } = league.overall[purpose];
    return standings.filter(({ method }) => method === id).map((own) => ({ ...own, purpose, of: standings.length }));
  });
  if (places.length === 0) return null;
  const tunedOn = league.groups.filter(({ tuned }) => tuned.includes(id)).map(groupWords);
  return (
    <>
      <dt>
        <a href="#league">League</a>
      </dt>
      <dd>
        <p>
          Keeps {formatPercent(places[0].size, 1)} of the rows.
          {tunedOn.length > 0 && ` Tuned on the ${tunedOn.join(" and the ")}.`}
        </p>
        {places.map(({ purpose, score, random, place, of, beatenBy }) => (
          <p key={purpose}>
            {PURPOSE_WORDS[purpose].title}: {formatPercent(score, 1)}, {formatDifference(score - random, 1)} on random
            rows (place {place} of {of}). {beatenBy ? `Behind ${beatenBy} at no more rows.` : <b>On the front.</b>}
          </p>
        ))}
      </dd>
    </>
  );
}
