import type { TestDescriptor } from '../shared/descriptor';
import { methodKey, scoreKey } from '../shared/keys';

export const descriptor: TestDescriptor = {
  id: 'independence',
  title: 'Independence',
  question: 'Are Two Sets of Columns Related? (Independence)',
  about:
    'Tests whether one set of columns is related to another: a robust correlation or canonical correlation. It assumes independent rows, with tails of any weight, and finds relations that rise or fall.',
  citation:
    'the sign test of independence of the R package MNM, with the scores of Hallin and Paindaveine (2004), Annals of Statistics',
  classical: 'pillai',
  leastColumns: 1,
  relatesColumns: true,
  keys: [
    {
      name: 'against',
      label: 'Against',
      help: 'The second set of columns. The columns to test are the first.',
      section: 'hypothesis',
      type: { kind: 'columns', use: 'against' },
      preposition: 'against',
      absent: 'the other of two measurements',
    },
    methodKey([
      {
        value: 'rank',
        label: 'Rank test',
        help: 'Valid however heavy the tails. With shuffled rows its p-value is exact.',
      },
      {
        value: 'pillai',
        label: "Pillai's test",
        help: "The classical test of canonical correlations, or of Pearson's for two columns. One outlier can make or hide a relation.",
        citation: 'Pillai (1955), Annals of Mathematical Statistics',
      },
    ]),
    scoreKey(['rank']),
  ],
  effect: {
    label: 'Correlation',
    help: 'The correlation between one column of each set. The columns are split evenly between the two sets.',
    default: 0.3,
    min: 0,
    max: 0.99,
  },
  sample: {
    file: 'streams.csv',
    keys: { columns: ['mayflies', 'algae'], against: ['nitrate', 'oxygen', 'flow'] },
    title: 'Is the life in a stream related to its water?',
    story:
      "In simulated streams, nitrate feeds the algae and oxygen suits the mayflies. A few freak readings hide that from Pillai's test. The rank test finds it, and says which columns carry it.",
  },
};
