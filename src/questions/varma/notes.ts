import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import type { Fix } from '../../common/note';
import { count, plural } from '../../common/words';
import type { VarmaFault, VarmaFinding, WiderTest } from '../../engine/tests/varma/values';
import { rankTestRemedy, resampleRemedy } from '../shared/notes/assumptions';
import type { NoteEntries, NoteEntry } from '../shared/notes/entry';
import type { Refusals } from '../shared/question';
import { columnsThat } from '../shared/wording';
import { correlationInWords, lagsUpTo } from './tell';

const differenceRemedy: Fix = { label: 'Use differences', set: { transform: 'difference', center: null } };
const logReturnRemedy: Fix = { label: 'Use log returns', set: { transform: 'log-return', center: null } };

function widerRemedies({ portmanteau }: WiderTest): Fix[] {
  return [{ label: `Test lags 1 to ${portmanteau.lags}`, set: { ...portmanteau, extra: null } }];
}

/** A reason why the large-sample p-value may be off, which resampling mends. */
function lawEntry(code: string, found: string, error: string): NoteEntry<unknown> {
  return {
    code,
    meaning: found,
    harm: code === 'serial-dependence' ? 'dependence' : 'inexact',
    fact: `${found} That can make this p-value ${error}.`,
    advice: 'A resampled one allows for it.',
    remedies: () => [resampleRemedy],
  };
}

export const varmaNotes: NoteEntries<VarmaFinding> = {
  volatility: lawEntry('serial-dependence', 'Large residuals come in runs.', 'too small'),
  'small-products': lawEntry('ties', 'Many residuals lie at the centre.', 'too large'),
  'uneven-scores': lawEntry('not-elliptical', 'The cloud of points is not elliptical.', 'too small'),
  'infinite-variance': lawEntry(
    'heavy-tails',
    'The tails are too heavy for a fitted model to have a finite variance.',
    'too small',
  ),
  'few-lag-rows': lawEntry('small-sample', 'There are few rows for so many columns and lags.', 'inaccurate'),
  trend: {
    meaning: 'A series trends or wanders, and the test assumes that it keeps to one level.',
    harm: 'wrong-question',
    fact: ({ columns }) =>
      `${columnsThat(columns, 'trends or wanders', 'trend or wander')} like a random walk. This test assumes a series that keeps to one level.`,
    advice: 'Test its changes instead.',
    remedies: ({ offersLogReturns, offersDifferences }) => [
      ...(offersLogReturns ? [logReturnRemedy] : []),
      ...(offersDifferences ? [differenceRemedy] : []),
    ],
  },
  'try-a-model': {
    meaning: 'The series depends on its past, and an autoregression could be fitted.',
    harm: 'none',
    fact: ({ order }) => `A${order > 1 ? ' longer' : 'n'} autoregression may account for the dependence.`,
    remedies: ({ order }) => [
      { label: `Fit a VAR(${order})`, set: { fit: order, center: null } },
      { label: 'Pick the order', set: { fit: 'auto', center: null } },
    ],
  },
  'more-lags': {
    meaning: 'The test found nothing at its few lags, and more could be tested.',
    harm: 'none',
    fact: ({ lastLag }) => `This test looks only at ${lagsUpTo(lastLag)}.`,
    advice: 'A portmanteau test looks at many lags together.',
    remedies: widerRemedies,
  },
  'untested-lag': {
    meaning: 'The test found nothing, but a lag beyond its reach has a strong correlation.',
    harm: 'wrong-answer',
    fact: ({ missed, columns, lastLag }) =>
      `A correlation of ${correlationInWords(missed, columns)}, is too strong for chance. The p-value covers only ${lagsUpTo(lastLag)}. A season or a cycle does this.`,
    remedies: widerRemedies,
    verdict: ({ missed, lastLag }) =>
      `The test found nothing at ${lagsUpTo(lastLag)}, but there is a strong correlation at lag ${missed.lag}, which it did not test.`,
  },
  'no-order': {
    meaning: 'No autoregression that could be tried leaves white noise.',
    harm: 'wrong-answer',
    fact: ({ lastLag }) =>
      `The p-value covers only ${lagsUpTo(lastLag)}. Every order that could be tried left some dependence, at those lags or at later ones.`,
    remedies: widerRemedies,
    verdict: ({ order }) => `No autoregression up to order ${order} clearly leaves white noise.`,
  },
  'short-series': {
    code: 'few-rows',
    meaning: 'The series is so short that the test could miss even a perfect dependence.',
    harm: 'wrong-answer',
    fact: ({ n, needed }) =>
      `With ${plural(n, 'row')} this test can miss even a column that follows another exactly. For these columns and lags it needs about ${count(needed)}.`,
    verdict: 'The series is too short to tell.',
  },
  'picked-order': {
    meaning: 'The order of the autoregression was picked from the data.',
    harm: 'none',
    fact: ({ order, whitens }) =>
      whitens
        ? `The order ${order} was picked from the data, as the smallest that leaves white noise. So the p-value describes the fit, and is no independent test of it.`
        : `No order up to ${order} leaves white noise, so the highest that could be tried was picked.`,
  },
  'unused-center': {
    code: 'unused-key',
    meaning: 'A centre was given for a fitted model, which has its own intercept.',
    harm: 'none',
    fact: 'The known centre was not used: a fitted model has its own intercept.',
  },
  'robust-fit': {
    meaning: 'A safeguard fitted the model with less weight on rows that lie far out.',
    harm: 'none',
    fact: ({ farRows }) =>
      `${plural(farRows, 'row lies', 'rows lie')} far out and would drag a least-squares fit, so the model was fitted with less weight on ${farRows === 1 ? 'it' : 'them'}.`,
  },
  'centered-scores': {
    meaning: 'A safeguard centred the scores, because the noise is not symmetric.',
    harm: 'none',
    fact: ({ givenCenter }) =>
      `The noise is not symmetric ${givenCenter ? 'about the given centre' : '(it may be skewed, or have many ties)'}. That would pass for dependence, so the scores were centred first.`,
  },
  'tied-series': {
    code: 'centered-scores',
    meaning: 'A safeguard scored the rows about their mean, because too many values are tied.',
    harm: 'none',
    fact: 'Too many values are tied for a robust centre and shape, so the rows were scored about their mean, and the scores centred.',
  },
};

export const varmaRefusals: Refusals<VarmaFault> = {
  'two-models': () =>
    new InputError('A model is either fitted or given by its matrices.', {
      key: 'fit',
      keyAdvice: 'Set "fit", or "ar" and "ma", not both.',
      fixes: [
        { label: 'Fit the model', set: { ar: null, ma: null } },
        { label: 'Use my matrices', set: { fit: null } },
      ],
    }),
  'many-parameters': ({ parameters }) =>
    new InputError(
      `The test has ${count(parameters)} VARMA parameters, and the limit is ${limits.varmaParameters.most}. Use fewer columns or a shorter model.`,
      { key: 'columns' },
    ),
  'no-lag-to-test': ({ key, least }) =>
    new InputError('The test has no degrees of freedom, so there is nothing to test.', {
      key,
      keyAdvice: `Set "${key}" to ${least} or more.`,
      fixes: [{ label: 'Test one lag beyond the model', set: { [key]: least } }],
    }),
  'nonstationary-fit': ({ order }) =>
    new InputError(
      `The fitted VAR(${order}) is not causal: the series is not stationary. It may trend or have a unit root, so test its differences or log returns.`,
      { key: 'fit', fixes: [differenceRemedy] },
    ),
  'near-unit-root': ({ lags }) =>
    new InputError(
      `The model is too close to a unit root. It takes over ${count(lags)} lags to forget, which passes the limit of ${count(limits.varmaTerms.most)} terms. Test the differences of the series.`,
      { key: 'ar', fixes: [differenceRemedy] },
    ),
  'unidentified-model': () =>
    new InputError(
      'The model is not identified: different matrices give the same series. Its AR and MA parts may share a factor, or its last matrices may be singular. Use a shorter model.',
      { key: 'ma' },
    ),
  'singular-products': () =>
    new InputError(
      'The Gaussian test does not exist here: its variance is singular, as the rows are too few or their tails too heavy.',
      { key: 'method', fixes: [rankTestRemedy] },
    ),
};
