import type { FileFacts, Measurement, SuitedQuestion } from '../framework/suggestion';
import { namedColumns } from '../shared/question-parts';

/** The test ties every column to every other, so it is offered on a few. */
const MOST_SERIES = 4;

/** A series that wanders plainly depends on its past. What is open is whether its steps do. */
function predictable(series: Measurement[], fit: number): SuitedQuestion[] {
  const { does, words, keys } = namedColumns(series.map(({ name }) => name));
  const wanders = series.some((column) => column.wanders);
  const transform = series.every(({ summary: [least] }) => least > 0) ? 'log-return' : 'difference';
  const steps = transform === 'log-return' ? 'relative changes' : 'changes';
  const suited = wanders
    ? {
        question: `Do changes in ${words} depend on earlier changes?`,
        detail: `Tests whether the ${steps} are just noise`,
        keys: { ...keys, transform },
      }
    : {
        question: `${does} ${words} depend on earlier values?`,
        detail: 'Tests whether the series is just noise',
        keys,
      };
  return [
    { ...suited, fit },
    { ...suited, detail: `${suited.detail}, closing up the gaps`, keys: { ...suited.keys, gaps: 'skip' }, fit },
  ];
}

export function seriesSuggestions({
  measurements,
  measurementCount,
  time,
  visits,
  groupings,
}: FileFacts): SuitedQuestion[] {
  if (visits) return [];
  const first = measurements.find(({ name }) => /close|price/i.test(name)) ?? measurements[0];
  const alike = measurements.filter(({ wanders }) => wanders === first.wanders).slice(0, MOST_SERIES);
  // Without a time, the rows may still be a series, unless labels suggest that they are sorted by group.
  const undated = groupings.length > 0 ? 0 : measurements.every(({ wanders }) => wanders) ? 76 : 0;
  const fit = time === undefined ? undated || (measurementCount === 1 && groupings.length === 0 ? 45 : 0) : 88;
  if (fit === 0) return [];
  return [...predictable(alike, fit), ...(alike.length > 1 ? predictable([first], fit - 15) : [])];
}
