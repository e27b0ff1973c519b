import type { Finding } from '../../../common/note';

/** A column's weight in each principal component, in their order. */
export type Loading = { column: string; weights: number[] };

/** Two columns alone. The interval holds for this pair, and the p-value is adjusted for all the pairs of its list. */
export type PairCorrelation = {
  columns: [string, string];
  correlation: number;
  interval: [low: number, high: number];
  pValue: number;
};

/** What the tests about shape and correlation can find. */
export type ShapeFinding = Finding &
  (
    | { code: 'few-rows-per-column' }
    | { code: 'powerless'; n: number }
    | ({ code: 'one-pair' } & PairCorrelation)
    | {
        code: 'dominant-scale';
        widest: string;
        narrowest: string;
        ratio: number;
        /** What columns in different units would do. */
        consequence: 'rejection' | 'widest-components';
        canStandardize: boolean;
        logs?: { transform: 'log'; center?: number[] };
      }
    | {
        code: 'close-eigenvalues';
        /** The first of the two, from 1. */
        component: number;
        affects: 'share' | 'directions';
      }
  );

/** Why a shape that was given, or the one that a test must estimate, does not exist. */
export type ShapeFault =
  | { code: 'asymmetric-shape'; key: string; cell: [row: number, column: number]; entries: [number, number] }
  | { code: 'indefinite-shape'; key: string }
  | { code: 'unresolved-components'; standardize: boolean }
  | ({
      /** The method that needs no robust shape. */
      classical: string;
    } & (
      | { code: 'tied-columns'; tied: { column: string; value: number; share: number }[]; others: string[] }
      | { code: 'unsettled-shape'; n: number; k: number }
      | { code: 'flat-shape'; columns: string[] }
    ));
