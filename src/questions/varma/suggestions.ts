import type { FileFacts, Measurement, SuitedQuestion } from '../shared/suggestion';
import { namedColumns } from '../shared/question-parts';

/** The test ties every column to every other, so it is offered on a few. */
const MOST_SERIES = 4;

/** A series that wanders plainly depends on its past. What is open is whether its steps do. */
function predictable(series: Measurement[], fit: number, dated: boolean): SuitedQuestion[] {
  const { does, words, keys } = namedColumns(series.map(({ name }) => name));
  const wanders = series.some((column) => column.wanders);
  const transform = series.every(({ summary: [least] }) => least > 0) ? 'log-return' : 'difference';
  const steps = transform === 'log-return' ? 'relative changes' : 'changes';
  const tests = dated ? 'Tests' : 'If the rows are in the order of time, tests';
  const suited = wanders
    ? {
        question: `Do changes in ${words} depend on earlier changes?`,
        detail: `${tests} whether the ${steps} are just noise`,
        keys: { ...keys, transform },
      }
    : {
        question: `${does} ${words} depend on earlier values?`,
        detail: `${tests} whether the series is just noise`,
        keys,
      };
  return [
    { ...suited, fit },
    { ...suited, detail: `${suited.detail}, closing up the gaps`, keys: { ...suited.keys, gaps: 'skip' }, fit },
  ];
}

/** Rows with no time may still be a series, unless they are groups or named things, or were sorted by a column. */
function undatedFit({ measurements, groupings, named }: FileFacts): number {
  const mayBeSeries = groupings.length === 0 && !named && !measurements.some(({ sorted }) => sorted);
  return !mayBeSeries ? 0 : measurements.every(({ wanders }) => wanders) ? 76 : measurements.length === 1 ? 25 : 0;
}

export function seriesSuggestions(file: FileFacts): SuitedQuestion[] {
  const { measurements, time, visits, clustered } = file;
  const dated = time !== undefined;
  const fit = dated ? 88 : undatedFit(file);
  if (visits || clustered || fit === 0) return [];
  const price = measurements.find(({ name }) => /close|price/i.test(name));
  const first = price ?? measurements[0];
  const alike = measurements.filter(({ wanders }) => wanders === first.wanders).slice(0, MOST_SERIES);
  if (alike.length === 1) return predictable(alike, fit, dated);
  // A day's open, high and low say little more than its close.
  const isQuote = price !== undefined && measurements.some(({ name }) => /^(open|high)$/i.test(name));
  return [
    ...predictable(alike, isQuote ? fit - 30 : fit, dated),
    ...predictable([first], isQuote ? fit : fit - 15, dated),
  ];
}
