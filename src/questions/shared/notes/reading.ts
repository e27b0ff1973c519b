import type { Fix } from '../../../common/note';
import { count, listed, plural, quoted } from '../../../common/words';
import type { HeaderDoubt, ReadingFinding } from '../../../table/findings';
import { decimalFixes, formatFix, type Format } from '../../../table/format';
import type { NoteEntries } from './entry';

const names = (texts: string[], most = 6): string => listed(texts.map(quoted), 'and', most);
const wasOrWere = (things: number): string => (things === 1 ? 'was' : 'were');
const leaveBlanks = ({ format }: { format: Format }): Fix[] => [
  formatFix('Leave the blanks empty', format, { tidy: false }),
];

const HEADER_DOUBTS: Record<
  HeaderDoubt,
  { fact(line: number): string; keyAdvice?: string; remedy?: [string, Format] }
> = {
  'numbers-as-names': {
    fact: (line) => `Line ${line} holds numbers, but was read as the header.`,
    keyAdvice: 'If it is data, set format.header to false.',
    remedy: ['Read it as data', { header: false }],
  },
  'numbers-surely-names': {
    fact: (line) => `The numbers on line ${line} were read as the names of the columns.`,
    remedy: ['Read them as data', { header: false }],
  },
  'numbers-as-data': {
    fact: (line) => `Line ${line} was read as data, but could be the header.`,
    keyAdvice: 'If it is, set format.header to true.',
    remedy: ['Read it as the header', { header: true }],
  },
  'numbers-above': {
    fact: (line) => `The numbers above line ${line} were skipped.`,
    keyAdvice: 'To use other lines, set format.block.',
  },
  'row-names': {
    fact: () => 'The header is one name short, so the first cell of each row was read as its name.',
    remedy: ['Read without a header', { header: false }],
  },
};

export const readingEntries: NoteEntries<ReadingFinding> = {
  'guessed-encoding': {
    meaning: 'The file is not Unicode, so its encoding was guessed.',
    harm: 'none',
    fact: ({ encoding }) => `The file is not Unicode and was read as ${encoding}.`,
    keyAdvice: 'If names look garbled, set format.encoding.',
  },
  'guessed-delimiter': {
    meaning: 'The mark between the cells could also be a mark inside numbers.',
    harm: 'wrong-answer',
    fact: ({ isAligned }) =>
      isAligned
        ? 'A single space between digits was read as grouping thousands.'
        : 'Each line was read as several cells, but could be one number.',
    keyAdvice: ({ isAligned }) => `${isAligned ? 'If it parts cells' : 'To settle it'}, set format.delimiter.`,
    remedies: ({ isAligned, format }) => [
      isAligned
        ? formatFix('Part cells at every space', format, { delimiter: 'space' })
        : formatFix('Read as one column', format, { delimiter: 'none' }),
    ],
  },
  'guessed-header': {
    meaning: 'It is not certain which line holds the names of the columns.',
    harm: 'wrong-answer',
    fact: ({ doubt, line }) => HEADER_DOUBTS[doubt].fact(line),
    keyAdvice: ({ doubt }) => HEADER_DOUBTS[doubt].keyAdvice,
    remedies({ doubt, format }) {
      const { remedy } = HEADER_DOUBTS[doubt];
      return remedy ? [formatFix(remedy[0], format, remedy[1])] : [];
    },
  },
  'guessed-decimal': {
    meaning: 'A number such as 1,234 has two readings, and its column does not settle which is meant.',
    harm: 'wrong-answer',
    fact: ({ cell, place, read }) =>
      'address' in place
        ? `The text ${quoted(cell)} at ${place.address} was read as ${read}.`
        : `${quoted(cell)} in column ${quoted(place.column)} on line ${place.line} was read as ${read}.`,
    keyAdvice: ({ other }) => `If it means ${other}, set format.decimal.`,
    remedies: ({ format }) => decimalFixes(format),
  },
  'table-above': {
    code: 'second-table',
    meaning: 'The file holds more than one table, and only one was read.',
    harm: 'wrong-answer',
    fact: ({ lines }) => `Another table, on lines ${lines.join(' to ')}, was skipped for the longer one below it.`,
    keyAdvice: 'Set format.block to read other lines.',
    remedies: ({ lines, format }) => [formatFix('Read the first table', format, { block: lines })],
  },
  'second-table': {
    meaning: 'The file holds more than one table, and only one was read.',
    harm: 'wrong-answer',
    fact: ({ lines }) => `Another table starts on line ${lines[0]}. Only the one above it was read.`,
    keyAdvice: 'Set format.block to read other lines.',
    remedies: ({ lines, format }) => [
      formatFix('Read the second table', format, { block: lines }),
      formatFix('Read them as one table', format, { tidy: false }),
    ],
  },
  'quoted-lines': {
    meaning: 'Each line is wrapped in quotes, as a spreadsheet saves a file that it opened as one column.',
    harm: 'none',
    fact: 'Whole lines are wrapped in quotes. The cells inside them were read.',
  },
  'joined-header': {
    meaning: 'A header of several rows was joined into one name for each column.',
    harm: 'none',
    fact: ({ example }) => `The header has several rows, which gave names such as ${quoted(example)}.`,
  },
  'merged-labels': {
    meaning: 'A label that is written once for a block of rows was given to all of them.',
    harm: 'none',
    fact: ({ columns }) =>
      `The labels in ${names(columns, Infinity)} are written once per block, so each blank took the label above it.`,
    remedies: leaveBlanks,
  },
  transposed: {
    meaning: 'The table was turned, so that each line of the file became a column.',
    harm: 'none',
    fact: 'Each line of the file was read as a variable. In notes and plots, "line 3" means the third cell of each.',
  },
  'variables-in-rows': {
    meaning: 'The table may have its variables in rows.',
    harm: 'wrong-answer',
    fact: ({ examples }) =>
      `The table may have its variables in rows (${examples.map(quoted).join(', ')}), and an observation in each column.`,
    keyAdvice: 'Set format.transpose to true to read it so.',
    remedies: ({ format }) => [formatFix('Read the rows as variables', format, { transpose: true })],
  },
  subtotals: {
    meaning: 'Rows that sum up other rows were left out.',
    harm: 'none',
    fact: ({ count: rows, example }) =>
      `${plural(rows, 'summary row')} between the data, such as ${quoted(example)}, ${wasOrWere(rows)} left out.`,
    remedies: ({ format }) => [formatFix('Read them as data', format, { tidy: false })],
  },
  'summary-label': {
    code: 'summary-row',
    meaning: 'A row that looks like a total or a mean was read as data.',
    harm: 'wrong-answer',
    fact: ({ line, label }) => `Line ${line} is labelled ${quoted(label)}, but was read as data, as rows follow it.`,
  },
  'skipped-cell': {
    meaning: 'A line without a number was skipped, but it has a cell such as <0.05 that may be a value.',
    harm: 'wrong-answer',
    fact: ({ line, cell }) => `Line ${line} has no number and was skipped, but ${quoted(cell)} may be a value.`,
  },
  'formula-cells': {
    meaning: 'Cells such as ="1.5" were read as numbers.',
    harm: 'none',
    fact: ({ example }) => `Cells such as ="${example}" were read as the numbers inside them.`,
  },
  'flagged-numbers': {
    meaning: 'A letter or an asterisk after a number was left off.',
    harm: 'none',
    fact: ({ count: cells, column, cell, figure }) =>
      `A flag after the number was left off in ${plural(cells, 'cell')}: ${quoted(cell)} in column ${quoted(column)} was read as ${figure}.`,
  },
  'numbered-labels': {
    meaning: 'Labels such as 1.1 and 1.10 were kept apart.',
    harm: 'none',
    fact: ({ column }) =>
      `In column ${quoted(column)}, labels such as 1.1 and 1.10 were kept apart, although they are equal as numbers.`,
  },
  durations: {
    meaning: 'A column of lengths of time, such as 0:42:10, was read in seconds.',
    harm: 'none',
    fact: ({ column, cell, seconds }) =>
      `Column ${quoted(column)} holds lengths of time, which were read in seconds${cell.includes(':') ? `: ${quoted(cell)} is ${count(Math.round(seconds))}` : ''}.`,
  },
  'labelled-code': {
    meaning: 'A measurement has a value with a label such as "refused", which its file does not declare to be missing.',
    harm: 'wrong-question',
    fact: ({ column, value, label }) =>
      `In column ${quoted(column)}, the value ${value} is labelled ${quoted(label)}, but it was read as a number.`,
    keyAdvice: 'If it is no measurement, add it to format.missing.',
    remedies: ({ value, format }) => [
      formatFix(`Treat ${value} as missing`, format, { missing: [...(format.missing ?? []), String(value)] }),
    ],
  },
  'zip-member': {
    meaning: 'One of several files in a zip archive was read.',
    harm: 'none',
    fact: ({ name }) => `Of the files in the archive, ${quoted(name)} was read.`,
  },
  'chosen-sheet': {
    meaning: 'One of several sheets was read, as it alone shows a table.',
    harm: 'none',
    fact: ({ name, isHidden, hiddenOthers }) =>
      `The ${isHidden ? 'hidden ' : ''}sheet ${quoted(name)} was read` +
      (hiddenOthers.length > 0 ? `. Hidden, and not read: ${names(hiddenOthers)}.` : ', as no other holds a table.'),
  },
  'merged-cells': {
    meaning: 'Merged cells gave their label to each of their rows.',
    harm: 'none',
    fact: ({ range }) => `Merged cells, such as ${range}, gave their label to each of their rows.`,
    remedies: leaveBlanks,
  },
  'hidden-columns': {
    meaning: 'Columns that the sheet hides were read.',
    harm: 'none',
    fact: ({ columns }) => `Hidden in the sheet, but read with the rest: ${names(columns)}.`,
  },
  'hidden-rows': {
    meaning: 'Rows that the sheet hides or filters out were used.',
    harm: 'wrong-answer',
    fact: ({ lines, isTransposed }) =>
      `${plural(lines.length, isTransposed ? 'hidden column' : 'hidden row')} of the sheet ${wasOrWere(lines.length)} read with the rest: ` +
      `${listed(lines.map(String), 'and', 5)}. A filter in the workbook does not apply here.`,
    remedies: ({ omit }) => (omit ? [{ label: 'Use only what the sheet shows', set: { omit } }] : []),
  },
  'nested-columns': {
    meaning: 'Columns of lists or records were left out.',
    harm: 'none',
    fact: ({ columns }) =>
      `Left out, as nested columns hold lists or records and not single values: ${names(columns)}.`,
  },
  'binary-columns': {
    meaning: 'Columns that hold neither numbers nor text were left out.',
    harm: 'none',
    fact: ({ columns }) => `Left out, as binary columns hold neither numbers nor text: ${names(columns)}.`,
  },
  'case-weights': {
    meaning: 'An SPSS file weights its cases, and no test here uses weights.',
    harm: 'wrong-question',
    fact: ({ column }) =>
      `The file weights its cases by ${quoted(column)}, but each case was counted once, so the result will differ from that of SPSS.`,
  },
};
