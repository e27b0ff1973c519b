import { listed } from '../../common/words';
import type { BeforeAndAfter, FileFacts, Measurement, SuitedQuestion } from '../shared/suggestion';
import { canPool, namedColumns, onOneScale, soleOutcome } from '../shared/question-parts';

const CHANGE = /chang|diff|delta|gain|loss|error|resid|return|swing|bias|Δ/i;

function changeIn(pairs: BeforeAndAfter[], fit: number): SuitedQuestion {
  const steps = pairs.map(([earlier, later]) => `from ${earlier} to ${later}`);
  return {
    question: `Is there a change ${listed(steps, 'and', 2)}?`,
    detail: 'Compares before with after, row by row',
    keys: { columns: pairs.map(([, later]) => later), minus: pairs.map(([earlier]) => earlier) },
    fit,
  };
}

function pairedQuestions(file: FileFacts): SuitedQuestion[] {
  const { occasions = [], design } = file;
  // The difference of the two may stand beside them.
  const isPair = design.outcomes.length === 2 && design.others.length + design.covariates.length === 0;
  const measurements = file.measurements.filter(({ name }) => !isPair || design.outcomes.includes(name));
  const names = measurements.map(({ name }) => name);
  const { worded, numbered } = file.pairs;
  if (worded.length > 0) return [changeIn(worded, 92), changeIn(worded.slice(0, 1), 50)];
  if (occasions.length === 2) return [changeIn([[occasions[0], occasions[1]]], 90)];
  if (numbered.length > 0) return [changeIn(numbered, 72)];
  if (names.length !== 2 || soleOutcome(file) !== undefined || file.stacked || !onOneScale(measurements)) return [];
  return [
    {
      question: `Do ${listed(names)} differ, row by row?`,
      detail: 'Compares the two as pairs',
      keys: { columns: [names[1]], minus: [names[0]] },
      fit: file.measurements.some(({ name }) => !names.includes(name) && CHANGE.test(name)) ? 88 : 72,
    },
  ];
}

/** Zero is a value worth testing only for a column that lies on both sides of it, as a change or an error does. */
function zeroQuestions(file: FileFacts): SuitedQuestion[] {
  const straddles = ({ summary: [least, , , , greatest] }: Measurement): boolean => least < 0 && greatest > 0;
  const signed = file.measurements.filter(straddles).map(({ name }) => name);
  const changes = signed.filter((name) => CHANGE.test(name));
  const everyColumn = signed.length === file.measurementCount;
  const names = changes.length > 0 ? changes : everyColumn ? signed : [];
  if (names.length === 0 || !canPool(file)) return [];
  const { does, words, keys } = namedColumns(names);
  const fit = changes.length > 0 ? 64 : 42;
  return [{ question: `${does} ${words} differ from zero?`, detail: 'Tests the centre against zero', keys, fit }];
}

/** A lone column leaves little else to ask. */
function centerQuestions({
  measurements: [{ name }],
  measurementCount,
  design: { groupings, blocks },
  time,
}: FileFacts): SuitedQuestion[] {
  if (measurementCount > 1 || groupings.length + blocks.length > 0 || time !== undefined) return [];
  const detail = 'Gives its centre with an interval, to compare with a value of your own';
  // Left to its default, a centre of zero is warned of as a question that nobody meant.
  return [
    { question: `What is the typical value of ${name}?`, detail, keys: { columns: [name], center: [0] }, fit: 30 },
  ];
}

export function locationSuggestions(file: FileFacts): SuitedQuestion[] {
  if (file.design.unit) return [];
  return [...pairedQuestions(file), ...zeroQuestions(file), ...centerQuestions(file)];
}
