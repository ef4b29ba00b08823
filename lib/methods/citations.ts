export const THESIS =
  "S. Ougiaroglou, Algorithms and Techniques for Efficient and Effective Nearest Neighbours Classification, " +
  "PhD thesis, University of Macedonia, 2014";

export const TEXTBOOK = "A standard technique.";

export const LEYVA =
  "E. Leyva, A. González, R. Pérez, Three new instance selection methods based on local sets, " +
  "Pattern Recognition 48(4), 2015";
