import type { Finding } from '../../../common/note';

export type VarmaEstimates = {
  /** `crossCorrelations[lag − 1][a][b]` ties column a now to column b earlier. */
  crossCorrelations: number[][][];
  /** With `fit: "auto"`, the order that was picked. */
  order?: number;
  /** The fitted matrices, one for each lag. */
  ar?: number[][][];
  /** Of a fitted model. Any other has a `center`. */
  intercept?: number[];
  center?: number[];
};

/** The correlation of column `now` with column `earlier`, `lag` rows before. */
export interface LagCorrelation {
  value: number;
  lag: number;
  now: number;
  earlier: number;
}

export interface PickedOrder {
  order: number;
  /** False when no order leaves white noise. `order` is then the highest that was tried. */
  whitens: boolean;
}

/** A reason why the χ² law may miss its level. All but `small-products` and `few-lag-rows` make it reject too often. */
export type LawFault = 'volatility' | 'small-products' | 'uneven-scores' | 'infinite-variance' | 'few-lag-rows';

/** A test that reaches further back than the one that was run, which ended at `lastLag`. */
export interface WiderTest {
  lastLag: number;
  portmanteau: { method: string; lags: number };
}

export type VarmaFinding = Finding &
  (
    | { code: LawFault | 'unused-center' | 'tied-series' }
    | { code: 'trend'; columns: string[]; offersLogReturns: boolean; offersDifferences: boolean }
    | { code: 'short-series'; n: number; needed: number }
    | { code: 'try-a-model'; order: number }
    | ({ code: 'more-lags' } & WiderTest)
    | ({ code: 'untested-lag'; missed: LagCorrelation; columns: string[] } & WiderTest)
    | ({ code: 'no-order'; order: number } & WiderTest)
    | ({ code: 'picked-order' } & PickedOrder)
    | { code: 'robust-fit'; farRows: number }
    | { code: 'centered-scores'; givenCenter: boolean }
  );

export type VarmaFault =
  | { code: 'two-models' | 'unidentified-model' | 'singular-products' }
  | { code: 'many-parameters'; parameters: number }
  | { code: 'no-lag-to-test'; key: 'lags' | 'extra'; least: number }
  | { code: 'nonstationary-fit'; order: number }
  | { code: 'near-unit-root'; lags: number };
