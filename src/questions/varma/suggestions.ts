import type { FileFacts, Measurement, SuitedQuestion } from '../shared/suggestion';
import { namedColumns } from '../shared/question-parts';

/** The test ties every column to every other, so it is offered on a few. */
const MOST_SERIES = 4;

const isPrice = ({ name, summary: [least] }: Measurement): boolean => least > 0 && /close|price/i.test(name);

/** A series that wanders plainly depends on its past. What is open is whether its steps do. */
function predictable(series: Measurement[], fit: number, dated: boolean): SuitedQuestion[] {
  const { does, words, keys } = namedColumns(series.map(({ name }) => name));
  const wanders = series.some((column) => column.wanders || column.sorted || isPrice(column));
  const transform = series.every(({ summary: [least] }) => least > 0) ? 'log-return' : 'difference';
  const steps = transform === 'log-return' ? 'relative changes' : 'changes';
  const returns = transform === 'log-return' && series.every(isPrice);
  const tests = dated ? 'Tests' : 'If the rows are in the order of time, tests';
  const suited = wanders
    ? {
        question: returns
          ? `Do the returns of ${words} depend on earlier returns?`
          : `Do changes in ${words} depend on earlier changes?`,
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
function undatedFit({ measurements, design, named }: FileFacts): number {
  const mayBeSeries =
    design.groupings.length + design.blocks.length === 0 && !named && !measurements.some(({ sorted }) => sorted);
  return !mayBeSeries ? 0 : measurements.every(({ wanders }) => wanders) ? 76 : measurements.length === 1 ? 25 : 0;
}

function ofOneSeries(measurements: Measurement[], fit: number, dated: boolean): SuitedQuestion[] {
  const price = measurements.find(isPrice);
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

/** Many long series, one below another: the first of them stands for the rest. */
function ofFirstUnit({ measurements, design: { unit, longTime, factors } }: FileFacts): SuitedQuestion[] {
  if (!unit || unit.columns.length > 1 || longTime === undefined || factors.length > 0) return [];
  const [column] = unit.columns;
  return ofOneSeries(measurements, measurements.some(isPrice) ? 98 : 78, true).map(
    ({ question, detail, keys, fit }) => ({
      question: question.replace(/\?$/, () => `, for ${column} ${unit.first}?`),
      detail,
      keys: { ...keys, where: { [column]: unit.first } },
      fit,
    }),
  );
}

export function seriesSuggestions(file: FileFacts): SuitedQuestion[] {
  if (file.design.unit) return ofFirstUnit(file);
  const dated = file.time !== undefined;
  const fit = dated ? (file.measurements.some(isPrice) ? 95 : 88) : undatedFit(file);
  return fit === 0 ? [] : ofOneSeries(file.measurements, fit, dated);
}
