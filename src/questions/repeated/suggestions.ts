import type { Json } from '../../common/note';
import { count, listed } from '../../common/words';
import { designLine, namesIn } from '../shared/design-line';
import { mainSubject, namedColumns, oneOrList } from '../shared/question-parts';
import type { FileFacts, StudyFactor, SuitedQuestion } from '../shared/suggestion';

const byKeys = (between: StudyFactor[]): Record<string, Json> =>
  between.length > 0 ? { by: oneOrList(namesIn(between)) } : {};

function longQuestion(file: FileFacts): SuitedQuestion[] {
  const { design } = file;
  const { unit, factors, covariates } = design;
  if (!unit || !design.repeated) return [];
  const { does, words, keys } = mainSubject(file);
  const [within, between] = [factors.filter((each) => each.within), factors.filter((each) => !each.within)];
  const time = within.filter(({ timed }) => timed).sort((a, b) => b.levels - a.levels)[0] as StudyFactor | undefined;
  const others = listed(namesIn(factors.filter((each) => each !== time)));
  const asked = time
    ? `change over ${time.name}${others && ` differently by ${others}`}`
    : `${factors.length > 1 ? 'depend on' : 'differ by'} ${others}`;
  return [
    {
      question: `${does} ${words} ${asked}?`,
      detail: designLine(design),
      keys: {
        ...keys,
        subject: oneOrList(unit.columns),
        within: oneOrList(namesIn(within)),
        ...byKeys(between),
        ...(covariates.length > 0 && { covariates: namesIn(covariates) }),
      },
      fit: 97,
    },
  ];
}

/** Each of a few outcomes alone, in the whole design. */
function eachOutcome(file: FileFacts): SuitedQuestion[] {
  const { outcomes, others } = file.design;
  const each = outcomes.length > 1 ? outcomes.toReversed() : others;
  return each
    .slice(0, 3)
    .flatMap((outcome) => longQuestion({ ...file, design: { ...file.design, outcomes: [outcome] } }))
    .map((suited) => ({ ...suited, fit: 80 }));
}

function wideQuestions({ occasions = [], design }: FileFacts): SuitedQuestion[] {
  if (occasions.length < 2 || design.unit) return [];
  const { keys } = namedColumns(occasions);
  const span = `from ${occasions[0]} to ${occasions[occasions.length - 1]}`;
  const across = `each row is a subject, with ${count(occasions.length)} occasions`;
  const between = design.factors.slice(0, design.planned ? 2 : 1);
  // Two occasions without groups are plain pairs, and with groups the first is better taken as a baseline.
  const many = occasions.length > 2;
  const questions: SuitedQuestion[] = [];
  if (many)
    questions.push({ question: `Is there a change ${span}?`, detail: `Repeated measures: ${across}`, keys, fit: 86 });
  if (between.length > 0)
    questions.push({
      question: `Does the change ${span} differ by ${listed(namesIn(between))}?`,
      detail: `Repeated measures in groups: ${across}`,
      keys: { ...keys, ...byKeys(between) },
      fit: many ? 96 : 88,
    });
  return questions;
}

function crossedQuestion({ crossedOccasions, design }: FileFacts): SuitedQuestion[] {
  if (!crossedOccasions || design.unit) return [];
  const { columns, within } = crossedOccasions;
  const between = design.factors.slice(0, design.planned ? 2 : 1);
  return [
    {
      question: `Do the values from ${columns[0]} to ${columns[columns.length - 1]} depend on ${listed([...within, ...namesIn(between)])}?`,
      detail: `Repeated measures: each row is a subject, with ${listed(within)} in the names of ${count(columns.length)} columns`,
      keys: { columns, within, ...byKeys(between) },
      fit: 96,
    },
  ];
}

/** Two such columns are plain pairs. */
function matchedQuestion(file: FileFacts): SuitedQuestion[] {
  if (!file.matched || file.measurementCount < 3) return [];
  const { words, keys } = namedColumns(namesIn(file.measurements));
  const detail = `Repeated measures: each row is a subject, under ${count(file.measurementCount)} conditions`;
  return [{ question: `Do ${words} differ, row by row?`, detail, keys, fit: 85 }];
}

export function repeatedSuggestions(file: FileFacts): SuitedQuestion[] {
  return [
    ...longQuestion(file),
    ...eachOutcome(file),
    ...crossedQuestion(file),
    ...wideQuestions(file),
    ...matchedQuestion(file),
  ];
}
