import { count, listed, plural } from '../../common/words';
import type { StudyFactor, StudyLayout, StudyUnit } from './suggestion';

export const namesIn = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

function pluralOf(noun: string): string {
  const irregular: Record<string, string> = { child: 'children', mouse: 'mice', calf: 'calves', person: 'people' };
  if (noun in irregular || /(sheep|fish|(?<!s)s)$/.test(noun)) return irregular[noun] ?? noun;
  return /(ch|sh|ss|x)$/.test(noun) ? `${noun}es` : `${noun.replace(/(?<=[^aeiou])y$/, 'ie')}s`;
}

/** Such as "50 chicks", or "6 blocks (B)" where the header does not say what they are. */
function unitsInWords({ kind, columns, noun, count: units }: StudyUnit): string {
  const named = noun ? pluralOf(noun) : `${kind === 'plot' ? 'unit' : kind}s (${listed(columns)})`;
  return units ? `${count(units)} ${named}` : named;
}

function withLevels({ name, levels }: StudyFactor): string {
  const isNoun = /^(block|rep|replicate|row|column|site|batch|subject|run|plate)$/i.test(name);
  return isNoun ? `${count(levels)} ${pluralOf(name.toLowerCase())}` : `${plural(levels, 'level')} of ${name}`;
}

function clusteredKind(
  { factors, covariates, repeated, planned, interactions }: StudyLayout,
  { kind }: StudyUnit,
): string {
  const within = factors.filter((factor) => factor.within).length;
  const trend = covariates.find((covariate) => covariate.kind === 'trend');
  if (trend) return `${trend.curved ? 'Curves' : 'Trends'} within subjects`;
  if (repeated) return within < factors.length ? 'Repeated measures in groups' : 'Repeated measures';
  if (kind === 'block') return factors.length === 2 && within > 0 ? 'Split plot' : 'Blocks';
  const periods = factors.some(({ timed }) => timed) && within === 2 && planned && interactions.length === 0;
  if (kind === 'subject' && periods) return 'Crossover';
  if (kind === 'plot' && within === factors.length) return 'Blocks';
  return kind === 'plot' && planned && within > 0 ? 'Split plot' : 'Rows in clusters';
}

function clusteredLine(design: StudyLayout, unit: StudyUnit): string {
  const { factors, covariates, blocks } = design;
  const between = namesIn(factors.filter(({ within }) => !within));
  const within = namesIn([
    ...factors.filter((each) => each.within),
    ...covariates.filter(({ kind }) => kind === 'trend'),
  ]);
  const parts = [
    ...(between.length > 0 ? [`${listed(between)} between them`] : []),
    ...(within.length > 0 ? [`${listed(within)} within each`] : []),
  ];
  const inBlocks = blocks.length > 0 ? ` in ${listed(blocks.map(withLevels))}` : '';
  const varying =
    parts.length > 0 ? `, with ${parts.join(between.length > 1 || within.length > 1 ? ', and ' : ' and ')}` : '';
  return `${clusteredKind(design, unit)}: ${unitsInWords(unit)}${inBlocks}${varying}`;
}

function plainLine({ factors, blocks, planned }: StudyLayout): string {
  const within = `with ${listed(namesIn(factors))} within each`;
  if (blocks.length > 0)
    return `${blocks.length > 1 ? 'Crossed blocks' : 'Blocks'}: ${listed(blocks.map(withLevels))}, ${within}`;
  if (factors.length === 1) return `Groups: ${withLevels(factors[0])}`;
  const sizes = factors.map(({ levels }) => levels).join(' × ');
  if (planned) return `Factorial: ${sizes} levels of ${listed(namesIn(factors))}`;
  return `Groups of unequal size: ${sizes} levels of ${listed(namesIn(factors))}`;
}

/** The whole design in a line, such as "Split plot: 6 blocks, with variety and nitrogen within each". */
export function designLine(design: StudyLayout): string {
  const { unit, covariates } = design;
  const ofKind = (kind: string): string[] => namesIn(covariates.filter((covariate) => covariate.kind === kind));
  const [baselines, others] = [ofKind('baseline'), ofKind('background')];
  return [
    unit ? clusteredLine(design, unit) : plainLine(design),
    ...(baselines.length > 0
      ? [/^baseline$/i.test(listed(baselines)) ? 'with a baseline' : `${listed(baselines)} as the baseline`]
      : []),
    ...(others.length > 0 ? [`${listed(others)} as ${others.length > 1 ? 'covariates' : 'a covariate'}`] : []),
  ].join('; ');
}
