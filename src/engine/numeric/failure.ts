import { InputError, type Place } from '../../common/input-error';
import { listed, quoted } from '../../common/words';

/** These data have no such estimate or statistic. In a replicate it is counted; on real data it is bad input. */
export class EstimatorFailure extends InputError {
  /** `columns` are the indices of those at fault, where some are. */
  constructor(
    message: string,
    readonly columns: number[] = [],
    place: Place = { key: 'columns' },
  ) {
    super(message, place);
  }

  /** The same error with its columns named, which the estimators cannot do. */
  named(names: readonly string[]): InputError {
    const culprits = this.columns.map((j) => names[j]);
    if (culprits.length === 0) return this;
    const advice = `Look at ${listed(culprits.map(quoted), 'and', 8)}.`;
    return new InputError(`${this.message} ${advice}`, { key: 'columns', column: culprits[0] });
  }
}

export class TooFewRows extends EstimatorFailure {
  constructor(need: string) {
    super(`Too few rows: ${need}.`, [], { key: 'rows' });
  }
}

export class Overflow extends EstimatorFailure {
  constructor() {
    super('The values span too many orders of magnitude to compute with. Rescale the columns, or take logs.');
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

/** What `estimate` gives, or undefined where the estimator fails. */
export function attempt<T>(estimate: () => T): T | undefined {
  const outcome = settle(estimate);
  return outcome instanceof EstimatorFailure ? undefined : outcome;
}
