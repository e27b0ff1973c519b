import { count } from '../../common/words';
import type { FileFacts, SuitedQuestion } from '../shared/suggestion';
import { mainSubject, namedColumns } from '../shared/question-parts';

function longQuestions(file: FileFacts): SuitedQuestion[] {
  if (!file.visits) return [];
  const { subject, within, by, timed } = file.visits;
  const { does, words, keys } = mainSubject(file);
  const varies = `${does} ${words} ${timed ? 'change over' : 'differ by'} ${within}`;
  const detail = `Follows each ${subject} across ${within}`;
  const design = { ...keys, subject, within };
  const byGroup = by.slice(0, 2).map((name, place) => ({
    question: timed ? `${varies} differently by ${name}?` : `${varies}, and does that depend on ${name}?`,
    detail: `${detail}, and compares the groups`,
    keys: { ...design, by: name },
    fit: 96 - 20 * place,
  }));
  return [...byGroup, ...(by.length === 0 ? [{ question: `${varies}?`, detail, keys: design, fit: 94 }] : [])];
}

function wideQuestions({ occasions = [], groupings: [grouping] }: FileFacts): SuitedQuestion[] {
  if (occasions.length < 2) return [];
  const { keys } = namedColumns(occasions);
  const span = `from ${occasions[0]} to ${occasions[occasions.length - 1]}`;
  const detail = `Follows each row across ${count(occasions.length)} occasions`;
  const questions: SuitedQuestion[] = [];
  // Two occasions without groups are plain pairs.
  if (occasions.length > 2) questions.push({ question: `Is there a change ${span}?`, detail, keys, fit: 86 });
  if (grouping)
    questions.push({
      question: `Does the change ${span} differ by ${grouping.name}?`,
      detail: `${detail}, and compares the groups`,
      keys: { ...keys, by: grouping.name },
      fit: 88,
    });
  return questions;
}

export function repeatedSuggestions(file: FileFacts): SuitedQuestion[] {
  return [...longQuestions(file), ...wideQuestions(file)];
}
