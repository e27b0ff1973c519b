import type { TestDescriptor } from '../shared/descriptor';
import { diagonalChoice, methodKey, scoreKey } from '../shared/keys';

export const ELLIPTICAL_SOURCE = 'Hallin and Paindaveine (2002), Annals of Statistics';

export const descriptor: TestDescriptor = {
  id: 'location',
  title: 'Location',
  question: 'Did It Change from Before to After, or Differ from a Target? (Location)',
  about:
    'Tests whether the centre of the rows equals given values, or whether paired columns or repeated measures differ. It assumes independent rows that are symmetric about their centre, with tails of any weight.',
  citation: 'Nordhausen, Oja and Paindaveine (2009), Journal of Multivariate Analysis',
  classical: 'hotelling',
  leastColumns: 1,
  wide: true,
  keys: [
    {
      name: 'center',
      label: 'Centre to test',
      help: 'The value of each column under the null, after any transform.',
      section: 'hypothesis',
      type: { kind: 'vector' },
      absent: 'zero',
      preposition: 'against',
    },
    methodKey([
      { value: 'rank', label: 'Signed-rank test', help: 'Valid for any symmetric data, however heavy the tails.' },
      {
        value: 'hotelling',
        label: "Hotelling's T² test",
        help: 'The classical test of the mean. Outliers rob it of power.',
        citation: 'Hotelling (1931), Annals of Mathematical Statistics',
      },
      diagonalChoice,
    ]),
    scoreKey(['rank', 'diagonal'], { list: true }),
    {
      name: 'model',
      label: 'Model',
      help: 'How the columns are tied together. It decides what is ranked.',
      section: 'method',
      type: {
        kind: 'choice',
        choices: [
          {
            value: 'independent-components',
            label: 'Independent components',
            help: 'The columns mix independent sources, each with its own tails.',
          },
          {
            value: 'elliptical',
            label: 'Elliptical',
            help: 'The cloud is an ellipse with the same tails in every direction.',
          },
        ],
      },
      default: 'independent-components',
      when: { method: ['rank'] },
    },
    {
      name: 'unmixing',
      label: 'Unmixing',
      help: 'How the independent components are found from the columns.',
      section: 'method',
      type: {
        kind: 'choice',
        choices: [
          { value: 'tyler-rank', label: 'Tyler and ranks', help: 'Robust and fast. It needs no moments.' },
          { value: 'cov-kurtosis', label: 'Covariance and kurtosis', help: 'The classical way. It needs light tails.' },
          {
            value: 'tyler-duembgen',
            label: 'Tyler and Dümbgen',
            help: 'Robust, but slow: it visits every pair of rows.',
          },
          { value: 'none', label: 'None', help: 'The columns themselves are the components.' },
        ],
      },
      default: 'tyler-rank',
      when: { method: ['rank'], model: ['independent-components'] },
    },
  ],
  effect: {
    label: 'Shift',
    help: 'How far one column lies from its target, in units of its scale (the standard deviation, for normal data).',
    default: 0.3,
    min: 0,
    max: 5,
  },
  sample: {
    file: 'trial.csv',
    keys: { columns: ['pulse after', 'pressure after'], minus: ['pulse before', 'pressure before'] },
    title: 'Did the treatment change anything?',
    story:
      "A simulated trial measures pulse and blood pressure before and after a treatment that lowers both. A few readings are wild, as when a cuff slips. They hide the effect from Hotelling's test, and the signed-rank test finds it.",
  },
};
