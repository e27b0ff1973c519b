import type { KeyDescriptor } from '../engine/hypotheses/framework/descriptor';
import { choices } from './choices';
import { formatKeys } from './format-keys';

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
