import { count } from '../../common/words';
import type { FileFacts, Grouping, SuitedQuestion } from '../shared/suggestion';
import { everyMeasurement, mainSubject, type Subject } from '../shared/question-parts';

function compare({ does, words, keys }: Subject, { name, groups }: Grouping, fit: number): SuitedQuestion {
  const detail = `Compares ${count(groups)} groups`;
  return { question: `${does} ${words} differ by ${name}?`, detail, keys: { ...keys, by: name }, fit };
}

/** Visits of one subject are not independent, so the groups are compared on one occasion alone. */
function atLastVisit(file: FileFacts): SuitedQuestion[] {
  const { within, by, last } = file.visits ?? {};
  const grouping = file.groupings.find(({ name }) => by?.includes(name));
  if (!grouping || within === undefined || last === undefined) return [];
  const { question, detail, keys, fit } = compare(mainSubject(file), grouping, 75);
  return [
    {
      question: question.replace(/\?$/, () => ` at ${within} ${last}?`),
      detail: `${detail} on the last occasion`,
      keys: { ...keys, where: { [within]: last } },
      fit,
    },
  ];
}

export function groupSuggestions(file: FileFacts): SuitedQuestion[] {
  if (file.visits) return atLastVisit(file);
  const all = everyMeasurement(file);
  const questions = file.groupings.slice(0, 3).map((by, place) => compare(mainSubject(file), by, 80 - 14 * place));
  if (file.outcome !== undefined && file.measurementCount > 1 && file.groupings.length > 0)
    questions.push(compare(all, file.groupings[0], 62));
  if (file.stacked) {
    const detail = 'Compares the columns as separate groups';
    questions.push({ question: `Do ${all.words} differ?`, detail, keys: { ...all.keys, stack: true }, fit: 85 });
  }
  return questions;
}
