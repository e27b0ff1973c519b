import type { Json } from '../../../common/note';

/** A population, less its tails. */
export interface PopulationShape {
  k: number;
  center?: number[];
  shape?: number[][];
  ar?: number[][][];
  ma?: number[][][];
  /** Each group's centre, and its share of the rows. */
  groups?: { center: number[]; share?: number }[];
  /** The positions, from 1, of a second set of columns. Its rows are drawn apart, so only `shape` relates the sets. */
  against?: number[];
}

export interface ClusterShape {
  /** The rows in each cluster. */
  size: number;
  /** That of two rows of one cluster: the intraclass correlation. */
  correlation: number;
}

/** What a simulation draws from. */
export interface Population extends PopulationShape {
  /** A radial density, such as `normal` or `t:3`. A list gives independent components. */
  density: string | string[];
  /** Rows come in clusters, each wholly in one group. */
  clusters?: ClusterShape;
  /**
   * The rows of an earlier study, group by group. They are drawn with replacement, in place of the model's rows.
   * With `clusters`, each item is a whole cluster: its rows, one after another.
   */
  pilot?: number[][][];
}

/** A null, as analysis keys, with a population to test it on. */
export interface Scenario {
  keys: Record<string, Json>;
  population: PopulationShape;
}
