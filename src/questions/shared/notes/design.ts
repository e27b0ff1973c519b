import type { DesignFinding, FewerOccasions, RepeatedRows } from '../../../analysis/data/findings';
import type { Fix } from '../../../common/note';
import { count, listed, plural, quoted, quotedList, rounded } from '../../../common/words';
import type { NoteEntries } from './entry';

const NAMED_SUBJECTS = 5;

/** The value of a key that takes one column or several. */
const oneOrList = (columns: string[]): string | string[] | null =>
  columns.length > 1 ? columns : (columns.at(0) ?? null);
const named = (column: string, names: string[]): string => `${column} ${quotedList(names, NAMED_SUBJECTS)}`;

export function fewerOccasionsRemedy({ column, names, kept, where }: FewerOccasions): Fix {
  return { label: `Leave out ${column} ${quotedList(names, 3)}, and keep ${count(kept)} subjects`, set: { where } };
}

function repeatedRowRemedies({ subject, asRepeated, asClusters, lastOccasion: last }: RepeatedRows): Fix[] {
  return [
    ...(asRepeated ? [{ label: `Compare within each ${subject}`, set: asRepeated }] : []),
    ...(asClusters ? [{ label: `Group the rows by ${subject}`, set: asClusters }] : []),
    ...(last ? [{ label: `Use only ${last.column} ${last.label}`, set: { where: last.where } }] : []),
  ];
}

/** The notes on units, subjects, occasions and the order of levels. */
export const designEntries: NoteEntries<DesignFinding> = {
  'paired-rows': {
    meaning: 'The same subjects are in several groups, but the test takes the rows as unrelated.',
    harm: 'wrong-question',
    fact: ({ subject, groups }) =>
      `The same ${quoted(subject)} appears in several groups of ${quoted(groups)}, so the rows are paired. This test takes them as unrelated, and may miss a difference or find a false one.`,
    remedies: repeatedRowRemedies,
  },
  'repeated-subjects': {
    meaning: 'Each subject has several rows, but the test takes every row as a subject.',
    harm: 'wrong-question',
    fact: ({ subject, rowsEach }) =>
      `Each ${quoted(subject)} has about ${count(rowsEach)} rows, but this test takes every row as a separate subject, so its p-value may be far too small.`,
    remedies: repeatedRowRemedies,
  },
  'carried-labels': {
    meaning: 'A group or a covariate that is written on one row of a subject or cluster was used for all its rows.',
    harm: 'none',
    fact: ({ columns, unit }) =>
      `${quotedList(columns)} ${columns.length === 1 ? 'is' : 'are'} not written on every row of each ${quoted(unit)}, and ${columns.length === 1 ? 'was' : 'were'} taken to hold for all of them.`,
  },
  'restarting-ids': {
    meaning: 'The same ids occur in several groups, and were taken as different subjects.',
    harm: 'wrong-question',
    fact: ({ subject, numbering }) =>
      `The ids in ${quotedList(subject)} start again in each ${quotedList(numbering)}, so the same id in two groups was taken as two subjects.`,
    remedies: ({ subject, within, by, numbering }) => [
      {
        label: 'They are different subjects',
        set: { subject: [...numbering, ...subject], within: oneOrList(within), by: oneOrList(by) },
      },
      {
        label: `The same subjects had every ${listed(numbering)}`,
        set: {
          subject: oneOrList(subject),
          within: [...numbering, ...within],
          by: oneOrList(by.filter((name) => !numbering.includes(name))),
        },
      },
    ],
  },
  'averaged-repeats': {
    meaning: 'A subject has several rows for one occasion, and their mean was used.',
    harm: 'none',
    fact: ({ within, times }) =>
      `Where a subject has several rows for one ${quoted(within)} (${plural(times, 'time')}), their mean was used.`,
  },
  'averaged-factor': {
    meaning: 'A column that the analysis does not use varies within subjects, and was averaged over.',
    harm: 'wrong-question',
    fact: ({ factor, subject, within }) =>
      `${quoted(factor)} also varies within each ${quotedList(subject)}, and was averaged over. An effect of ${quotedList(within)} that depends on it may be hidden.`,
    remedies: ({ factor, subject, within, by, mayNumber }) => [
      {
        label: `Test ${quoted(factor)} too`,
        set: { subject: oneOrList(subject), within: [...within, factor], by: oneOrList(by) },
      },
      ...(mayNumber
        ? [
            {
              label: `Each ${quoted(factor)} numbers its own subjects`,
              set: { subject: [factor, ...subject], within: oneOrList(within), by: oneOrList([...by, factor]) },
            },
          ]
        : []),
    ],
  },
  'crossed-headers': {
    meaning: 'The names of the columns cross two factors, but each column was taken as one occasion.',
    harm: 'wrong-question',
    fact: ({ columns, levels }) =>
      `The names of the columns cross ${levels.map((names) => quotedList(names, 3)).join(' with ')}, but they were tested as ${count(columns.length)} occasions of one factor.`,
    remedies: ({ columns, within }) => [{ label: 'Test each factor and their interaction', set: { columns, within } }],
  },
  'dropped-subjects': {
    meaning: 'Subjects who lack an occasion were left out. It is a warning where they are over 30%.',
    harm: 'wrong-answer',
    fact: ({ lost: { column, names }, of }) =>
      `${count(names.length)} of ${plural(of, 'subject')} ${names.length === 1 ? 'lacks an occasion and was' : 'lack an occasion and were'} left out: ${named(column, names)}.`,
    remedies: ({ fewer }) => (fewer ? [fewerOccasionsRemedy(fewer)] : []),
    leftOut: ({ lost, of }) => `${count(lost.names.length)} of ${plural(of, 'subject')}, for lack of an occasion`,
  },
  'incomplete-group': {
    code: 'lost-group',
    meaning: 'No subject of a group has every occasion, so the group was left out.',
    harm: 'wrong-answer',
    fact: ({ group }) => `No subject of group ${quoted(group)} has every occasion, so the whole group was left out.`,
  },
  'missing-visits': {
    meaning: 'Some subjects lack an occasion, and were tested on those that they have.',
    harm: 'none',
    fact: ({ column, of, droppedOut, missed }) => {
      const lacking = droppedOut.length + missed.length;
      const who = [
        ...(droppedOut.length > 0 ? [`The last occasion is missing for ${named(column, droppedOut)}.`] : []),
        ...(missed.length > 0 ? [`An earlier one is missing for ${named(column, missed)}.`] : []),
      ];
      return `${count(lacking)} of ${plural(of, 'subject')} ${lacking === 1 ? 'lacks an occasion, and was' : 'lack an occasion, and were'} tested on the rest. ${who.join(' ')}`;
    },
  },
  'empty-subjects': {
    meaning: 'Some subjects have no complete row, and were left out.',
    harm: 'none',
    fact: ({ empty: { column, names } }) =>
      `${plural(names.length, 'subject')} ${names.length === 1 ? 'has no complete row, and was' : 'have no complete row, and were'} left out: ${named(column, names)}.`,
    leftOut: ({ empty }) => `${plural(empty.names.length, 'subject')} with no complete row`,
  },
  'omitted-subjects': {
    meaning: 'Subjects were left out by `omit` or `where`. They are not counted as dropouts.',
    harm: 'none',
    fact: ({ omitted: { column, names } }) =>
      `${plural(names.length, 'subject')} ${names.length === 1 ? 'was' : 'were'} left out as asked: ${named(column, names)}.`,
  },
  'unmatched-level': {
    meaning: '`levels` lists a label that its column does not have.',
    harm: 'wrong-question',
    fact: ({ column, absent, present }) =>
      `The order given for ${quoted(column)} lists ${quotedList(absent)}, which no row has. Its labels are ${quotedList(present, 12)}.`,
  },
  composition: {
    meaning:
      'Columns that the test relates to each other are parts of a whole, such as percentages that add up to 100.',
    harm: 'wrong-question',
    fact: ({ parts, total }) =>
      `${quotedList(parts, 6)} add up to ${rounded(total)} in each row. When one part rises, others must fall, so they look related for that reason alone.`,
    advice: ({ logRatios }) => (logRatios ? 'Their log ratios are free of that.' : undefined),
    keyAdvice: ({ logRatios }) => (logRatios ? 'Set "transform" to log and "contrasts" to true.' : undefined),
    remedies: ({ logRatios }) =>
      logRatios ? [{ label: 'Use log ratios', set: { ...logRatios, transform: 'log', contrasts: true } }] : [],
  },
  'sorted-levels': {
    meaning: 'Occasions were put in the order of their words, which is not the order of the file.',
    harm: 'none',
    fact: ({ column, levels }) => `The occasions of ${quoted(column)} were put in the order ${quotedList(levels, 8)}.`,
    keyAdvice: 'Set levels to give another.',
    remedies: () => [{ label: 'Change the order', set: {}, focus: 'levels' }],
  },
};
