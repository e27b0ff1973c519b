import type { TestDescriptor } from '../shared/descriptor';
import { diagonalChoice, methodKey, scoreKey } from '../shared/keys';

export const descriptor: TestDescriptor = {
  id: 'repeated',
  title: 'Repeated measures',
  question: 'Does It Change Within Subjects? (Repeated Measures)',
  about:
    'Tests whether a measure changes from one occasion to another within subjects, and whether groups of subjects change differently. It assumes independent subjects, and neither sphericity nor light tails.',
  citation:
    'the signed-rank test of Nordhausen, Oja and Paindaveine (2009), Journal of Multivariate Analysis, and the several-sample test of the R package MNM with rank scores',
  classical: 'classical',
  leastColumns: 1,
  wide: true,
  rowNoun: 'subject',
  keys: [
    {
      name: 'within',
      label: 'Occasion',
      help: 'In a file with a row for each visit, the column that names the time or the condition.',
      section: 'hypothesis',
      type: { kind: 'labels', use: 'occasions' },
      preposition: 'over',
      absent: 'found from the file; or each column is an occasion',
    },
    {
      name: 'subject',
      label: 'Subject',
      help: 'In a file with a row for each visit, the column that says whose visit it is.',
      section: 'hypothesis',
      type: { kind: 'labels', use: 'subject' },
      preposition: 'for each',
      absent: 'found from the file; or each row is a subject',
    },
    {
      name: 'by',
      label: 'Group by',
      help: 'The column whose labels put the subjects in groups.',
      section: 'hypothesis',
      type: { kind: 'labels', optional: true },
      preposition: 'by',
      absent: 'no groups, unless the whole design is found from the file',
    },
    methodKey([
      { value: 'rank', label: 'Rank test', help: 'Valid however heavy the tails. Its resampled p-values are exact.' },
      {
        value: 'classical',
        label: "Hotelling's and Pillai's tests",
        help: 'The classical multivariate analysis of repeated measures; the paired t test for two occasions. Outliers rob it of power.',
        citation: 'Hotelling (1931) and Pillai (1955), Annals of Mathematical Statistics',
      },
      {
        ...diagonalChoice,
        help: 'Ignores how the occasions are correlated, so it needs few subjects and stands heavy ties.',
      },
    ]),
    scoreKey(['rank', 'diagonal']),
  ],
  effect: {
    label: 'Change from first to last',
    help: "A steady change over the occasions, one for each column, in units of the measure's scale. Two occasions of a subject have correlation 0.5.",
    default: 0.5,
    min: 0,
    max: 5,
  },
  sample: {
    file: 'recovery.csv',
    keys: { columns: ['grip'], subject: 'patient', within: 'week', by: 'therapy' },
    title: 'Does the therapy speed recovery?',
    story:
      "Simulated patients have their grip measured four times after an injury. All recover, and those with the new therapy do so faster. A few wild readings hide that from Pillai's test, and the rank test finds it.",
  },
};
