import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { listed, quoted } from '../../../common/words';
import type { Model, Term } from './model';

/** The error for a factor or covariate that the others determine. It names the fewest that do. */
export function confounded(lost: Term, mains: Term[], modelWith: (terms: Term[]) => Model): InputError {
  const determine = (terms: Term[]): boolean =>
    modelWith([...terms, lost]).columns.every((column) => column.term !== lost);
  let culprits = mains.filter((term) => term !== lost);
  for (const term of [...culprits]) {
    const fewer = culprits.filter((other) => other !== term);
    if (determine(fewer)) culprits = fewer;
  }
  const namesOf = (terms: Term[], factor: boolean): string[] =>
    terms.filter((term) => isFactor(term) === factor).map(({ name }) => name);
  const fixes = [lost, ...culprits].map((term): Fix => {
    const rest = mains.filter((other) => other !== term);
    return {
      label: `Leave out ${quoted(term.name)}`,
      set: { factors: namesOf(rest, true), covariates: namesOf(rest, false) },
    };
  });
  return new InputError(causeOf(lost, culprits), {
    key: isFactor(lost) ? 'factors' : 'covariates',
    column: lost.name,
    ...(culprits.length > 0 && { question: 'Their effects cannot be told apart. Which one should be left out?' }),
    fixes,
  });
}

function isFactor({ covariate }: Term): boolean {
  return covariate === undefined;
}

function causeOf(lost: Term, culprits: Term[]): string {
  const [name, others] = [quoted(lost.name), listed(culprits.map((term) => quoted(term.name)))];
  if (culprits.length === 0) return `${name} has the same value in every row used, so it can have no effect.`;
  const remedy = 'so their effects cannot be told apart. Leave one of them out.';
  if (culprits.length === 1 && [lost, ...culprits].every(isFactor))
    return `${others} is nested in ${name}: each of its levels occurs with only one level of ${name}, ${remedy}`;
  return `${name} is determined by ${others}, ${remedy}`;
}
