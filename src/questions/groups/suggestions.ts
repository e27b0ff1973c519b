import { count } from '../../common/words';
import { designLine } from '../shared/design-line';
import { clusterKeys, everyMeasurement, mainSubject, standsAlone, type Subject } from '../shared/question-parts';
import type { FileFacts, StudyFactor, SuitedQuestion } from '../shared/suggestion';

function compare({ does, words, keys }: Subject, { name, levels }: StudyFactor, fit: number): SuitedQuestion {
  const detail = `Compares ${count(levels)} groups`;
  return { question: `${does} ${words} differ by ${name}?`, detail, keys: { ...keys, by: name }, fit };
}

/** On one occasion each subject has one row, so its groups can be compared as any others. */
function atLastVisit(file: FileFacts): SuitedQuestion[] {
  const { factors, repeated } = file.design;
  const [within, between] = [factors.filter((each) => each.within), factors.find((each) => !each.within)];
  const [{ name, last } = { name: '', last: undefined }] = within;
  if (!repeated || !between || within.length > 1 || last === undefined) return [];
  const { question, detail, keys, fit } = compare(mainSubject(file), between, 75);
  return [
    {
      question: question.replace(/\?$/, () => ` at ${name} ${last}?`),
      detail: `${detail} on the last occasion`,
      keys: { ...keys, where: { [name]: last } },
      fit,
    },
  ];
}

/** Each factor alone, with the rows grouped by their unit. */
function inClusters(file: FileFacts): SuitedQuestion[] {
  const { design } = file;
  const { factors, blocks, covariates, repeated, unit } = design;
  const whole = factors.length === 1 && blocks.length + covariates.length === 0;
  if (whole && repeated) return [];
  return factors
    .filter((factor) => whole || (standsAlone(file, factor) && !(factor.timed && factor.within)))
    .slice(0, 3)
    .map((factor, place) => {
      const { question, detail, keys, fit } = compare(mainSubject(file), factor, whole ? 97 : 70 - place);
      const alone = `${detail} alone, with the rows grouped by ${unit?.columns.join(' and ')}`;
      return {
        question: whole ? question : question.replace(/\?$/, ' overall?'),
        detail: whole ? designLine(design) : alone,
        keys: { ...keys, ...clusterKeys(design) },
        fit,
      };
    });
}

export function groupSuggestions(file: FileFacts): SuitedQuestion[] {
  const { unit, blocks, groupings, outcomes } = file.design;
  if (unit) return [...atLastVisit(file), ...inClusters(file)];
  const all = everyMeasurement(file);
  const labels = groupings.length > 0 ? groupings.filter((label) => standsAlone(file, label)) : blocks;
  const questions = labels.slice(0, 3).map((by, place) => compare(mainSubject(file), by, 80 - 14 * place));
  if (outcomes.length === 1 && file.design.others.length > 0 && labels.length > 0)
    questions.push(compare(all, labels[0], labels[0].treatment ? 72 : 62));
  if (file.stacked) {
    const detail = 'Compares the columns as separate groups';
    questions.push({ question: `Do ${all.words} differ?`, detail, keys: { ...all.keys, stack: true }, fit: 85 });
  }
  return questions;
}
