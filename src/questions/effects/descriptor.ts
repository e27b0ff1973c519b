import type { TestDescriptor } from '../shared/descriptor';
import { clusterKey, methodKey, scoreKey } from '../shared/keys';
import { compareKey, termsKey, weightsKey } from '../shared/model/keys';

export const descriptor: TestDescriptor = {
  id: 'effects',
  title: 'Factors and covariates',
  question: 'Which Factors Matter? (Factors and Covariates)',
  about:
    'Tests each factor, covariate and pair of factors while allowing for the others: a robust two-way MANOVA or MANCOVA. Rows may be grouped in blocks, plots or litters, and are otherwise taken to be independent. The tails may have any weight.',
  citation:
    'aligned spatial ranks, with the shuffles of Freedman and Lane (1983), Journal of Business and Economic Statistics',
  classical: 'classical',
  leastColumns: 1,
  keys: [
    {
      name: 'factors',
      label: 'Factors',
      help: 'The columns whose labels or codes put the rows in groups.',
      section: 'hypothesis',
      type: { kind: 'columns', use: 'factors' },
      preposition: 'by',
      absent: 'the columns of labels',
    },
    {
      name: 'covariates',
      label: 'Covariates',
      help: 'Numeric columns to allow for, each with a straight-line effect.',
      section: 'hypothesis',
      type: { kind: 'columns', use: 'covariates' },
      preposition: 'allowing for',
      absent: 'none',
    },
    clusterKey,
    {
      name: 'curves',
      label: 'Curved covariates',
      help: 'Covariates that act along a smooth curve, and not a straight line.',
      section: 'hypothesis',
      type: { kind: 'columns', use: 'curves' },
      absent: 'none',
    },
    {
      name: 'interactions',
      label: 'Test interactions',
      help: 'For each two factors, also test whether the effect of one depends on the other.',
      section: 'hypothesis',
      type: { kind: 'flag' },
      default: true,
    },
    termsKey('each factor and covariate, and each pair of factors'),
    compareKey,
    weightsKey,
    methodKey([
      {
        value: 'rank',
        label: 'Rank test',
        help: 'Ranks the residuals of a robust fit. Valid however heavy the tails.',
      },
      {
        value: 'pillai',
        label: "Pillai's test",
        help: 'The classical type II MANOVA, or ANOVA for one column. Outliers rob it of power.',
        citation: 'Pillai (1955), Annals of Mathematical Statistics',
      },
      {
        value: 'classical',
        label: 'Classical test',
        help: "Pillai's test, or with clusters the clustered test of the values themselves.",
        citation: 'Pillai (1955), Annals of Mathematical Statistics',
      },
    ]),
    scoreKey(['rank']),
  ],
  sample: {
    file: 'seedlings.csv',
    keys: { columns: ['height', 'leaf area'], factors: ['light', 'water'], covariates: ['seed mass'] },
    title: 'Do light and water matter, allowing for the seed?',
    story:
      "Simulated seedlings grow in shade or sun, with three amounts of water, from seeds of different mass. Water helps only in the sun. A few freak plants hide that from Pillai's test, and the rank test finds it.",
  },
};
