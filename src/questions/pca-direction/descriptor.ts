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
  id: 'pca-direction',
  title: 'Principal direction',
  question: 'Does a Principal Component Point a Given Way? (PCA Direction)',
  about:
    'Tests whether a principal component has given weights. It assumes independent rows from an elliptical distribution, with tails of any weight, and that the variance of that component differs from its neighbours.',
  citation: PCA_CITATION,
  classical: 'anderson',
  leastColumns: 2,
  relatesColumns: true,
  keys: [
    {
      name: 'direction',
      label: 'Direction to test',
      help: 'One weight for each column. Their overall size and sign do not matter.',
      section: 'hypothesis',
      type: { kind: 'vector', weights: true },
      absent: 'equal weights',
      preposition: 'against',
    },
    {
      name: 'component',
      label: 'Component',
      help: 'Which principal component to test: 1 has the most variance.',
      section: 'hypothesis',
      type: { kind: 'number', integer: true, min: 1 },
      default: 1,
    },
    standardizeComponentsKey,
    colorKey,
    methodKey([
      signedRankChoice,
      andersonChoice,
      {
        value: 'tyler',
        label: "Tyler's test",
        help: "Anderson's test, adjusted for kurtosis. It needs finite fourth moments.",
        citation: 'Tyler (1981, 1983), Annals of Statistics',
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
