/** Picks the factors of a study from its labels, and the products of them that its rows can estimate. */
import { limits } from '../../../common/limits';
import { isNearlyNested } from '../../data/roles/patterns';
import { namesCollective, namesMainTreatment } from './hints';
import type { Unit } from './units';
import { areBalanced, cellCount, coverage, liesIn, productOf, rowsPerLevel, type Partition } from './partition';
import { MOST_OCCASIONS } from './variables';

/** A label with more levels is a factor only if it is named as a treatment. */
export const MOST_GROUPS = 20;
/** Labels that no plan balanced are all factors while they are this few. Of more, only the likeliest two are. */
const FEW_LABELS = 4;
/** The rows that each value needs to be a level, where the units have only a few of the values each. */
const LEAST_DEALT = 3;
/** The degrees of freedom that products must leave for the error. */
const LEAST_LEFT = 4;

export const variesIn = (unit: Unit, label: Partition): boolean =>
  unit.kind === 'subject' && label.role === 'label' ? !isNearlyNested(unit.levels, label.levels) : !liesIn(unit, label);

/** Most units go through most of its values, or a plan dealt a few values out evenly among small blocks. */
function isShared(unit: Unit, label: Partition): boolean {
  const dealt = label.count <= MOST_GROUPS && rowsPerLevel(label) >= LEAST_DEALT && areBalanced([label]);
  return dealt || (label.count <= MOST_OCCASIONS && coverage([unit, label]) >= 0.5);
}

/** The likeliest factor first. A file with no header keeps its class in its last column. */
export function byLikelihood(labels: Partition[], unit?: Unit): Partition[] {
  const place = (label: Partition, at: number): number => {
    const { role, hint, numeric, count, words } = label;
    if (words === '') return Number(at < labels.length - 1);
    if (role === 'time') return unit && variesIn(unit, label) ? 0 : 5;
    if (hint === 'treatment') return namesMainTreatment(words) ? -1 : 0;
    if (hint === 'incidental' || hint === 'subsample') return 6;
    // What every subject goes through was planned, whatever else was noted about them.
    if (
      labels.length > FEW_LABELS &&
      unit?.kind === 'subject' &&
      variesIn(unit, label) &&
      coverage([unit, label]) >= 0.7
    )
      return 0.5;
    return (numeric && count === 2 ? 3 : 1) + Number(numeric) / 2;
  };
  const places = new Map(labels.map((label, at) => [label, place(label, at)]));
  return labels.toSorted((a, b) => Number(places.get(a)) - Number(places.get(b)));
}

export function canGroup(label: Partition, unit?: Unit): boolean {
  if (unit && !variesIn(unit, label)) return label.count < unit.count && label.count <= Math.max(2, unit.count / 2);
  if (unit && (label.numeric || label.role === 'time')) return isShared(unit, label);
  return label.count <= (label.hint === 'treatment' ? limits.factorLevels.most : MOST_GROUPS);
}

/** Every two of them are balanced, which holds in a factorial, a fraction of one, or a Latin square. */
export function arePlanned(factors: Partition[]): boolean {
  if (factors.length === 1) return areBalanced(factors);
  return factors.every((a, at) => factors.slice(at + 1).every((b) => areBalanced([a, b])));
}

export function chooseFactors(free: Partition[], rows: number, unit?: Unit): Partition[] {
  // A group may be written only on the first row of each subject.
  const isFilled = (label: Partition): boolean =>
    label.levels.filled >= 0.7 * rows || (unit !== undefined && cellCount([unit, label]) >= 0.9 * unit.count);
  const candidates = byLikelihood(free, unit).filter((label) => canGroup(label, unit) && isFilled(label));
  const most = candidates.length <= FEW_LABELS ? FEW_LABELS : 2;
  const chosen: Partition[] = [];
  for (const label of candidates) {
    const crossed = chosen.every(
      (other) => coverage([label, other]) >= 0.75 && !liesIn(label, other) && !liesIn(other, label),
    );
    const incidental =
      label.hint === 'incidental' || (label.role === 'time' && label.count > 3 && !(unit && variesIn(unit, label)));
    // An experiment may have one factor that it could not balance.
    const experiment = chosen.length > 1 && candidates.length <= FEW_LABELS + 1 && arePlanned(chosen.slice(0, 2));
    const wanted = chosen.length === 0 || ((chosen.length < most || experiment) && !incidental);
    const planned = chosen.length < limits.factors.most && arePlanned([...chosen, label]);
    const between = unit && !variesIn(unit, label) ? [...chosen.filter((each) => !variesIn(unit, each)), label] : [];
    const replicated = !unit || between.length === 0 || cellCount(between) < unit.count;
    if (crossed && replicated && (wanted || planned)) chosen.push(label);
  }
  return chosen;
}

/** Whether the units are subjects who go through the combinations of the factors within them. `labels` are all of the file's. */
export function areRepeatedMeasures(unit: Unit, factors: Partition[], labels: Partition[]): boolean {
  const within = factors.filter((factor) => variesIn(unit, factor));
  const between = factors.filter((factor) => !within.includes(factor));
  const cells = [unit, ...within];
  if (unit.kind !== 'subject' || within.length === 0 || coverage(cells) < (within.length === 1 ? 0.5 : 0.7))
    return false;
  if (between.length > 1 && (coverage(between) < 1 || unit.count < 2 * productOf(between))) return false;
  const visits = cellCount(cells);
  if (visits === unit.levels.filled) return true;
  // The rows of one visit would be averaged, which suits neither the pupils of a school nor rows that a label tells apart.
  if (namesCollective(unit.variables[0].words) || labels.some((label) => cellCount([...cells, label]) > 1.5 * visits))
    return false;
  return unit.levels.filled <= 1.2 * visits || areBalanced(cells, 0.5) || within[0].role === 'time';
}

/** The pairs of factors whose interaction the rows can estimate. `used` degrees of freedom go to the other terms. */
export function interactingPairs(
  factors: Partition[],
  rows: number,
  used: number,
  unit?: Unit,
): [Partition, Partition][] {
  const eligible = arePlanned(factors) ? factors : factors.slice(0, 2);
  const isEstimable = (pair: Partition[]): boolean => {
    if (coverage(pair) < 1) return false;
    if (!unit) return true;
    const within = pair.filter((factor) => variesIn(unit, factor));
    if (within.length === 0) return unit.count >= 2 * cellCount(pair);
    // In a crossover, each subject has every period and every treatment, but not every pair of them.
    return within.length === 1 || rowsPerLevel(unit) > Math.max(pair[0].count, pair[1].count);
  };
  const pairs = eligible
    .flatMap((a, at) => eligible.slice(at + 1).map((b): [Partition, Partition] => [a, b]))
    .filter(isEstimable);
  const needed = pairs.reduce((total, [a, b]) => total + (a.count - 1) * (b.count - 1), used);
  return rows - needed >= LEAST_LEFT && needed <= limits.designColumns.most ? pairs : [];
}
