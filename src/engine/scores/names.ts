import { Refusal } from '../numeric/failure';
import { gaussian, powerExponential, student, type RadialFamily } from './family';

/** The parameter of each name that takes one, and the range in which it computes reliably. */
const parameters = new Map([
  ['t', { letter: 'ν', least: 0.05, most: 1e6 }],
  ['powerexp', { letter: 'η', least: 0.05, most: 100 }],
  ['power', { letter: 'a', least: 0, most: 100 }],
]);
const densityNames = ['normal', 't', 'laplace', 'powerexp'];
const scoreNames = ['vdw', 'sign', 'wilcoxon', 'spearman', 'power', 't', 'laplace', 'powerexp'];

export interface ParsedName {
  name: string;
  /** NaN for a name that takes none. */
  parameter: number;
}

function parse(text: string, names: string[], key: 'score' | 'density'): ParsedName {
  const [name, ...rest] = text.split(':');
  const range = parameters.get(name);
  if (!names.includes(name) || (!range && rest.length > 0)) {
    const forms = names.map((known) => (parameters.has(known) ? `${known}:${parameters.get(known)?.letter}` : known));
    throw new Refusal({ code: 'unknown-family', key, text, forms });
  }
  const parameter = rest.length === 1 && rest[0].trim() !== '' ? Number(rest[0]) : NaN;
  if (range && !(parameter >= range.least && parameter <= range.most))
    throw new Refusal({ code: 'family-parameter', key, text, name, range });
  return { name, parameter };
}

export function parseScore(text: string): ParsedName {
  return parse(text, scoreNames, 'score');
}

/** The family behind a name; none for the power scores. */
export function familyOf({ name, parameter }: ParsedName, k: number): RadialFamily | undefined {
  if (name === 'vdw' || name === 'normal') return gaussian(k);
  if (name === 't') return student(k, parameter);
  if (name === 'laplace') return powerExponential(k, 0.5);
  return name === 'powerexp' ? powerExponential(k, parameter) : undefined;
}

export function densityNamed(text: string, k: number): RadialFamily {
  return familyOf(parse(text === 'vdw' ? 'normal' : text, densityNames, 'density'), k) as RadialFamily;
}
