/** n rows of k numbers, row-major. */
export interface Sample {
  values: Float64Array;
  n: number;
  k: number;
}

/** The group of each row of a sample. */
export interface Labels {
  /** The column that holds them. */
  column: string;
  /** The distinct labels, in order of first appearance. */
  names: string[];
  /** For each row, an index into `names`. */
  codes: Int32Array;
}
