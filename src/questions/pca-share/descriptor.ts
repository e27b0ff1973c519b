import type { TestDescriptor } from '../shared/descriptor';
import { methodKey, parametricChoice, scoreKey } from '../shared/keys';
import {
  andersonChoice,
  colorKey,
  PCA_CITATION,
  signedRankChoice,
  standardizeComponentsKey,
} from '../shared/shape-keys';

export const descriptor: TestDescriptor = {
  id: 'pca-share',
  title: 'Share of variance',
  question: 'Do a Few Components Explain Enough? (PCA Share)',
  about:
    'Tests whether the first principal components explain more than a given share of the variance. It assumes independent rows from an elliptical distribution, with tails of any weight, and columns that share a unit unless they are standardized.',
  citation: PCA_CITATION,
  classical: 'anderson',
  leastColumns: 2,
  relatesColumns: true,
  keys: [
    {
      name: 'keep',
      label: 'Components kept',
      help: 'How many of the first principal components to keep.',
      section: 'hypothesis',
      type: { kind: 'number', integer: true, min: 1 },
      default: 1,
      preposition: 'keeping',
    },
    {
      name: 'explained',
      label: 'Share to exceed',
      help: 'The share of the variance, between 0 and 1, that they should exceed.',
      section: 'hypothesis',
      type: { kind: 'number', min: 0, max: 1, open: true },
      default: 0.8,
      preposition: 'to explain',
    },
    standardizeComponentsKey,
    colorKey,
    methodKey([
      signedRankChoice,
      andersonChoice,
      {
        value: 'davis',
        label: "Davis's test",
        help: "Anderson's test, adjusted for kurtosis. It needs finite fourth moments.",
        citation: 'Davis (1977), Australian Journal of Statistics',
      },
      parametricChoice,
    ]),
    scoreKey(['rank', 'parametric']),
  ],
  effect: {
    label: 'Points above 70%',
    help: 'By how many percentage points the true share of the first component exceeds the 70% tested.',
    default: 6,
    min: 0,
    max: 29,
  },
  sample: {
    file: 'sensors.csv',
    keys: {},
    title: 'Can one number stand for four sensors?',
    story:
      "Four simulated sensors follow one temperature, which explains 88% of their variation. A few large errors drag the classical estimate down, and Anderson's test cannot show that the share exceeds 80%. The rank test can.",
  },
};
