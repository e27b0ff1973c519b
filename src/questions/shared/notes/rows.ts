import type { ColumnsLeftOut, RowFinding } from '../../../analysis/data/findings';
import { didYouMean } from '../../../common/nearest';
import type { Fix } from '../../../common/note';
import { count, listed, plural, quoted, quotedList } from '../../../common/words';
import type { NoteEntries } from './entry';

type Found<Code> = Extract<RowFinding, { code: Code }>;

export const keepOrderRemedy: Fix = { label: 'Keep the order of the file', set: { order: 'file' } };

export function leaveOutRemedies(without: ColumnsLeftOut | undefined): Fix[] {
  if (!without) return [];
  const kept = without.keptRows === undefined ? '' : `, and keep ${plural(without.keptRows, 'row')}`;
  return [{ label: `Leave out ${quotedList(without.columns, 3)}${kept}`, set: without.keys }];
}

function droppedRowsFact({ rows, unlabelled, unlabelledIn, closedUp, blamed }: Found<'dropped-rows'>): string {
  const noLabel = `no label in ${quotedList(unlabelledIn, 4, 'or')}`;
  const lack = unlabelled === 0 ? 'a missing value' : unlabelled === rows ? noLabel : 'a missing value or label';
  const detail = unlabelled > 0 && unlabelled < rows ? ` (${unlabelled} with ${noLabel})` : '';
  const fact = `${plural(rows, 'row')} with ${lack} ${rows === 1 ? 'was' : 'were'} left out${detail}${closedUp ? ', and the series was closed up' : ''}.`;
  if (!blamed) return fact;
  const who =
    blamed.rows === rows ? 'They lack' : `${count(blamed.rows)} of them ${blamed.rows === 1 ? 'lacks' : 'lack'}`;
  return `${fact} ${who} only ${quotedList(blamed.columns, 4, 'or')}.`;
}

export function lostGroupFact({ column, groups, blamed }: Found<'lost-group'>): string {
  return `Every row with ${quotedList(groups, 4, 'or')} in ${quoted(column)} lacks a value, mostly in ${quotedList(blamed, 4)}, so ${groups.length === 1 ? 'that group was' : 'those groups were'} left out whole.`;
}

export function unmatchedValueFact({ column, absent, present, withComma, allRows }: Found<'unmatched-value'>): string {
  const sought = quotedList(absent, 8, 'or') || 'one of the values asked for';
  const nearest = absent.length > 0 && withComma === undefined ? didYouMean(absent[0], present.slice(0, 1000)) : '';
  const there = present.length > 0 ? `Its values are ${quotedList(present, 20)}.` : 'It has no values.';
  return `${allRows ? 'No row' : 'None of the rows in use'} has ${sought} in column ${quoted(column)}.${nearest} ${there}`;
}

export function commaValueAdvice({ column, withComma }: Found<'unmatched-value'>): string | undefined {
  return (
    withComma && `Set where as JSON for a value with a comma: --where '${JSON.stringify({ [column]: withComma })}'.`
  );
}

/** The notes on which rows were used, and in what order. */
export const rowEntries: NoteEntries<RowFinding> = {
  'dropped-rows': {
    meaning: 'Rows with a missing value or label were left out. It is a warning where they are over 30%.',
    harm: 'wrong-answer',
    fact: droppedRowsFact,
    remedies: ({ without }) => leaveOutRemedies(without),
    leftOut: ({ rows }) => `${plural(rows, 'row')} with a missing value`,
  },
  'lost-group': {
    meaning: 'Every row of a group lacks a value, so the group was left out.',
    harm: 'wrong-answer',
    fact: lostGroupFact,
    remedies: ({ without }) => leaveOutRemedies(without),
  },
  'omitted-rows': {
    meaning: 'Rows were left out by `omit`.',
    harm: 'none',
    fact: ({ rows, first }) => {
      const names = first.map(({ line, label }) =>
        label === undefined ? `line ${line}` : `${quoted(label)} (line ${line})`,
      );
      const list = listed([...names, ...(rows > first.length ? [`${rows - first.length} more`] : [])]);
      return `${plural(rows, 'row')} ${rows === 1 ? 'was' : 'were'} left out as asked: ${list}.`;
    },
    remedies: ({ rows }) => [{ label: `Put ${rows === 1 ? 'it' : 'them'} back`, set: { omit: null } }],
  },
  'skipped-lines': {
    meaning:
      'Lines that are not data, such as titles and footnotes, were skipped. It is a warning only where they may be data.',
    harm: 'wrong-answer',
    fact: ({ lines, shown }) => {
      const list = listed(
        shown.map(({ line, reason }) => `line ${line} (${reason})`),
        'and',
        4,
      );
      return `${plural(lines, 'line')} ${lines === 1 ? 'was' : 'were'} skipped${shown.length < lines ? ', among them' : ':'} ${list}.`;
    },
  },
  'summary-row': {
    meaning: 'The last rows equal the sum, mean or SD of those above, and were read as data.',
    harm: 'wrong-answer',
    fact: ({ lines, statistics }) =>
      lines.length === 1
        ? `Line ${lines[0]} is the ${listed(statistics)} of the rows above, but has no label to say so and was read as data.`
        : `Lines ${listed(lines.map(String))} are the ${listed(statistics)} of the rows above, but have no label to say so and were read as data.`,
    keyAdvice: ({ lines }) => `Set omit to ${lines.join(',')} to leave ${lines.length === 1 ? 'it' : 'them'} out.`,
    remedies: ({ lines, omit }) => [{ label: `Leave ${lines.length === 1 ? 'it' : 'them'} out`, set: { omit } }],
  },
  'unmatched-line': {
    meaning: '`omit` lists a line on which no row starts.',
    harm: 'wrong-answer',
    fact: ({ lines }) => `No row starts on line ${listed(lines.map(String), 'or', 6)}, so nothing was left out there.`,
  },
  'unmatched-value': {
    meaning: '`where` names a value that no row has.',
    harm: 'wrong-answer',
    fact: unmatchedValueFact,
    keyAdvice: commaValueAdvice,
  },
  'other-case': {
    code: 'similar-labels',
    meaning: 'A filter told apart labels that differ only by upper and lower case.',
    harm: 'wrong-answer',
    fact: ({ column, labels, kept }) =>
      `Rows with ${quotedList(labels, 8, 'or')} in column ${quoted(column)} were ${kept ? 'kept' : 'left out'}: the filter tells upper from lower case.`,
  },
  'filter-date': {
    meaning: 'A date in a filter could have its day or its month first. It is a warning unless the column shows which.',
    harm: 'wrong-question',
    fact: ({ column, given, understood }) =>
      `${quoted(given)} in the filter on ${quoted(column)} was read as ${understood}.`,
    keyAdvice: ({ harmless, otherOrder }) =>
      harmless ? undefined : `Set dates to ${otherOrder} for the other reading.`,
    remedies: ({ harmless, understood, order, other, otherOrder }) =>
      harmless
        ? []
        : [
            { label: `It means ${other}`, set: { dates: otherOrder } },
            { label: `It means ${understood}`, set: { dates: order } },
          ],
  },
  'empty-row': {
    meaning: 'A line of empty cells inside a series was skipped.',
    harm: 'wrong-answer',
    fact: ({ line }) =>
      `Line ${line} has only empty cells and was skipped. If it is a time with no values, the series has a gap there.`,
  },
  'sorted-rows': {
    meaning: 'The rows of a series were put in order of time.',
    harm: 'none',
    fact: ({ columns, wasReversed }) =>
      `${wasReversed ? 'The file has its newest row first' : 'The file is not in order of time'}, so the rows were sorted by ${quotedList(columns)}, oldest first.`,
    remedies: () => [keepOrderRemedy],
  },
  'repeated-dates': {
    meaning: 'Several rows of a series have the same time.',
    harm: 'wrong-question',
    fact: ({ rows, columns, isCalendar, example, series }) => {
      const fact = `${plural(rows, 'row')} ${rows === 1 ? 'has' : 'have'} the same ${isCalendar ? 'date' : 'time'} as another in ${quotedList(columns)}, such as ${example}`;
      return series
        ? `${fact}: the file holds a series for each ${quoted(series.column)}, and they were run together as one.`
        : `${fact}, so the rows may not be one series.`;
    },
    remedies: ({ series }) =>
      series?.labels.map((label) => ({
        label: `Use only ${series.column} ${quoted(label)}`,
        set: { where: { ...series.where, [series.column]: label } },
      })) ?? [],
  },
  'uneven-dates': {
    meaning: 'The times of a series are unevenly spaced.',
    harm: 'none',
    fact: ({ columns }) =>
      `The times in ${quotedList(columns)} are unevenly spaced, and each row was taken as one step.`,
  },
  'date-gap': {
    meaning: 'The times of a series have a hole that no weekend or holiday explains.',
    harm: 'wrong-answer',
    fact: ({ columns, from, to, line, holes }) =>
      `There is a hole in ${quotedList(columns)} from ${from} to ${to} (line ${line})${holes > 1 ? `, the widest of ${count(holes)}` : ''}. The rows on either side were taken as neighbours.`,
    remedies: ({ longest }) =>
      longest ? [{ label: 'Use the longest stretch with no hole', set: { rows: longest } }] : [],
  },
  'no-time': {
    meaning: 'No column gives the time of a series, and its rows look like groups or named things.',
    harm: 'wrong-question',
    onlyFalseAlarms: true,
    fact: ({ column, isBlocked }) =>
      `No column gives the time, and ${isBlocked ? 'the rows stand in blocks of' : 'each row has a name in'} ${quoted(column)}. If they are not one series, any dependence only shows how the file was sorted.`,
    remedies: (): Fix[] => [
      { label: 'The rows are in order of time', set: { order: 'file' } },
      { label: 'Choose the column of times', set: {}, focus: 'order' },
    ],
  },
};
