export type ComparedLevels = 'pairs' | 'first' | 'previous';
/** A level for each of some factors, by their names. */
export type Levels = Record<string, string>;

/** The centre of each column, with an interval that holds by itself. */
export type Center = { n: number; center: number[]; intervals: [number, number][] };
/** The fit if every row had this level, and kept its other values. */
export type LevelCenter = Center & { factor: string; label: string };
export type CellCenter = Center & { term: string; at: Levels };

export type Contrast = { column: string; factor: string; estimate: number; interval: [number, number]; pValue: number };
/** `group` less `against`. Its interval and p-value hold for all of the factor's differences at once. */
export type LevelDifference = Contrast & { group: string; against: string };
/** The same at given levels of the factors that it interacts with. */
export type SimpleEffect = LevelDifference & { at: Levels };
export type SlopeDifference = LevelDifference & { covariate: string };
export type WeightedContrast = Contrast & { weights: Record<string, number> };

/** The change in each column for a unit of the covariate. For a curve it is the mean change `between` two values. */
export type Slope = {
  covariate: string;
  at?: Levels;
  between?: [number, number];
  slope: number[];
  intervals: [number, number][];
};

export type LevelEstimates = {
  centers: LevelCenter[];
  cells: CellCenter[];
  differences: LevelDifference[];
  simpleEffects: SimpleEffect[];
  /** For each covariate its mean slope, and then its slope `at` each level where that may differ. */
  slopes: Slope[];
  slopeDifferences: SlopeDifference[];
  weighted: WeightedContrast[];
};

/** An entry of `estimates.terms`. */
export type TermResult = {
  term: string;
  statistic: number;
  df: number | [number, number] | null;
  pValue: number;
  /** By Holm's method, over all the terms. */
  adjustedPValue: number;
  effectSize: number;
};

/** A term by its name, with the names of what it is made of. */
export interface NamedTerm {
  name: string;
  factors: string[];
  covariates: string[];
}

export type ModelFault =
  | { code: 'no-terms' | 'exact-fit' }
  | { code: 'fixed-in-clusters'; cluster: string }
  | { code: 'many-design-columns'; df: number }
  | { code: 'few-rows-for-terms'; n: number; k: number; least: number }
  /** `culprits` are the fewest of `terms` that determine `lost`. With `listed`, the analysis names its own terms. */
  | { code: 'confounded-term'; lost: NamedTerm; culprits: NamedTerm[]; terms: NamedTerm[]; listed: boolean }
  /** `lone` are levels that have one cluster each. Without `cluster`, each row is one. */
  | { code: 'few-clusters'; term?: NamedTerm; cluster?: string; count: number; lone: string[] }
  | { code: 'resampled-clusters'; pValue: string }
  | { code: 'unknown-variable'; key: 'terms' | 'weights'; name: string; known: string[] }
  | { code: 'repeated-variable' | 'repeated-term'; name: string }
  | { code: 'unknown-level'; factor: string; label: string; known: string[] }
  | { code: 'unbalanced-weights'; factor: string; total: number };
