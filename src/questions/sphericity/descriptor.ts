import type { TestDescriptor } from '../shared/descriptor';
import { methodKey, parametricChoice, scoreKey } from '../shared/keys';
import { signedRankChoice, standardizeKey } from '../shared/shape-keys';

export const descriptor: TestDescriptor = {
  id: 'sphericity',
  title: 'Sphericity',
  question: 'Are the Columns Uncorrelated and Equally Spread? (Sphericity)',
  about:
    'Tests whether the cloud of points is a sphere, or has a given shape up to its size. It assumes independent rows from an elliptical distribution, with tails of any weight.',
  otherQuestion: {
    flag: 'standardize',
    title: 'Correlations',
    question: 'Which Columns Are Related? (Correlations)',
    about:
      'Tests whether any two columns are correlated, whatever their units, and gives each pair its rank correlation. It assumes independent rows, with tails of any weight.',
  },
  citation: 'Hallin and Paindaveine (2006), Annals of Statistics',
  classical: 'mauchly',
  leastColumns: 2,
  relatesColumns: true,
  keys: [
    {
      name: 'center',
      label: 'Known centre',
      help: 'The true centre of each column, if you know it.',
      section: 'hypothesis',
      type: { kind: 'vector' },
      absent: 'estimated',
    },
    {
      name: 'shape',
      label: 'Shape to test',
      help: 'A positive definite matrix: the covariances under the null, up to one factor.',
      section: 'hypothesis',
      type: { kind: 'matrix' },
      absent: 'the identity',
    },
    {
      name: 'scale',
      label: 'Known scale',
      help: 'The true median distance from the centre, when the shape is scaled so that its first entry is 1.',
      section: 'hypothesis',
      type: { kind: 'number', min: 0, open: true },
      absent: 'estimated',
      when: { method: ['parametric'] },
    },
    standardizeKey('Ask only whether the columns are uncorrelated, so that their units do not matter.'),
    methodKey([
      signedRankChoice,
      {
        value: 'john',
        label: "John's test",
        help: 'The best test for Gaussian data, and invalid for other tails.',
        citation: 'John (1971, 1972), Biometrika',
      },
      {
        value: 'john-adjusted',
        label: "John's test, adjusted for kurtosis",
        help: "John's test, adjusted for kurtosis: the pseudo-Gaussian test. It needs finite fourth moments.",
      },
      {
        value: 'mauchly',
        label: "Mauchly's test",
        help: "The Gaussian likelihood ratio, as R and SPSS give it; on standardized columns, Bartlett's test. Invalid for other tails.",
        citation: 'Mauchly (1940), Annals of Mathematical Statistics',
      },
      {
        value: 'mauchly-adjusted',
        label: "Mauchly's test, adjusted for kurtosis",
        help: "Mauchly's test, adjusted for kurtosis. It needs finite fourth moments.",
        citation: 'Muirhead and Waternaux (1980), Biometrika',
      },
      {
        value: 'sign-adjusted',
        label: 'Adjusted sign test',
        help: 'Tests the shape without assuming that the cloud is elliptical.',
      },
      parametricChoice,
    ]),
    scoreKey(['rank', 'parametric']),
  ],
  effect: {
    label: 'Extra variance',
    help: 'By what fraction the variance of one column exceeds the others: 0.5 is half as much again.',
    default: 0.6,
    min: 0,
    max: 20,
  },
  sample: {
    file: 'positions.csv',
    keys: {},
    title: 'Is the error the same in every direction?',
    story:
      "A simulated robot arm misses its target by errors that are equally spread in three directions, with rare large misses. Mauchly's test mistakes those for a stretched cloud and raises a false alarm. The rank test does not.",
  },
};
