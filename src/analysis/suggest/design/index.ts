import type { StudyFactor, StudyLayout, StudyUnit } from '../../../questions/shared/suggestion';
import { namesContainer, namesTreatment } from '../../data/roles/header-words';
import {
  areRepeatedMeasures,
  arePlanned,
  byLikelihood,
  canGroup,
  chooseFactors,
  interactingPairs,
  MOST_GROUPS,
  variesIn,
} from './factors';
import { namesCollective, namesSetting } from './hints';
import { measuredOf, type DesignSoFar } from './outcomes';
import { strataOf, type Strata, type Unit } from './units';
import { liesIn, risesWithin, rowsPerLevel, type Partition } from './partition';
import type { DesignColumns } from './variables';

/** Set values that are no factor are a covariate, if there are this many. */
const LEAST_AMOUNTS = 5;
/** The rows that a group needs for a slope of its own. */
const ROWS_PER_SLOPE = 8;

/** Subjects who are followed through this many rows show a curve, and few things change along a straight line for so long. */
const ROWS_PER_CURVE = 6;

const namesOf = (variables: Partition[]): string[] => variables.map(({ name }) => name);

function factorOf(variable: Partition, unit?: Unit): StudyFactor {
  const { name, count, role, hint, numeric, levels } = variable;
  const timed = role === 'time' || (numeric && variable.words === 'age');
  const last = timed && numeric ? levels.names[levels.values.indexOf(Math.max(...levels.values))] : undefined;
  return {
    name,
    levels: count,
    within: !!unit && variesIn(unit, variable),
    timed,
    trait: hint === 'trait',
    treatment: hint === 'treatment',
    last,
  };
}

function describeUnit(unit: Unit): StudyUnit {
  const { kind, variables, count } = unit;
  const { words, hint, levels } = variables[variables.length - 1];
  const named =
    hint === 'subject' ||
    namesCollective(words) ||
    (hint === 'block' && (variables.length === 1 || namesContainer(words)));
  const noun = words.replace(/ ?(no|nr|num|number|id|code|name|index|label)$/, '');
  // The combinations of a block and a treatment are its plots.
  const unnamed = kind === 'plot' && variables.length > 1 ? 'plot' : undefined;
  return {
    kind,
    columns: namesOf(variables),
    noun: named && /^[a-z ]{3,}$/.test(noun) && !/^(u?subj?|blk|pp?)$/.test(noun) ? noun : unnamed,
    count: variables.every(({ complete }) => complete) ? count : undefined,
    first: levels.names[0],
  };
}

/** An index of each subject's readings only stands for the setting that was raised between them. */
function countsSteps({ hint, serial, numeric }: Partition, numbers: Partition[], unit?: Unit): boolean {
  const stepped = unit?.kind === 'subject' && numbers.slice(0, -1).some((number) => risesWithin(number, unit.levels));
  return hint === 'subsample' && serial && numeric && stepped;
}

function layoutOf(
  { unit, blocks, free }: Strata,
  { labels, numbers, clocks }: DesignColumns,
  pairs: DesignSoFar['pairs'],
): StudyLayout {
  const rows = Math.max(...numbers.map(({ levels }) => levels.filled));
  const factors = chooseFactors(
    free.filter((label) => !countsSteps(label, numbers, unit)),
    rows,
    unit,
  );
  const unshared = unit ? [...clocks, ...free].filter((each) => variesIn(unit, each) && !canGroup(each, unit)) : [];
  const amounts = free.filter(
    (each) => !factors.some((factor) => liesIn(factor, each)) && each.role === 'label' && each.count >= LEAST_AMOUNTS,
  );
  const trends = (unit ? unshared : amounts).filter(
    ({ numeric, role, serial, words }) =>
      numeric && (role === 'time' || (!serial && !namesTreatment(words)) || namesSetting(words)),
  );
  const { outcomes, covariates, others } = measuredOf(numbers, { unit, factors, trends, pairs });

  const trend = covariates.find(({ kind }) => kind === 'trend')?.variable;
  const used = [...factors, ...blocks].reduce((total, { count }) => total + count - 1, 1 + covariates.length);
  // One factor beside one background number is the comparison of two lines, whose slopes may differ.
  const line =
    factors.length === 1 && !unit && covariates.length === 1 && covariates[0].kind === 'background'
      ? covariates[0].variable
      : undefined;
  const sloped = trend ?? (line && rowsPerLevel(factors[0]) >= ROWS_PER_SLOPE ? line : undefined);
  const slopes = sloped ? factors.slice(0, 2).map((factor) => [factor, sloped]) : [];
  return {
    outcomes: namesOf(outcomes),
    others: namesOf(others),
    covariates: covariates.map(({ variable, kind }) => ({
      name: variable.name,
      kind,
      curved: kind === 'trend' && unit !== undefined && rowsPerLevel(unit) >= ROWS_PER_CURVE,
    })),
    factors: factors.map((factor) => factorOf(factor, unit)),
    groupings: byLikelihood(free, unit)
      .filter((label) => canGroup(label, unit))
      .map((label) => factorOf(label, unit)),
    blocks: blocks.map((block) => factorOf(block, unit)),
    interactions: [...interactingPairs(factors, rows, used, unit), ...slopes].map(namesOf),
    unit: unit && describeUnit(unit),
    planned: arePlanned(factors),
    repeated: unit !== undefined && !trend && areRepeatedMeasures(unit, factors, labels),
    longTime: unshared.find(({ role }) => role === 'time')?.name,
  };
}

/** A large file that is sorted by a label repeats its design under each level. Sorted by time, it repeats its ids too. */
function withUnseen(layout: StudyLayout, { unseen, ids }: DesignColumns): StudyLayout {
  const id = unseen.some(({ role }) => role === 'time') ? ids.find(({ hint }) => hint === 'subject') : undefined;
  const unit =
    layout.unit ?? (id && describeUnit({ kind: 'subject', variables: [id], levels: id.levels, count: id.count }));
  const added = unseen.map((label) => ({
    ...factorOf(label),
    within: !!unit && label.role === 'time',
    last: undefined,
  }));
  const [first] = layout.factors;
  return {
    ...layout,
    unit,
    factors: [...added, ...layout.factors],
    groupings: [...added, ...layout.groupings],
    interactions: [...layout.interactions, ...(first ? added.map(({ name }) => [name, first.name]) : [])],
    repeated: layout.repeated || (unit?.kind === 'subject' && added.some(({ within }) => within)),
  };
}

/** The design that the layout of a file shows. `pairs` are the measurements that are named as before and after. */
export function inferDesign(variables: DesignColumns, pairs: DesignSoFar['pairs']): StudyLayout {
  const strata = strataOf(variables);
  const layout = layoutOf(strata, variables, pairs);
  if (variables.unseen.length > 0) return withUnseen(layout, variables);
  const { unit } = strata;
  const bare =
    layout.factors.length === 0 && !layout.longTime && layout.covariates.every(({ kind }) => kind !== 'trend');
  // With nothing else to compare, a few units are themselves the groups.
  if (unit && bare && unit.count <= MOST_GROUPS)
    return layoutOf({ blocks: [], free: unit.variables }, variables, pairs);
  return layout;
}
