import type { Figure } from '../analysis/types';
import type { Json } from '../common/note';
import { count, listed, plural, quoted } from '../common/words';
import { conditionsInWords } from './conditions';
import type { Reported } from './facts';

const MOST_NAMED = 8;

const TRANSFORMS: Record<string, string> = {
  log: 'logarithms',
  difference: 'differences between successive rows',
  'log-return': 'log returns',
};

/** The part that a column plays, by the key that names it: a label for a report, and a phrase for a sentence. */
const PARTS: Record<string, [label: string, phrase: string]> = {
  against: ['Against', 'against'],
  within: ['Occasions', 'over'],
  subject: ['Subjects', 'for each'],
  by: ['Groups', 'grouped by'],
  factors: ['Factors', 'by'],
  covariates: ['Covariates', 'allowing for'],
  cluster: ['Clusters', 'with the rows grouped by'],
  split: ['For each', 'separately for each'],
};

const namesInWords = (names: string[]): string => listed(names.map(quoted), 'and', MOST_NAMED);

/** The file's columns where they were laid out anew, as by occasion or stacked; otherwise the columns as tested. */
export function testedColumns({ result, sources, analysis }: Reported): string[] {
  const derived = sources && sources.minus.length === 0 && sources.columns.length > 0;
  return derived || (sources && analysis?.contrasts) ? sources.columns : result.columns;
}

/** The columns beside the tested ones, each with its part. */
export function designColumns({ sources }: Reported): { label: string; phrase: string; names: string[] }[] {
  const keys: Record<string, string | string[] | undefined> = { by: sources?.labels, ...sources?.keys };
  return Object.entries(PARTS)
    .map(([key, [label, phrase]]) => ({ label, phrase, names: [keys[key] ?? []].flat() }))
    .filter(({ names }) => names.length > 0);
}

/** What was done to the numbers before the test, as a plural noun, such as "log returns". */
export function transformInWords({ analysis = {} }: Reported): string | undefined {
  const steps = [
    TRANSFORMS[String(analysis.transform)],
    analysis.contrasts && 'contrasts between the columns',
    analysis.standardize && 'values put on one scale',
    analysis.stack && 'one group for each column',
  ];
  return steps.filter(Boolean).join(', then ') || undefined;
}

/** The conditions that a row had to meet, such as "Time = 21" and "data rows 1 to 50". */
export function filtersInWords({ analysis = {}, result }: Reported): string[] {
  const { where, rows, lines } = analysis as { where?: Record<string, Json>; rows?: number[]; lines?: number[][] };
  const span = ([from, to]: number[]): string => (from === to ? count(from) : `${count(from)} to ${count(to)}`);
  return [
    ...Object.entries(where ?? {}).flatMap(([column, wanted]) =>
      conditionsInWords(column, wanted, result.reading.understood?.[column]),
    ),
    ...(rows ? [`data rows ${span(rows)}`] : []),
    ...(lines ? [`lines ${listed(lines.map(span), 'and', MOST_NAMED)}`] : []),
  ];
}

/** The rows that the user left out, counted and named. */
export function omittedInWords({ result }: Reported): { rows: string; which: string } | undefined {
  const { omitted = [], omittedRows = omitted.length } = result.reading;
  if (omitted.length === 0) return undefined;
  const which = omitted.some(({ label }) => label !== undefined)
    ? omitted.map(({ line, label }) => (label === undefined ? `line ${line}` : `${quoted(label)} on line ${line}`))
    : omitted.map(({ line }, at) => (at > 0 ? String(line) : `${omitted.length > 1 ? 'lines' : 'line'} ${line}`));
  // A reading counts every omitted row, but lists only the first.
  const others = `${count(omittedRows - MOST_NAMED)} more`;
  return {
    rows: plural(omittedRows, 'row'),
    which:
      omittedRows > omitted.length ? listed([...which.slice(0, MOST_NAMED), others]) : listed(which, 'and', MOST_NAMED),
  };
}

/** Which rows were used and which were left out, in whole sentences. It is empty when every row was used. */
export function rowsInSentences(reported: Reported): string {
  const { droppedRows } = reported.result.reading;
  const filters = filtersInWords(reported);
  const omitted = omittedInWords(reported);
  const leftOut = [
    omitted && `${omitted.rows} by choice (${omitted.which})`,
    droppedRows > 0 && `${plural(droppedRows, 'row')} for missing values`,
  ].filter((part) => typeof part === 'string');
  return [
    filters.length > 0 && `The data were limited to ${listed(filters)}.`,
    leftOut.length > 0 && `We left out ${leftOut.join(', and ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Such as `We tested "weight" (as logarithms), grouped by "Diet".` */
export function columnsInSentence(reported: Reported): string {
  const transform = transformInWords(reported);
  const tested = namesInWords(testedColumns(reported)) + (transform ? ` (as ${transform})` : '');
  const design = designColumns(reported).map(({ phrase, names }) => `${phrase} ${namesInWords(names)}`);
  return `We tested ${[tested, ...design].join(', ')}.`;
}

/** A figure that leaves its report must itself say which rows it lacks. */
export function withRowsUsed(figure: Figure, reported: Reported): Figure {
  return { ...figure, caption: `${figure.caption} ${rowsInSentences(reported)}`.trim() };
}
