import type { Note } from '../../common/note';
import type { Population, Scenario } from '../../engine/tests/framework/scenario';

export type { Population };

/** What the planner's form holds. */
export interface StudyDesign {
  test: string;
  k: number;
  density: string;
  score: string;
  /** In the units that the test's descriptor gives. */
  effect: number;
  alpha: number;
  /** The power wanted. */
  power: number;
  /** The null and the population as estimated from a result. While present, it stands for `k` and `effect`,
   * and a `pilot` in it stands for `density` too. */
  estimated?: Scenario & { population: Pick<Population, 'pilot' | 'clusters'> };
  /** For a test that takes clusters: the rows in each, and the correlation of two of them. A size of 1 means none. */
  clusterSize?: number;
  clusterCorrelation?: number;
}

/** What the n of a plan counts. It is always the total over all groups. */
export interface Counting {
  /** "row", "cluster", or "subject" for repeated measures. */
  unit: string;
  /** The number of groups that share n. Absent for one sample. */
  groups?: number;
  /** Whether they share it equally. */
  equalGroups?: boolean;
}

/** Power against n, for the rank test and its classical rival. */
export interface PowerCurve extends Counting {
  points: { n: number; rank: number; classical: number }[];
  /** Simulated samples at each point. */
  samples: number;
  target: number;
  rankName: string;
  classicalName: string;
  /** The rows that each test needs for the target; absent while unknown, or where it is out of reach. */
  rankRows?: number;
  classicalRows?: number;
  /** The answer in words; empty until `done`. */
  sentence: string;
  notes: Note[];
  done: boolean;
}
