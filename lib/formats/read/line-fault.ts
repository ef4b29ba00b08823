/** A line that cannot be split into cells. The loop over the lines adds the place. */
export class LineFault extends Error {}
