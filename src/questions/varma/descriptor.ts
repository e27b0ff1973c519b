import { limits } from '../../common/limits';
import type { TestDescriptor } from '../shared/descriptor';
import { methodKey, scoreKey } from '../shared/keys';

export const descriptor: TestDescriptor = {
  id: 'varma',
  title: 'Time series',
  question: 'Is the Series Just Noise, or Does a Model Fit It? (VARMA)',
  about:
    'Tests whether a series is white noise, or whether a given or fitted VARMA model leaves white noise. It assumes equally spaced rows and elliptical noise, with tails of any weight.',
  citation: 'Hallin and Paindaveine (2004), Annals of Statistics',
  classical: 'gaussian',
  leastColumns: 1,
  series: true,
  keys: [
    {
      name: 'fit',
      label: 'Fit a VAR of order',
      help: 'Fit an autoregression of this order, or of the smallest that will do, and test what it leaves. Not with given matrices.',
      section: 'hypothesis',
      type: {
        kind: 'number',
        integer: true,
        min: 0,
        max: limits.varmaOrder.most,
        words: [{ value: 'auto', label: 'Pick the order', help: 'The smallest order that leaves white noise.' }],
      },
      absent: 'no fit',
    },
    {
      name: 'ar',
      label: 'Autoregressive matrices',
      help: 'One matrix for each lag: how earlier rows carry over into the present one.',
      section: 'hypothesis',
      type: { kind: 'matrices' },
      absent: 'none',
    },
    {
      name: 'ma',
      label: 'Moving-average matrices',
      help: 'One matrix for each lag: how earlier noise adds to the present row.',
      section: 'hypothesis',
      type: { kind: 'matrices' },
      absent: 'none',
    },
    {
      name: 'center',
      label: 'Known centre',
      help: 'The true centre of each column, if you know it. A fitted model has its own.',
      section: 'hypothesis',
      type: { kind: 'vector' },
      absent: 'estimated',
    },
    methodKey([
      {
        value: 'rank',
        label: 'Signed-rank test',
        help: 'Aimed at models a few lags longer. Valid however heavy the tails.',
      },
      {
        value: 'gaussian',
        label: 'Gaussian test',
        help: 'The classical test against the same models. It needs finite variance.',
      },
      {
        value: 'portmanteau',
        label: 'Rank portmanteau test',
        help: 'Looks at many lags with equal weight. Valid however heavy the tails.',
        citation: 'Hallin and Paindaveine (2002), Bernoulli',
      },
      {
        value: 'gaussian-portmanteau',
        label: 'Gaussian portmanteau test',
        help: 'The classical test of many lags. It needs finite variance.',
        citation: 'Hosking (1980), Journal of the American Statistical Association',
      },
    ]),
    scoreKey(['rank', 'portmanteau'], {
      more: [
        {
          value: 'adaptive',
          label: 'Adaptive',
          help: 'Learns the best score from the distances. It needs a few hundred rows.',
        },
      ],
    }),
    {
      name: 'extra',
      label: 'Extra lags',
      help: 'How many lags beyond the model the test looks for.',
      section: 'method',
      type: { kind: 'number', integer: true, min: 0, max: limits.varmaParameters.most },
      default: 1,
      when: { method: ['rank', 'gaussian'] },
    },
    {
      name: 'lags',
      label: 'Lags',
      help: 'How many lags a portmanteau test sums, and how many cross-correlations are reported.',
      section: 'method',
      type: { kind: 'number', integer: true, min: 1, max: limits.varmaLags.most },
      default: 10,
    },
  ],
  effect: {
    label: 'Autocorrelation',
    help: 'How much of each value carries over to the next row, where the null is white noise.',
    default: 0.15,
    min: 0,
    max: 0.9,
  },
  sample: {
    file: 'prices.csv',
    keys: { transform: 'log-return' },
    title: "Does yesterday's return predict today's?",
    story:
      'Two simulated prices have returns that carry a little of each day over to the next. A few very large days drown that pattern for the Gaussian test. The rank test finds it, and fitting a VAR(1) removes it.',
  },
};
