import type { ColumnFinding, NamedReason } from '../../../analysis/data/findings';
import type { Fix } from '../../../common/note';
import { listed, plural, quoted, quotedList } from '../../../common/words';
import type { NoteEntries } from './entry';

function withReasons(columns: NamedReason[]): string {
  return listed(
    columns.map(({ name, reason }) => `${quoted(name)} (${reason})`),
    'and',
    6,
  );
}

/** The notes on which columns were used, and on what their cells were taken to mean. */
export const columnEntries: NoteEntries<ColumnFinding> = {
  'unused-columns': {
    meaning: 'The columns that the default passed over, each with the reason.',
    harm: 'none',
    fact: ({ columns }) => `Not tested: ${withReasons(columns)}.`,
  },
  'redundant-column': {
    meaning: 'A column that can be computed from the others was left out.',
    harm: 'none',
    fact: ({ columns }) => `Left out, as the other columns say it all: ${withReasons(columns)}.`,
  },
  'no-measurement': {
    meaning: 'No column looks like a measurement, so other numbers were tested.',
    harm: 'none',
    fact: ({ columns }) => `No column looks like a measurement, so the test took ${withReasons(columns)}.`,
  },
  'nearly-numeric': {
    meaning: 'A column that was passed over as text looks like measurements with units or limits.',
    harm: 'wrong-answer',
    fact: ({ column, cell, line }) =>
      `Column ${quoted(column)} looks like measurements, but was not tested: most of its cells are not plain numbers, such as ${quoted(cell)} on line ${line}.`,
  },
  'coded-words': {
    meaning: 'A column of words was tested as numbers, in the order of its answer scale or of `levels`.',
    harm: 'none',
    fact: ({ columns, codes, unrated }) => {
      const coding = listed(
        codes.map(([label, code]) => `${quoted(label)} as ${code}`),
        'and',
        11,
      );
      const rest =
        unrated.length > 0 ? ` ${quotedList(unrated)} ${unrated.length === 1 ? 'was' : 'were'} taken as missing.` : '';
      return `The words in ${quotedList(columns, 4)} were coded as numbers: ${coding}.${rest}`;
    },
  },
  'percent-signs': {
    meaning: 'Percent signs were left off. It is a warning where only some cells of a column have one.',
    harm: 'wrong-answer',
    fact: ({ columns, harmless }) =>
      `${harmless ? `Percent signs in ${quotedList(columns)} were left off` : `Only some cells of ${quotedList(columns)} have a percent sign`}: 12% was read as 12.`,
  },
  sentinel: {
    meaning: 'A number such as −999, in a tested column or in that of a filter, may stand for a missing value.',
    harm: 'wrong-question',
    fact: ({ codes, columns, place, inFilter }) => {
      const one = codes.length === 1;
      return `${listed(codes, 'and', 4)} in ${quotedList(columns, 4)} (${place.unit} ${place.number}) ${one ? 'lies' : 'lie'} far from the other values and may mean "missing", but ${inFilter ? 'passed the filter' : `${one ? 'was' : 'were'} tested`} as data.`;
    },
    keyAdvice: ({ format }) => `Set format.missing to ${JSON.stringify(format.missing)} to leave such rows out.`,
    remedies: ({ codes, format }) => [{ label: `Treat ${listed(codes, 'and', 4)} as missing`, set: { format } }],
  },
  'na-label': {
    meaning: '"NA" was read as missing among codes in which it could be a label.',
    harm: 'wrong-answer',
    fact: ({ column, rows, example }) =>
      `"NA" in column ${quoted(column)} was read as missing, which left out ${plural(rows, 'row')}. Among codes such as ${quoted(example)} it may be a label.`,
    keyAdvice: 'Set where to a list of the labels that includes "NA" to keep it.',
    remedies: ({ where, format }): Fix[] => [
      { label: 'Keep "NA" as a label', set: { where } },
      { label: '"NA" means missing', set: { format } },
    ],
  },
  'similar-labels': {
    meaning: 'Labels that differ only by case or a mark were taken as different.',
    harm: 'wrong-answer',
    fact: ({ column, labels, noun }) =>
      `The labels ${quotedList(labels, 4)} in column ${quoted(column)} differ only by case or a mark, and were taken as different ${noun}s.`,
  },
  'padded-labels': {
    code: 'similar-labels',
    meaning: 'Labels that differ only by spaces around them were taken as one.',
    harm: 'none',
    fact: ({ column, labels, noun }) =>
      `The labels ${quotedList(labels, 4)} in column ${quoted(column)} differ only by padding, and were taken as one ${noun}.`,
  },
  'possible-codes': {
    meaning:
      'A column that holds only 1, 2, 3 and so on was tested as a rating. It is a warning where their counts look like those of categories.',
    harm: 'wrong-question',
    fact: ({ columns }) =>
      `${quotedList(columns)} ${columns.length === 1 ? 'holds' : 'hold'} only the numbers 1, 2, 3 and so on, which were tested as amounts. If they are codes for categories, their order means nothing.`,
    remedies: ({ columns, exclude }) => [{ label: `Leave out ${quotedList(columns, 3)}`, set: { exclude } }],
  },
  censored: {
    meaning: 'A tested column looks like times to an event, beside a status that says whether it happened.',
    harm: 'wrong-answer',
    fact: ({ time, status }) =>
      `${quoted(time)} looks like the time to an event, and ${quoted(status)} seems to say whether it happened. This test does not handle censoring: it takes every time as complete, so its verdict and estimates may be wrong.`,
    advice: 'Use a survival method, such as the log-rank test or a Cox model.',
  },
  stacked: {
    code: 'stacked-columns',
    meaning: 'Each column was taken as the values of one group.',
    harm: 'none',
    fact: ({ columns }) => `${quotedList(columns)} were each taken as one group's values.`,
  },
  'stacked-columns': {
    meaning: 'The columns look like separate groups, but each row was taken as one case.',
    harm: 'wrong-question',
    fact: ({ columns }) =>
      `${quotedList(columns)} look like separate groups, but the values in each row were taken to belong together.`,
    remedies: ({ asGroups }) => (asGroups ? [{ label: 'Compare the columns as groups', set: asGroups }] : []),
  },
  'guessed-occasions': {
    meaning: 'Columns were taken as occasions of one measure only because their values are alike.',
    harm: 'wrong-question',
    fact: ({ columns }) =>
      `${quotedList(columns, 4)} were taken as one measure on several occasions, as their values are alike. If they measure different things, this comparison means nothing.`,
    remedies: ({ columns }): Fix[] => [
      { label: 'They are one measure', set: { columns } },
      { label: 'Choose the columns', set: {}, focus: 'columns' },
    ],
  },
};
