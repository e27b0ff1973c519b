import type { Fix, Note } from '../../../common/note';
import { limits } from '../../../common/limits';
import { plural, quoted, rounded } from '../../../common/words';
import type { Doubt, Explanation } from '../framework/test';
import type { LagCorrelation } from './correlations';
import { givenOrder, lastTestedLag, portmanteauOf, type ModelKeys } from './keys';
import type { PickedOrder } from './order';

/** What the rows are after a transform. */
const STEPS: Partial<Record<string, string>> = { difference: 'changes', 'log-return': 'relative changes' };

export function testedLags(keys: ModelKeys): string {
  const last = lastTestedLag(keys);
  return last === 1 ? 'lag 1' : `lags 1 ${last === 2 ? 'and' : 'to'} ${last}`;
}

export function correlationInWords({ value, lag, now, earlier }: LagCorrelation, columns: string[]): string {
  const other = now === earlier ? 'itself' : quoted(columns[earlier]);
  return `${rounded(value, 2)}, of ${quoted(columns[now])} with ${other} ${plural(lag, 'row')} earlier`;
}

export function portmanteauFix(keys: ModelKeys, lags: number): Fix {
  return { label: `Test lags 1 to ${lags}`, set: { method: portmanteauOf(keys), lags, extra: null } };
}

export function verdictsOf(keys: ModelKeys, picked?: PickedOrder): Explanation['verdicts'] {
  const lags = testedLags(keys);
  if (keys.fit + givenOrder(keys) === 0) {
    const steps = STEPS[keys.transform ?? 'none'];
    const predict = `earlier ${steps ?? 'rows'} help to predict later ones, at ${lags}.`;
    return [
      `The ${steps ? `${steps} are` : 'series is'} not white noise: ${predict}`,
      `There is no evidence that ${predict}`,
    ];
  }
  const model = keys.fit ? `fitted VAR(${keys.fit})` : 'model';
  const fault =
    picked?.whitens === false
      ? `No autoregression up to order ${keys.fit} is adequate`
      : `The ${model} is not adequate`;
  return [
    `${fault}: what it leaves still depends on the past, at ${lags}.`,
    `There is no evidence against the ${model}${picked ? ', the shortest that leaves white noise' : ''}, at ${lags}.`,
  ];
}

/** For a test that did not reject, though a lag beyond its reach shows a strong correlation. */
export function untestedLagDoubt(keys: ModelKeys, missed: LagCorrelation, columns: string[]): Doubt {
  const text = `A correlation of ${correlationInWords(missed, columns)}, is too strong for chance. The p-value covers only ${testedLags(keys)}. A season or a cycle does this.`;
  const fixes = [portmanteauFix(keys, Math.min(limits.varmaLags.most, Math.max(missed.lag, keys.fit + 1)))];
  return {
    verdict: `The test found nothing at ${testedLags(keys)}, but there is a strong correlation at lag ${missed.lag}, which it did not test.`,
    warning: { kind: 'warning', code: 'untested-lag', text, fixes },
  };
}

/** For a test that did not reject the last order tried, though the search for an order did. */
export function noOrderDoubt(keys: ModelKeys): Doubt {
  const text = `The p-value covers only ${testedLags(keys)}. Every order that could be tried left some dependence, at those lags or at later ones.`;
  const warning: Note = {
    kind: 'warning',
    code: 'no-order',
    text,
    fixes: [portmanteauFix(keys, keys.fit + keys.lags)],
  };
  return { verdict: `No autoregression up to order ${keys.fit} clearly leaves white noise.`, warning };
}
