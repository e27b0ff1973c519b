import type { FileFacts, SuitedQuestion } from '../shared/suggestion';
import { mainSubject, namedColumns } from '../shared/question-parts';

const MOST_COVARIATES = 3;
/** An interaction is worth asking about with this many rows for each pair of levels. */
const ROWS_PER_CELL = 2;

function twoFactors(file: FileFacts): SuitedQuestion[] {
  const [first, second] = file.groupings;
  if (!second) return [];
  const { does, words, keys } = mainSubject(file);
  const question = `${does} ${words} depend on ${first.name} and ${second.name}?`;
  const design = { ...keys, factors: [first.name, second.name] };
  const fit = file.outcome === undefined ? 64 : 84;
  const additive = {
    question,
    detail: 'Tests each, allowing for the other',
    keys: { ...design, interactions: false },
    fit,
  };
  if (file.rows < ROWS_PER_CELL * first.groups * second.groups) return [additive];
  return [{ question, detail: 'Tests each, and whether they interact', keys: design, fit }, additive];
}

function withCovariates({
  outcome,
  measurements,
  measurementCount,
  groupings: [grouping],
}: FileFacts): SuitedQuestion[] {
  if (outcome === undefined || measurementCount < 2 || measurementCount > MOST_COVARIATES + 1) return [];
  const covariates = measurements.map(({ name }) => name).filter((name) => name !== outcome);
  const { words } = namedColumns(covariates);
  const keys = { columns: [outcome], covariates };
  if (grouping)
    return [
      {
        question: `Does ${outcome} differ by ${grouping.name}, allowing for ${words}?`,
        detail: 'Compares the groups as if they were alike in the rest',
        keys: { ...keys, factors: [grouping.name] },
        fit: 74,
      },
    ];
  if (covariates.length < 2) return [];
  const question = `Which of ${words} does ${outcome} depend on?`;
  return [{ question, detail: 'Tests each, allowing for the others', keys: { ...keys, factors: [] }, fit: 74 }];
}

export function effectSuggestions(file: FileFacts): SuitedQuestion[] {
  // It takes the rows to be independent, which the visits of one subject are not.
  return file.visits || file.clustered ? [] : [...twoFactors(file), ...withCovariates(file)];
}
