import type { NeighborLists } from "../neighbors/neighbor-lists.ts";

/** The k-NN vote. Among tied classes the one met first in the list wins, so k = 2 always equals k = 1. */
export class Ballot {
  private readonly votes: Float64Array;

  constructor(
    private readonly labels: Int32Array,
    classCount: number,
  ) {
    this.votes = new Float64Array(classCount);
  }

  /** The class that the first `k` neighbours of a query elect. `strength` weighs the vote at a place of the lists. */
  winner(
    lists: Pick<NeighborLists, "k" | "rows">,
    query: number,
    k = lists.k,
    strength?: (place: number) => number,
  ): number {
    const { labels, votes } = this;
    const first = query * lists.k;
    const end = first + k;
    for (let place = first; place < end; place++) votes[labels[lists.rows[place]]] += strength ? strength(place) : 1;
    let winner = labels[lists.rows[first]];
    for (let place = first + 1; place < end; place++) {
      const label = labels[lists.rows[place]];
      if (votes[label] > votes[winner]) winner = label;
    }
    for (let place = first; place < end; place++) votes[labels[lists.rows[place]]] = 0;
    return winner;
  }
}
