import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import type { Fix } from '../../../common/note';
import { count, listed, plural, quoted, rounded } from '../../../common/words';
import type { ModelFault, NamedTerm } from '../../../engine/inference/model/values';
import type { Refusals } from '../question';

type Confounded = Extract<ModelFault, { code: 'confounded-term' }>;

const some = (names: string[], word = 'and'): string => listed(names.map(quoted), word, 8);
const isFactor = ({ factors, covariates }: NamedTerm): boolean => factors.length === 1 && covariates.length === 0;

/** A term as the key `terms` takes it. */
export function writtenTerm({ name, factors, covariates }: NamedTerm): string | string[] {
  const names = [...factors, ...covariates];
  return names.length > 1 && names.some((each) => each.includes(':')) ? names : name;
}

function causeOf({ lost, culprits }: Confounded): string {
  const [name, others] = [quoted(lost.name), some(culprits.map((term) => term.name))];
  if (lost.factors.length + lost.covariates.length > 1)
    return `The design cannot estimate ${name}: too few of its combinations have rows, so it adds nothing to the other terms. Leave it out.`;
  if (culprits.length === 0) return `${name} has the same value in every row used, so it can have no effect.`;
  const remedy = 'so their effects cannot be told apart. Leave one of them out.';
  if (culprits.length === 1 && [lost, ...culprits].every(isFactor))
    return `${others} is nested in ${name}: each of its levels occurs with only one level of ${name}, ${remedy}`;
  return `${name} is determined by ${others}, ${remedy}`;
}

function confounded(fault: Confounded, test?: string): InputError {
  const { lost, culprits, terms } = fault;
  const isProduct = lost.factors.length + lost.covariates.length > 1;
  const leaveOut = ({ name }: NamedTerm): Fix => {
    const rest = terms.filter((other) => other.name !== name);
    const lists = {
      factors: rest.flatMap(({ factors }) => factors),
      covariates: rest.flatMap(({ covariates }) => covariates),
    };
    return {
      label: `Leave out ${quoted(name)}`,
      set: test === 'effects' && !fault.listed ? lists : { terms: rest.map(writtenTerm) },
    };
  };
  // A factor that is nested in another is usually the unit that was assigned to it.
  const [unit] =
    test === 'effects' && !fault.listed && culprits.length === 1 && [lost, ...culprits].every(isFactor) ? culprits : [];
  return new InputError(causeOf(fault), {
    key: fault.listed || test !== 'effects' ? 'terms' : isFactor(lost) ? 'factors' : 'covariates',
    ...(!isProduct && { column: lost.name }),
    ...(culprits.length > 0 &&
      !isProduct && { question: 'Their effects cannot be told apart. Which one should be left out?' }),
    fixes: [
      ...(isProduct ? [lost] : [lost, ...culprits]).map(leaveOut),
      ...(unit
        ? [{ label: `Group the rows by ${quoted(unit.name)}`, set: { ...leaveOut(unit).set, cluster: unit.name } }]
        : []),
    ],
  });
}

/** The errors of a linear model, in whichever test it serves. */
export const modelRefusals: Refusals<ModelFault> = {
  'no-terms': () => new InputError('This test needs a factor or a covariate.', { key: 'factors' }),
  'exact-fit': () =>
    new InputError(
      'A tested column follows exactly from the factors, the covariates and the other columns, so it has nothing left to test.',
      { key: 'columns' },
    ),
  'fixed-in-clusters': ({ cluster }) =>
    new InputError(
      `A tested column has one value throughout each ${quoted(cluster)}, so it cannot depend on a term that varies within one. Test it on terms that differ only from one ${quoted(cluster)} to another.`,
      { key: 'columns' },
    ),
  'many-design-columns': ({ df }) =>
    new InputError(
      `The terms have ${count(df)} degrees of freedom, and the limit is ${limits.designColumns.most}. Leave out a factor with many levels, or an interaction.`,
      { key: 'factors' },
    ),
  'few-rows-for-terms': ({ n, k, least }) =>
    new InputError(
      `Too few rows: testing ${plural(k, 'column')} on these terms needs at least ${count(least)} complete rows, and there are ${count(n)}.`,
      { key: 'rows' },
    ),
  'confounded-term': (fault, descriptor) => confounded(fault, descriptor?.id),
  'few-clusters': ({ term, cluster, count: units, lone }, descriptor) => {
    const subjects = descriptor?.id === 'repeated';
    const noun = subjects ? 'subject' : cluster ? `${quoted(cluster)} cluster` : 'row';
    const cause =
      lone.length > 0
        ? `${some(lone)} ${lone.length === 1 ? 'has' : 'each have'} only one ${noun}`
        : `with ${plural(units, noun)}, most of its effect rests on single ones`;
    return new InputError(
      `Too few ${subjects ? 'subjects' : 'clusters'} to test ${term ? quoted(term.name) : 'the terms'}: ${cause}. An effect cannot be told from chance unless each level, and each combination of levels, has two or more.`,
      { key: subjects ? 'subject' : 'cluster' },
    );
  },
  'resampled-clusters': ({ pValue }) =>
    new InputError(`The clustered test takes its p-value from its F distribution, so it cannot be ${pValue}.`, {
      key: 'pValue',
      keyAdvice: 'Leave "pValue" out.',
      fixes: [{ label: 'Use the F distribution', set: { pValue: null } }],
    }),
  'unknown-variable': ({ key, name, known }) =>
    new InputError(
      [
        { key },
        ` names ${quoted(name)}, which is not a ${key === 'terms' ? 'factor or covariate' : 'factor'} of this model.${known.length > 0 ? ` It has ${some(known)}.` : ''}`,
      ],
      { key, fixes: [{ label: key === 'terms' ? 'Use the usual terms' : 'Drop the weights', set: { [key]: null } }] },
    ),
  'repeated-variable': ({ name }) =>
    new InputError(`The term ${quoted(name)} names one column twice.`, { key: 'terms' }),
  'repeated-term': ({ name }) => new InputError(`The term ${quoted(name)} is listed twice.`, { key: 'terms' }),
  'unknown-level': ({ factor, label, known }) =>
    new InputError(`${quoted(factor)} has no level ${quoted(label)} to weigh. Its levels are ${some(known)}.`, {
      key: 'weights',
    }),
  'unbalanced-weights': ({ factor, total }) =>
    new InputError(
      `The weights of ${quoted(factor)} ${total === 0 ? 'are all zero' : `add up to ${rounded(total)}`}. A comparison needs positive and negative weights that add up to zero, such as 0.5, 0.5 and −1.`,
      { key: 'weights' },
    ),
};
