import type { TestDescriptor } from '../shared/descriptor';
import { diagonalChoice, methodKey, scoreKey } from '../shared/keys';
import { compareKey, termsKey, weightsKey } from '../shared/model/keys';
import { CLUSTERED_CITATION } from '../shared/model/verdict';

export const descriptor: TestDescriptor = {
  id: 'repeated',
  title: 'Repeated measures',
  question: 'Does It Change Within Subjects? (Repeated Measures)',
  about:
    'Tests whether a measure changes from one occasion to another within subjects, and whether groups of subjects change differently. It takes several factors, a baseline, and subjects who lack some occasions. It assumes independent subjects, and neither sphericity nor light tails.',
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
      help: 'In a file with a row for each visit, the column that names the time or the condition. A list crosses several.',
      section: 'hypothesis',
      type: { kind: 'labels', use: 'occasions', several: true },
      preposition: 'over',
      absent: 'found from the file; or each column is an occasion',
    },
    {
      name: 'subject',
      label: 'Subject',
      help: 'In a file with a row for each visit, the column that says whose visit it is. A list means the combination of those columns.',
      section: 'hypothesis',
      type: { kind: 'labels', use: 'subject', several: true },
      preposition: 'for each',
      absent: 'found from the file; or each row is a subject',
    },
    {
      name: 'by',
      label: 'Group by',
      help: 'The column whose labels put the subjects in groups. A list crosses several.',
      section: 'hypothesis',
      type: { kind: 'labels', optional: true, several: true },
      preposition: 'by',
      absent: 'no groups, unless the whole design is found from the file',
    },
    {
      name: 'covariates',
      label: 'Covariates',
      help: 'Numeric columns to allow for, such as a baseline, each with a straight-line effect.',
      section: 'hypothesis',
      type: { kind: 'columns', use: 'covariates' },
      preposition: 'allowing for',
      absent: 'none',
    },
    termsKey('every product of the occasions and the groups, and each covariate'),
    compareKey,
    weightsKey,
    methodKey([
      { value: 'rank', label: 'Rank test', help: 'Valid however heavy the tails. Its resampled p-values are exact.' },
      {
        value: 'classical',
        label: 'Classical test',
        help: "Hotelling's and Pillai's tests; the paired t test for two occasions. In a larger design, the clustered test on the values themselves. Outliers rob it of power.",
        citation: 'Hotelling (1931) and Pillai (1955), Annals of Mathematical Statistics',
      },
      {
        ...diagonalChoice,
        help: 'Ignores how the occasions are correlated, so it needs few subjects and stands heavy ties.',
      },
      {
        value: 'clustered',
        label: 'Clustered rank test',
        help: 'Takes each subject as a cluster of visits, so it keeps those who lack an occasion and needs few subjects.',
        citation: CLUSTERED_CITATION,
      },
    ]),
    scoreKey(['rank', 'diagonal', 'clustered']),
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
