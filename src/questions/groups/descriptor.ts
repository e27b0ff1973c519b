import type { TestDescriptor } from '../shared/descriptor';
import { clusterKey, diagonalChoice, methodKey, scoreKey } from '../shared/keys';
import { compareKey, weightsKey } from '../shared/model/keys';

export const descriptor: TestDescriptor = {
  id: 'groups',
  title: 'Compare groups',
  question: 'Do the Groups Differ? (Compare Groups)',
  about:
    'Tests whether several groups share one centre: a robust MANOVA. Rows may be grouped in plots or litters, and are otherwise taken to be independent. Their tails may have any weight.',
  citation:
    'the several-sample sign test of the R package MNM, with the scores of Hallin and Paindaveine (2004), Annals of Statistics',
  classical: 'pillai',
  leastColumns: 1,
  wide: true,
  keys: [
    {
      name: 'by',
      label: 'Group by',
      help: 'The column whose labels name the groups. It is never tested.',
      section: 'hypothesis',
      type: { kind: 'labels' },
      absent: 'the only column of labels',
      preposition: 'by',
    },
    clusterKey,
    compareKey,
    weightsKey,
    methodKey([
      {
        value: 'rank',
        label: 'Rank test',
        help: 'Valid however heavy the tails. Where the groups have equal spreads, its p-value from shuffled labels is exact.',
      },
      {
        value: 'pillai',
        label: "Pillai's test",
        help: 'The classical MANOVA of the means. Outliers rob it of power.',
        citation: 'Pillai (1955), Annals of Mathematical Statistics',
      },
      diagonalChoice,
      {
        value: 'classical',
        label: 'Classical test',
        help: "Pillai's test; with rows grouped, the clustered test on the values themselves.",
        citation: 'Pillai (1955), Annals of Mathematical Statistics',
      },
    ]),
    scoreKey(['rank', 'diagonal']),
  ],
  effect: {
    label: 'Shift between two groups',
    help: 'How far apart two equal groups lie in one column, in units of its scale (the standard deviation, for normal data).',
    default: 0.6,
    min: 0,
    max: 5,
  },
  sample: {
    file: 'fields.csv',
    keys: { by: 'fertiliser' },
    title: 'Do the fertilisers differ?',
    story:
      "Simulated plots of wheat get no fertiliser, compost or mineral fertiliser, and each raises the yield and the protein a little. A few freak plots hide that from Pillai's test. The rank test finds it, and says which pairs differ.",
  },
};
