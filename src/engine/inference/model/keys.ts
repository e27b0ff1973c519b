import { Refusal } from '../../numeric/failure';
import type { Labels } from '../../numeric/sample';
import { sum } from '../../numeric/vector';
import { hasTerm, type Term, type Variables } from './terms';
import type { ComparedLevels, ModelFault } from './values';

/** Weights such as 0.33, 0.33, 0.33 and −1 are meant to balance, and are made to. */
const ROUNDED_WEIGHTS = 0.02;

/** The keys that say which terms a model has, and which of its levels to compare. */
export interface ModelKeys {
  /** Each is names joined by ":", or a list of names. */
  terms?: (string | string[])[];
  compare?: ComparedLevels;
  weights?: Record<string, Record<string, number>>;
}

export function termsNamed(variables: Variables, written: NonNullable<ModelKeys['terms']>): Term[] {
  const factorNames = variables.factors.map(({ column }) => column);
  const known = [...factorNames, ...(variables.covariates?.columns ?? [])];
  const terms: Term[] = [];
  for (const item of written) {
    const names =
      typeof item !== 'string' ? item : known.includes(item) ? [item] : item.split(':').map((part) => part.trim());
    const places = names.map((name) => placeOf(name, known, 'terms'));
    const name = places.map((place) => known[place]).join(':');
    if (new Set(places).size < places.length) throw new Refusal<ModelFault>({ code: 'repeated-variable', name });
    const factors = places.filter((place) => place < factorNames.length);
    const covariates = places.flatMap((place) => (place < factorNames.length ? [] : place - factorNames.length));
    if (hasTerm(terms, { name, factors, covariates })) throw new Refusal<ModelFault>({ code: 'repeated-term', name });
    terms.push({ name, factors, covariates });
  }
  return terms;
}

/** For each factor named, by its index: a weight for each of its levels. */
export function weightsNamed(factors: Labels[], written: ModelKeys['weights'] = {}): Map<number, number[]> {
  const entries = Object.entries(written).map(([name, byLabel]): [number, number[]] => {
    const f = placeOf(
      name,
      factors.map(({ column }) => column),
      'weights',
    );
    const { column: factor, names: known } = factors[f];
    const weights = known.map(() => 0);
    for (const [label, weight] of Object.entries(byLabel)) {
      if (!known.includes(label)) throw new Refusal<ModelFault>({ code: 'unknown-level', factor, label, known });
      weights[known.indexOf(label)] = weight;
    }
    const [rise, fall] = [1, -1].map((sign) => sum(weights.map((weight) => Math.max(0, sign * weight))));
    if (rise === 0 || Math.abs(rise - fall) > ROUNDED_WEIGHTS * Math.max(rise, fall))
      throw new Refusal<ModelFault>({ code: 'unbalanced-weights', factor, total: rise - fall });
    return [f, weights.map((weight) => (weight * Math.max(rise, fall)) / (weight > 0 ? rise : fall))];
  });
  return new Map(entries);
}

function placeOf(name: string, known: string[], key: 'terms' | 'weights'): number {
  const place = known.includes(name)
    ? known.indexOf(name)
    : known.findIndex((each) => each.toLowerCase() === name.toLowerCase());
  if (place < 0) throw new Refusal<ModelFault>({ code: 'unknown-variable', key, name, known });
  return place;
}
