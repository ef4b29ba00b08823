export const THESIS =
  "S. Ougiaroglou, Algorithms and Techniques for Efficient and Effective Nearest Neighbours Classification, " +
  "PhD thesis, University of Macedonia, 2014";

export const TEXTBOOK = "A standard technique.";
