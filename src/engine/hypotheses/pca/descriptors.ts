import type { Choice, TestDescriptor } from '../framework/descriptor';
import { methodKey, parametricChoice, scoreKey } from '../framework/keys';

const citation = 'Hallin, Paindaveine and Verdebout (2010), Annals of Statistics';
const rank: Choice = {
  value: 'rank',
  label: 'Signed-rank test',
  help: 'Valid for any elliptical data, however heavy the tails.',
};
const anderson: Choice = {
  value: 'anderson',
  label: "Anderson's test",
  help: 'The classical test. It is valid for Gaussian data only.',
};

export const directionDescriptor: TestDescriptor = {
  id: 'pca-direction',
  title: 'Principal direction',
  question: 'Does a Principal Component Point a Given Way? (PCA Direction)',
  about:
    'Tests whether a principal component has given weights. It assumes independent rows from an elliptical distribution, with tails of any weight, and that the variance of that component differs from its neighbours.',
  citation,
  classical: 'anderson',
  leastColumns: 2,
  keys: [
    {
      name: 'direction',
      label: 'Direction to test',
      help: 'One weight for each column. Their overall size and sign do not matter.',
      section: 'hypothesis',
      type: { kind: 'vector', weights: true },
      absent: 'equal weights',
    },
    {
      name: 'component',
      label: 'Component',
      help: 'Which principal component to test: 1 has the most variance.',
      section: 'hypothesis',
      type: { kind: 'number', integer: true, min: 1 },
      default: 1,
    },
    methodKey([
      rank,
      anderson,
      {
        value: 'tyler',
        label: "Tyler's test",
        help: "Anderson's test, adjusted for kurtosis. It needs finite fourth moments.",
      },
      {
        value: 'gaussian',
        label: 'Gaussian score test',
        help: 'The best test for Gaussian data, and invalid for other tails.',
      },
      {
        value: 'pseudo-gaussian',
        label: 'Pseudo-Gaussian test',
        help: 'The Gaussian test, adjusted for kurtosis. It needs finite fourth moments.',
      },
      parametricChoice,
    ]),
    scoreKey(['rank', 'parametric']),
  ],
  effect: {
    label: 'Angle (degrees)',
    help: 'The angle between the true first component and the one tested. That component has four times the variance of each other one.',
    default: 10,
    min: 0,
    max: 45,
  },
  sample: {
    file: 'shells.csv',
    keys: { transform: 'log' },
    title: 'Do shells keep their proportions as they grow?',
    story:
      "If they do, the first component of the log sizes has equal weights, and these simulated shells were made that way. A few misshapen ones tilt the classical axis, so Anderson's test rejects a true null. The rank test does not.",
  },
};

export const shareDescriptor: TestDescriptor = {
  id: 'pca-share',
  title: 'Share of variance',
  question: 'Do a Few Components Explain Enough? (PCA Share)',
  about:
    'Tests whether the first principal components explain more than a given share of the variance. It assumes independent rows from an elliptical distribution, with tails of any weight, and columns that share a unit.',
  citation,
  classical: 'anderson',
  leastColumns: 2,
  keys: [
    {
      name: 'keep',
      label: 'Components kept',
      help: 'How many of the first principal components to keep.',
      section: 'hypothesis',
      type: { kind: 'number', integer: true, min: 1 },
      default: 1,
    },
    {
      name: 'explained',
      label: 'Share to exceed',
      help: 'The share of the variance, between 0 and 1, that they should exceed.',
      section: 'hypothesis',
      type: { kind: 'number', min: 0, max: 1, open: true },
      default: 0.8,
    },
    methodKey([
      rank,
      anderson,
      {
        value: 'davis',
        label: "Davis's test",
        help: "Anderson's test, adjusted for kurtosis. It needs finite fourth moments.",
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
