/** A row of the sample in a plot. `index` counts the rows used, from 0. */
export interface RowPoint {
  x: number;
  y: number;
  index: number;
  group?: string;
}

export interface Interval {
  label: string;
  group?: string;
  estimate: number;
  low: number;
  high: number;
  /** The value under the null. */
  reference?: number;
}

/** An estimate, with its interval where it has one. */
export interface Estimate {
  estimate: number;
  low?: number;
  high?: number;
}

/** Tukey's box: the whiskers reach the furthest values within 1.5 box lengths of it. */
export interface Box {
  n: number;
  quartiles: [lower: number, median: number, upper: number];
  whiskers: [low: number, high: number];
  /** The rows that are drawn. `index` is as in a `RowPoint`. */
  rows: { value: number; index: number }[];
  /** Where rows share clusters: the centre of each cluster's rows in this box, drawn over the faint rows. */
  clusters?: { label: string; value: number; n: number }[];
  /** How many clusters the box has, where only some of them are drawn. */
  clusterCount?: number;
}

/** One column of a box plot, on an axis of its own. */
export interface BoxColumn {
  label: string;
  /** One for each group, or a single box where there are no groups. */
  boxes: Box[];
  /** The value under the null, and the estimate that the test sets against it. */
  tested?: Estimate & { reference: number };
}

/** Two groups, by position, that a test tells apart. */
export interface DifferingPair {
  groups: [number, number];
  pValue: number;
  atFloor?: boolean;
}

/** A group's centre at each occasion; `null` where it has no rows. */
export interface Profile {
  group?: string;
  centers: (Estimate | null)[];
}

/** The faint line of one subject or cluster. */
export interface SubjectLine {
  /** As in a `RowPoint`. */
  index: number;
  group?: string;
  /** One for each occasion; `null` where it has none. */
  values: (number | null)[];
  /** Where each value is a row of its own: their indices. */
  indices?: (number | null)[];
  /** Where each value is the centre of a cluster's rows, and so no row: the cluster's name. */
  cluster?: string;
}

export type Role = 'null' | 'estimate';
export type Path = [x: number, y: number][];

export type FigureData =
  /** Each label has its own units, and so its own scale. */
  | { kind: 'intervals'; intervals: Interval[] }
  | {
      kind: 'scatter';
      xLabel: string;
      yLabel: string;
      points: RowPoint[];
      marks: { label: string; role: Role; x: number; y: number; group?: string }[];
      /** A curve with a `group`, such as that group's slope, takes the group's colour. */
      curves: { label: string; role: Role; path: Path; group?: string }[];
      /** For a biplot: each column's direction from the origin. All are scaled alike to fit the points. */
      arrows?: { label: string; x: number; y: number }[];
      /** The column that holds the groups, and their order in the legend. */
      groupLabel?: string;
      groups?: string[];
      /** The axes share a unit, so a circle must look like one. */
      equalScales?: boolean;
    }
  /** `differing` is absent where the pairs were not tested. It speaks of all the columns at once. */
  | {
      kind: 'boxes';
      groupLabel?: string;
      /** The column that names the clusters, where the boxes have them. */
      clusterLabel?: string;
      groups: string[];
      /** Which colour each group takes, from 0, where some share one. */
      colors?: number[];
      columns: BoxColumn[];
      differing?: DifferingPair[];
    }
  | {
      kind: 'profiles';
      xLabel: string;
      yLabel: string;
      groupLabel?: string;
      occasions: string[];
      /** Where each occasion lies on a numeric axis. Without it they are evenly spaced. */
      positions?: number[];
      profiles: Profile[];
      subjects: SubjectLine[];
    }
  | {
      kind: 'bars';
      valueLabel: string;
      bars: { label: string; value: number; series?: string }[];
      reference?: { label: string; value: number };
    }
  /**
   * Signed values, where zero means no departure. With `correlations` they lie from −1 to 1, each pair is shown once,
   * and those in `related`, by position, are marked as told from zero.
   */
  | {
      kind: 'heatmap';
      labels: string[];
      values: number[][];
      valueLabel: string;
      correlations?: { related: [number, number][] };
    }
  /** `shares` sum to 1. `bound` is the lower bound on the cumulative share at component `at`, from 1. */
  | { kind: 'scree'; shares: number[]; at: number; bound: number; target?: number }
  /** x counts the rows used, from 1. */
  | { kind: 'series'; columns: { label: string; points: RowPoint[] }[] }
  /** `matrices[lag − 1][a][b]` ties column a now to column b earlier. Noise stays within ±`band`. */
  | { kind: 'lags'; labels: string[]; matrices: number[][][]; band: number }
  /** Gaussian data follow the line y = x. */
  | { kind: 'quantiles'; xLabel: string; yLabel: string; points: RowPoint[] }
  /** `curve` is the asymptotic density; `bins` hold the replicates, where there are any. */
  | {
      kind: 'null';
      symbol: string;
      observed: number;
      tail: 'upper' | 'lower';
      curve: Path;
      bins: { from: number; to: number; density: number }[];
    };

/** The numbers of one plot. Its size does not grow with the rows. */
export type Figure = FigureData & {
  id: string;
  title: string;
  /** How to read it, and whether it shows a subset. */
  caption: string;
};

/** Estimates laid out for people. A number is printed by the report; `pValue` marks one as a p-value. */
export interface EstimateTable {
  title: string;
  head: string[];
  rows: (string | number | { pValue: number; atFloor?: boolean })[][];
  /** Each column holds one kind of number, as in a table of terms. Otherwise each row has one unit. */
  byColumn?: boolean;
}
