import type { KeyDescriptor } from '../engine/hypotheses/framework/descriptor';
import { choices } from './choices';

/** The keys inside `format`. */
export const formatKeys: KeyDescriptor[] = [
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
  {
    name: 'transpose',
    label: 'Variables in rows',
    help: 'Whether each line holds a variable, and each column an observation.',
    section: 'data',
    type: { kind: 'flag' },
    absent: 'variables in columns',
  },
];
