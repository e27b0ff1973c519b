import type { Json } from '../../common/note';
import { listed } from '../../common/words';
import { designLine, namesIn } from '../shared/design-line';
import { clusterKeys, designFit, mainSubject, namedColumns, standsAlone } from '../shared/question-parts';
import type { FileFacts, StudyLayout, SuitedQuestion } from '../shared/suggestion';

const MOST_COVARIATES = 3;

/** The keys of the model, as plainly as they can be put: without `terms`, every two factors interact. */
function modelKeys(design: StudyLayout): Record<string, Json> {
  const { interactions } = design;
  const [factors, covariates] = [namesIn([...design.factors, ...design.blocks]), namesIn(design.covariates)];
  const curves = namesIn(design.covariates.filter(({ curved }) => curved));
  const keys = {
    factors,
    ...(covariates.length > 0 && { covariates }),
    ...(curves.length > 0 && { curves }),
    ...clusterKeys(design),
  };
  const sloped = interactions.some((pair) => pair.some((name) => covariates.includes(name)));
  if (!sloped && interactions.length === (factors.length * (factors.length - 1)) / 2) return keys;
  if (interactions.length === 0) return { ...keys, interactions: false };
  const terms = [...[...factors, ...covariates].map((name) => [name]), ...interactions];
  return { ...keys, terms: terms.map((names) => (names.some((name) => name.includes(':')) ? names : names.join(':'))) };
}

function questionOf(file: FileFacts, { factors, covariates }: StudyLayout): string {
  const { does, words } = mainSubject(file);
  const trend = covariates.find(({ kind }) => kind === 'trend');
  const adjusted = namesIn(covariates.filter((covariate) => covariate !== trend));
  const allowing = adjusted.length > 0 ? `, allowing for ${listed(adjusted)}` : '';
  const names = listed(namesIn(factors));
  if (trend)
    return `${does} ${words} change with ${trend.name}${factors.length > 0 ? ` differently by ${names}` : ''}?`;
  return `${does} ${words} ${factors.length > 1 ? 'depend on' : 'differ by'} ${names}${allowing}?`;
}

function wholeDesign(file: FileFacts): SuitedQuestion[] {
  const { design } = file;
  const { factors, blocks, covariates } = design;
  const trending = covariates.some(({ kind }) => kind === 'trend');
  if (!trending && (factors.length === 0 || factors.length + blocks.length + covariates.length < 2)) return [];
  if (design.repeated) return [];
  const { keys } = mainSubject(file);
  const suited = { question: questionOf(file, design), detail: designLine(design), fit: designFit(file) };
  return [design, { ...design, interactions: [] }].map((model) => ({
    ...suited,
    keys: { ...keys, ...modelKeys(model) },
  }));
}

/** One measurement against the others: the named outcome, or else the last. */
function adjustedForTheRest({ design, measurements, occasions, stacked, pairs }: FileFacts): SuitedQuestion[] {
  const { outcomes, others, factors } = design;
  const named = outcomes.length === 1;
  if (
    design.repeated ||
    occasions ||
    stacked ||
    pairs.worded.length > 0 ||
    (!named && (factors.length === 0 || outcomes.length > 2))
  )
    return [];
  const outcome = outcomes[outcomes.length - 1];
  const place = (name: string): number => measurements.findIndex((each) => each.name === name);
  // What an experiment records after its outcome is more likely another outcome than a cause.
  const isCause = (name: string): boolean =>
    !factors.some(({ treatment }) => treatment) || place(name) < place(outcome);
  const added = [...outcomes.slice(0, -1), ...others]
    .filter(isCause)
    .map((name) => ({ name, kind: 'background' as const }));
  const covariates = [...design.covariates, ...added];
  const { words } = namedColumns(namesIn(covariates));
  if (covariates.length > MOST_COVARIATES || (factors.length > 0 ? added.length === 0 : covariates.length < 2))
    return [];
  const keys = { columns: [outcome], ...modelKeys({ ...design, covariates }) };
  if (factors.length === 0) {
    const question = `Which of ${words} does ${outcome} depend on?`;
    return [{ question, detail: 'Tests each, allowing for the others', keys, fit: 74 }];
  }
  const question = `Does ${outcome} differ by ${listed(namesIn(factors))}, allowing for ${words}?`;
  return [
    { question, detail: 'Compares the groups as if they were alike in the rest', keys, fit: design.unit ? 82 : 74 },
  ];
}

/** Each of a few outcomes alone, in the whole design. */
function eachOutcome(file: FileFacts): SuitedQuestion[] {
  const { outcomes, planned, unit } = file.design;
  if (outcomes.length < 2 || outcomes.length > 3 || file.occasions || !(planned || unit)) return [];
  return outcomes
    .toReversed()
    .flatMap((outcome) => wholeDesign({ ...file, design: { ...file.design, outcomes: [outcome] } }))
    .map((suited) => ({ ...suited, fit: Math.min(suited.fit - 1, 73) }));
}

/** One factor at a time, where it cannot be compared without the rest of the design. */
function eachFactor(file: FileFacts): SuitedQuestion[] {
  const { design } = file;
  const { does, words, keys } = mainSubject(file);
  if (design.factors.length < 2 || file.occasions) return [];
  return design.factors
    .filter((factor) => !standsAlone(file, factor) && !(factor.timed && factor.within))
    .slice(0, 3)
    .map((factor, place) => {
      const others = design.factors.filter((other) => other !== factor);
      return {
        question: `${does} ${words} differ by ${factor.name}, allowing for ${listed(namesIn([...others, ...design.covariates]))}?`,
        detail: `Takes the effect of ${factor.name} to be the same throughout`,
        keys: { ...keys, ...modelKeys({ ...design, factors: [factor, ...others], interactions: [] }) },
        fit: 72 - place,
      };
    });
}

export function effectSuggestions(file: FileFacts): SuitedQuestion[] {
  return [...wholeDesign(file), ...adjustedForTheRest(file), ...eachOutcome(file), ...eachFactor(file)];
}
