import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { didYouMean } from '../../common/nearest';
import { count, listed, plural, quoted } from '../../common/words';
import type { PlanFault } from '../../engine/planning/sample-size';
import type { ColumnsFault } from '../../engine/tests/framework/check-columns';
import type { RowsFault } from '../../engine/tests/framework/compute-test';
import type { Refusals } from './question';
import type { CoreFault, IterativeFit } from '../../engine/numeric/failure';

const ESTIMATORS: Record<IterativeFit, string> = {
  'spatial-median': 'The spatial median',
  'hettmansperger-randles': 'The robust centre and shape (Hettmansperger–Randles)',
  tyler: "Tyler's shape estimate",
  duembgen: "Dümbgen's shape estimate",
  'robust-regression': 'The robust regression',
};

const ofColumns = (message: string): InputError => new InputError(message, { key: 'columns' });
const ofModel = (key: string, fault: string): InputError =>
  new InputError(['The model in ', { key }, ` ${fault}.`], { key });

function unusable(columns: string[], why: string): InputError {
  const subject =
    columns.length === 1 ? `Column ${quoted(columns[0])} is` : `Columns ${listed(columns.map(quoted))} are`;
  return new InputError(`${subject} ${why}`, { key: 'columns', column: columns[0] });
}

/** The errors that any test can meet. */
export const sharedRefusals: Refusals<ColumnsFault | RowsFault | PlanFault | CoreFault> = {
  'constant-columns': ({ columns }) =>
    unusable(columns, 'constant, with the same value in every row used. Leave such a column out.'),
  'extreme-scale': ({ columns, range }) =>
    unusable(columns, `on a scale outside ${range.join(' to ')}. Rescale such a column.`),
  'collinear-columns': ({ columns }) =>
    unusable(columns, 'collinear: one can be computed from the others. Leave one of them out.'),
  'too-few-rows': ({ n, k, least }, descriptor) =>
    new InputError(
      `Too few rows: this test on ${plural(k, 'column')} needs at least ${count(least)} complete ${descriptor?.rowNoun ?? 'row'}s, and has ${count(n)}.`,
      { key: 'rows' },
    ),
  'unreachable-power': ({ target }) =>
    new InputError(
      `A power of ${target} cannot be reached: the population satisfies the null, or lies so close to it that the limit of ${count(limits.planRows.most)} rows is too few. Give it a larger effect.`,
      { key: 'population' },
    ),
  overflow: () =>
    ofColumns('The values span too many orders of magnitude to compute with. Rescale the columns, or take logs.'),
  'singular-covariance': () =>
    ofColumns(
      'The covariance matrix is singular to working precision: a few extreme values or a distant center swamp the rest. A rank method may still work.',
    ),
  'every-replicate-failed': () => ofColumns('The estimator failed in every replicate. Use an asymptotic p-value.'),
  'no-convergence': ({ estimator, steps }) =>
    ofColumns(
      `${ESTIMATORS[estimator]} did not converge in ${steps} steps. Too many rows may be equal, or lie on one line or plane.`,
    ),
  'no-shape': ({ estimator }) =>
    ofColumns(
      `${ESTIMATORS[estimator]} does not exist for these data: too many rows are equal, share a value in a column, or lie on one line or plane.`,
    ),
  'few-off-center': ({ offCenter, n }) =>
    ofColumns(`Too few rows lie away from the centre: ${count(offCenter)} of ${count(n)}.`),
  'many-pairs': ({ n, pairs }) =>
    new InputError(
      `Too many rows for Dümbgen's shape: ${count(n)} rows make ${count(pairs)} pairs, and the limit is ${count(limits.duembgenPairs.most)}. Use the unmixing tyler-rank.`,
      { key: 'unmixing', fixes: [{ label: 'Use tyler-rank', set: { unmixing: null } }] },
    ),
  'no-memory-to-rank': ({ n }) =>
    new InputError(`There is not enough memory to rank ${count(n)} rows.`, { key: 'rows' }),
  'collinear-lags': ({ order }) => ofColumns(`A VAR(${order}) cannot be fitted: the earlier rows are collinear.`),
  'long-model': ({ key }) => ofModel(key, `passes the limit of ${limits.varmaOrder.most} matrices`),
  'noncausal-model': ({ key }) =>
    ofModel(key, 'is not causal: its series would not be stationary, as a shock would never die away'),
  'noninvertible-model': ({ key }) => ofModel(key, 'is not invertible: the noise cannot be recovered from the series'),
  'unknown-family': ({ key, text, forms }) =>
    new InputError(`Unknown ${key} "${text}".${didYouMean(text, forms)} Use ${listed(forms, 'or')}.`, { key }),
  'family-parameter': ({ key, text, name, range }) =>
    new InputError(
      `The ${key} "${text}" needs a number ${range.letter} from ${range.least} to ${range.most} after the colon, as in ${name}:3.`,
      { key },
    ),
  'score-without-density': ({ score }) =>
    new InputError(
      `The parametric method needs the score of a density (vdw, t:ν, laplace or powerexp:η), not "${score}".`,
      { key: 'score' },
    ),
  'infinite-score': ({ score, student, k }) =>
    new InputError(
      `The score "${score}" has no finite variance in this test. It needs ${student ? 'ν above 2' : `a larger η${k === 1 ? ', above 0.25' : ''}`}.`,
      { key: 'score' },
    ),
};
