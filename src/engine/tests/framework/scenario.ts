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

/** A null, as analysis keys, with a population to test it on. */
export interface Scenario {
  keys: Record<string, Json>;
  population: PopulationShape;
}
