import { InputError } from '../../common/input-error';

/** Why the engine cannot go on, as plain values. `src/questions` has the words for each code. */
export interface Fault {
  code: string;
}

export type IterativeFit = 'spatial-median' | 'hettmansperger-randles' | 'tyler' | 'duembgen' | 'robust-regression';

/** The faults of the parts that all tests share. */
export type CoreFault =
  | { code: 'overflow' | 'singular-covariance' | 'every-replicate-failed' }
  | { code: 'no-convergence'; estimator: IterativeFit; steps: number }
  | { code: 'no-shape'; estimator: IterativeFit }
  | { code: 'few-off-center'; offCenter: number; n: number }
  | { code: 'many-pairs'; n: number; pairs: number }
  | { code: 'no-memory-to-rank'; n: number }
  | { code: 'collinear-lags'; order: number }
  | { code: 'long-model' | 'noncausal-model' | 'noninvertible-model'; key: string }
  | { code: 'unknown-family'; key: 'score' | 'density'; text: string; forms: string[] }
  | { code: 'family-parameter'; key: 'score' | 'density'; text: string; name: string; range: ParameterRange }
  | { code: 'score-without-density'; score: string }
  | { code: 'infinite-score'; score: string; student: boolean; k: number };

export interface ParameterRange {
  letter: string;
  least: number;
  most: number;
}

/** The keys or the data rule out what was asked. `inWords` turns it into the error that a user sees. */
export class Refusal<Cause extends Fault = CoreFault> extends InputError {
  readonly fault: Fault;
  /** Where the fault lies in another set of columns than the tested one: its key, and its columns' names. */
  otherSet?: { key: string; columns: string[] };

  constructor(fault: NoInfer<Cause>) {
    super(fault.code);
    this.fault = fault;
  }
}

/** These data have no such estimate or statistic. In a replicate it is counted; on real data it is bad input. */
export class EstimatorFailure<Cause extends Fault = CoreFault> extends Refusal<Cause> {
  /** `columns` are the indices of those at fault, where some are. */
  constructor(
    fault: NoInfer<Cause>,
    readonly columns: number[] = [],
  ) {
    super(fault);
  }
}

/** A failure that more rows would mend. */
export class TooFewRows<Cause extends Fault = CoreFault> extends EstimatorFailure<Cause> {}

export class Overflow extends EstimatorFailure {
  constructor() {
    super({ code: 'overflow' });
  }
}

/** What `estimate` gives, or its failure as a value. */
export function settle<T>(estimate: () => T): T | EstimatorFailure {
  try {
    return estimate();
  } catch (error) {
    if (error instanceof EstimatorFailure) return error;
    throw error;
  }
}

/** What `work` gives, or undefined where an estimator fails. With `Refusal`, also where a model that it builds is refused. */
export function attempt<T>(work: () => T, failure: new (fault: never) => Refusal = EstimatorFailure): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof failure) return undefined;
    throw error;
  }
}
