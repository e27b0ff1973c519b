/** Parts the measurements into outcomes and what explains them. No measurement is compared between groups. */
import type { StudyCovariate } from '../../../questions/shared/suggestion';
import { namesDose, namesTime } from '../../data/roles/header-words';
import { restates } from './copies';
import { namesBaseline, namesSetting, OUTCOME_WORDS } from './hints';
import type { Unit } from './units';
import { cellsOf, liesIn, risesWithin, rowsPerLevel, type Partition } from './partition';

/** Among more measurements than this, none is taken for a covariate by its place or by a name like "depth". */
const FEW_MEASUREMENTS = 4;
/** A quantity that was set has no more values than this. */
const FEW_SETTINGS = 10;
/** A covariate of whole units needs this many units. */
const UNITS_PER_COVARIATE = 6;

export interface Measured {
  outcomes: Partition[];
  covariates: { variable: Partition; kind: StudyCovariate['kind'] }[];
  /** Neither: they stand beside an outcome that is named as such. */
  others: Partition[];
}

export interface DesignSoFar {
  unit?: Unit;
  factors: Partition[];
  /** Times and doses that are no factors, as the units or the groups do not share their values. */
  trends: Partition[];
  /** Measurements of one thing before and after, by name. */
  pairs: [before: string, after: string][];
}

function namedOutcome(numbers: Partition[]): Partition | undefined {
  // Beside a z, a y is a coordinate.
  const patterns = numbers.some(({ words }) => words === 'z') ? OUTCOME_WORDS : [...OUTCOME_WORDS, /^y$/];
  return patterns
    .map((word) => numbers.filter(({ words }) => word.test(words)))
    .find(({ length }) => length === 1)?.[0];
}

function trendOf(numbers: Partition[], { unit, factors, trends }: DesignSoFar): Partition | undefined {
  if (!unit || factors.some((factor) => !liesIn(unit, factor) && (factor.role === 'time' || factor.numeric)))
    return undefined;
  const clock = trends.find(({ role }) => role === 'time') ?? trends.at(0);
  if (clock || numbers.length < 2 || unit.kind !== 'subject') return clock;
  const rising = numbers.filter((number) => risesWithin(number, unit.levels));
  // With nothing else to tell a subject's rows apart, an age or a time does so in any order of the rows.
  const named = numbers.find(({ words }) => words === 'age' || namesTime(words));
  if (named && factors.every((factor) => liesIn(unit, factor))) return named;
  // Of two numbers that rise together, the one that was set has the fewer values.
  return rising.find(({ words }) => namesSetting(words)) ?? rising.toSorted((a, b) => a.count - b.count).at(0);
}

/** What came before the treatment, or beside it: by its name, or because the rows of each group are sorted by it. */
function isBackground(number: Partition, numbers: Partition[], { unit, factors, trends }: DesignSoFar): boolean {
  if (number.words === 'age') return numbers.length <= FEW_MEASUREMENTS || factors[0]?.hint === 'treatment';
  if (numbers.length > FEW_MEASUREMENTS) return false;
  if (namesDose(number.words)) return true;
  // A depth or a temperature may as well be an outcome, and a concentration is one where there is a time.
  const leads = number === numbers[0] && number.words !== '';
  const repeated = numbers.length === 2 && rowsPerLevel(number) >= 3 && number.count <= FEW_SETTINGS;
  const timed = [...factors, ...trends].some(({ role }) => role === 'time');
  const sorts = !unit && factors.length > 0 && risesWithin(number, cellsOf(factors));
  if (namesSetting(number.words)) return (leads || repeated || sorts) && !(timed && number.words.startsWith('conc'));
  return leads && sorts;
}

function isMeasuredAtEach({ levels }: Partition, factor: Partition): boolean {
  return new Set(factor.levels.codes.filter((code, row) => code >= 0 && levels.codes[row] >= 0)).size === factor.count;
}

export function measuredOf(numbers: Partition[], setting: DesignSoFar): Measured {
  const { unit, pairs } = setting;
  const covariates: Measured['covariates'] = [];
  let left = numbers;
  const take = (kind: StudyCovariate['kind'], taken: Partition[], most = Infinity): void => {
    if (left.every((number) => taken.includes(number))) return;
    covariates.push(...taken.slice(0, most).map((variable) => ({ variable, kind })));
    left = left.filter((number) => !taken.includes(number));
  };
  const isBaseline = ({ name, words }: Partition): boolean =>
    pairs.some(([before]) => before === name) || namesBaseline(words);
  take(
    'background',
    left.filter((number) => setting.factors.some((factor) => restates(number, factor))),
    0,
  );
  if (unit) {
    const traits = left.filter((number) => liesIn(unit, number));
    // A factor such as "age group" already stands for its number.
    take(
      'background',
      traits.filter(({ words }) => setting.factors.some((factor) => factor.words.startsWith(words))),
      0,
    );
    const most = Math.min(2, Math.floor(unit.count / UNITS_PER_COVARIATE) - 1);
    take('baseline', traits.filter(isBaseline), Math.max(0, most));
    take(
      'background',
      traits.filter((number) => left.includes(number)),
      Math.max(0, most - covariates.length),
    );
  }
  const trend = trendOf(left, setting);
  if (trend) take('trend', [trend]);
  if (!unit) take('background', setting.trends, 1);
  take('baseline', left.filter(isBaseline));
  const followUps = left.filter(({ name }) => pairs.some(([, after]) => after === name));
  const named = followUps.length > 0 ? undefined : namedOutcome(left);
  const all = left;
  take(
    'background',
    all.filter((number) => number !== named && !followUps.includes(number) && isBackground(number, all, setting)),
  );
  // A joint test would lose every row of an occasion on which one of its columns was not measured.
  const throughout = left.filter((number) =>
    setting.factors.every((factor) => factor.role !== 'time' || isMeasuredAtEach(number, factor)),
  );
  const outcomes = [named ? [named] : [], followUps, throughout].find(({ length }) => length > 0) ?? left;
  return { outcomes, covariates, others: left.filter((number) => !outcomes.includes(number)) };
}
