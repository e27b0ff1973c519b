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
      curves: { label: string; role: Role; path: Path }[];
      /** The axes share a unit, so a circle must look like one. */
      equalScales?: boolean;
    }
  | {
      kind: 'bars';
      valueLabel: string;
      bars: { label: string; value: number; series?: string }[];
      reference?: { label: string; value: number };
    }
  /** Signed values, where zero means no departure. */
  | { kind: 'heatmap'; labels: string[]; values: number[][]; valueLabel: string }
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
}
