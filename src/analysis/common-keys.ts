import { limits } from '../common/limits';
import type { Choice, KeyDescriptor } from '../engine/hypotheses/framework/descriptor';

function choices(...rows: [value: string, label: string, help?: string][]): Choice[] {
  return rows.map(([value, label, help = label]) => ({ value, label, help }));
}

const formatKeys: KeyDescriptor[] = [
  {
    name: 'encoding',
    label: 'Encoding',
    help: 'The character encoding, such as utf-8, utf-16le or windows-1252.',
    section: 'data',
    type: {
      kind: 'text',
      choices: choices(
        ['utf-8', 'UTF-8'],
        ['utf-16le', 'UTF-16, little-endian'],
        ['utf-16be', 'UTF-16, big-endian'],
        ['windows-1252', 'Western European (Windows)'],
        ['windows-1250', 'Central European (Windows)'],
        ['windows-1251', 'Cyrillic (Windows)'],
        ['macintosh', 'Western European (Mac)'],
        ['shift_jis', 'Japanese (Shift JIS)'],
        ['gbk', 'Simplified Chinese (GBK)'],
      ),
    },
    absent: 'detected',
  },
  {
    name: 'delimiter',
    label: 'Delimiter',
    help: 'What separates the cells: a character, or tab, space, aligned (two or more spaces) or none.',
    section: 'data',
    type: {
      kind: 'text',
      choices: choices(
        [',', 'Comma'],
        [';', 'Semicolon'],
        ['tab', 'Tab'],
        ['|', 'Pipe'],
        ['space', 'Spaces'],
        ['aligned', 'Two or more spaces'],
        ['none', 'None: one column'],
      ),
    },
    absent: 'detected',
  },
  {
    name: 'decimal',
    label: 'Decimal mark',
    help: 'The mark before the decimals: a point or a comma.',
    section: 'data',
    type: { kind: 'text', choices: choices(['.', 'Point (1.5)'], [',', 'Comma (1,5)']) },
    absent: 'detected',
  },
  {
    name: 'header',
    label: 'Header',
    help: 'Whether the table begins with a line of column names.',
    section: 'data',
    type: { kind: 'flag' },
    absent: 'detected',
  },
  {
    name: 'missing',
    label: 'Missing codes',
    help: 'More cells that mean "no value", such as 9999.',
    section: 'data',
    type: { kind: 'texts' },
    absent: 'the usual codes',
  },
  {
    name: 'block',
    label: 'Lines of the table',
    help: 'The first and last line of a table inside another document.',
    section: 'data',
    type: { kind: 'range' },
    absent: 'the whole file',
  },
];

/** The keys that choose the numbers. */
export const dataKeys: KeyDescriptor[] = [
  {
    name: 'columns',
    label: 'Columns',
    help: 'The columns to test, by name or by position from 1.',
    section: 'data',
    type: { kind: 'columns' },
    absent: 'every numeric column but ids and dates',
  },
  {
    name: 'minus',
    label: 'Minus',
    help: 'As many columns again, subtracted pair by pair: the "before" of each "after".',
    section: 'data',
    type: { kind: 'columns' },
    absent: 'none',
  },
  {
    name: 'contrasts',
    label: 'Repeated measures',
    help: 'The columns are one measure, repeated: test the contrasts between them.',
    section: 'data',
    type: { kind: 'flag' },
    default: false,
  },
  {
    name: 'transform',
    label: 'Transform',
    help: 'Applied to each column before anything is subtracted.',
    section: 'data',
    type: {
      kind: 'choice',
      choices: choices(
        ['none', 'None', 'The values as they are.'],
        ['log', 'Log', 'The natural logarithm, for positive and skewed values.'],
        ['difference', 'Difference', 'Each row less the one before, for a series that wanders.'],
        ['log-return', 'Log return', 'The log of each row over the one before, for prices.'],
      ),
    },
    default: 'none',
  },
  {
    name: 'where',
    label: 'Where',
    help: 'Keep only the rows in which a column has a given value, or one of several.',
    section: 'data',
    type: { kind: 'filter' },
    absent: 'all rows',
  },
  {
    name: 'rows',
    label: 'Rows',
    help: 'The first and last data row to use, counted from 1.',
    section: 'data',
    type: { kind: 'range' },
    absent: 'all',
  },
  {
    name: 'lines',
    label: 'Lines',
    help: 'Keep only the rows on these stretches of lines, as an editor numbers them.',
    section: 'data',
    type: { kind: 'ranges' },
    absent: 'all',
  },
  {
    name: 'format',
    label: 'File format',
    help: 'How the file is written, where detection is not enough.',
    section: 'data',
    type: { kind: 'object', keys: formatKeys },
    absent: 'detected',
  },
];

export const seedKey: KeyDescriptor = {
  name: 'seed',
  label: 'Seed',
  help: 'Fixes the random numbers: the same seed gives the same result on every machine.',
  section: 'method',
  type: { kind: 'number', integer: true },
  default: 1,
};

/** The keys that turn a statistic into a p-value and a verdict. */
export const calibrationKeys: KeyDescriptor[] = [
  {
    name: 'pValue',
    label: 'p-value',
    help: 'How the p-value is computed.',
    section: 'method',
    type: {
      kind: 'choice',
      choices: choices(
        ['auto', 'Automatic', 'Resamples a rank test where that takes about a second, and is asymptotic otherwise.'],
        ['asymptotic', 'Asymptotic', 'The large-sample approximation. Instant, but rough for few rows.'],
        ['simulated', 'Simulated', 'Compares with Gaussian samples of the same size.'],
        [
          'resampled',
          'Resampled',
          'Compares with rearrangements of these data that the null allows. The most reliable.',
        ],
      ),
    },
    default: 'auto',
  },
  {
    name: 'replicates',
    label: 'Replicates',
    help: 'How many resamples or simulated samples. The p-value cannot fall below one over this plus one.',
    section: 'method',
    type: { kind: 'number', integer: true, min: 1, max: limits.replicates.most },
    default: 1999,
  },
  seedKey,
  {
    name: 'alpha',
    label: 'Level',
    help: 'The p-value at or below which the verdict rejects the null. Intervals have confidence one minus this.',
    section: 'method',
    type: { kind: 'number', min: 0, max: 1, open: true },
    default: 0.05,
  },
];
