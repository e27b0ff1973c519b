import { limits } from '../../../common/limits';
import { quoted, quotedList } from '../../../common/words';
import type { Sample } from '../../../engine/numeric/sample';
import { namesOf } from '../cells';
import { labellingColumns, type CompleteRows, type Context } from '../context';
import { namesDerived, headerWords } from '../roles/header-words';
import { isNested } from '../roles/patterns';
import { repeats, type Roles } from '../roles/profile';
import { nameOf } from '../roles/structure';
import { firstRelation, type Relation } from './relations';

/** A column of a sample that adds nothing to the others. */
export interface Needless {
  at: number;
  reason: string;
  isConstant: boolean;
}

function isConstant({ values, n, k }: Sample, j: number): boolean {
  for (let i = 1; i < n; i++) if (values[i * k + j] !== values[j]) return false;
  return true;
}

function isNonNegative({ values, n, k }: Sample, j: number): boolean {
  for (let i = 0; i < n; i++) if (values[i * k + j] < 0) return false;
  return true;
}

/** The column that was computed from the others: by its header, or as the sum of its parts, or else as the last. */
function derivedIn(sample: Sample, { columns, weights }: Relation, names: string[]): Needless {
  const isAlone = (h: number): boolean => weights.every((weight, other) => other === h || weight * weights[h] < 0);
  const places = [...columns.keys()];
  const total = columns.length > 2 && columns.every((j) => isNonNegative(sample, j)) ? places.find(isAlone) : undefined;
  const h = places.findLast((each) => namesDerived(headerWords(names[columns[each]]))) ?? total ?? columns.length - 1;
  const others = quotedList(
    columns.filter((_, other) => other !== h).map((j) => names[j]),
    4,
  );
  const isSum = isAlone(h) && weights.every((weight) => Math.abs(Math.abs(weight / weights[h]) - 1) < 0.02);
  const reason = isSum && columns.length > 2 ? `the total of ${others}` : `can be computed from ${others}`;
  return { at: columns[h], reason, isConstant: false };
}

/** The columns that describe the groups, not their rows, such as each site's altitude; none if that is all of them. */
function groupTraits({ cast }: Roles, columns: number[], groupings: number[]): [j: number, reason: string][] {
  const traits = columns.flatMap((j): [number, string][] => {
    const grouping = groupings
      .map((at) => cast[at])
      .find(
        (each) =>
          cast[j].column.complete &&
          cast[j].distinct() <= each.distinct() &&
          repeats(each) >= 3 &&
          isNested(each.levels(), cast[j].levels()),
      );
    return grouping ? [[j, `the same within each ${quoted(nameOf(grouping))}`]] : [];
  });
  return traits.length < columns.length ? traits : [];
}

/** The constant and the redundant columns. At least one column is left, so that the test can say what is wrong with it. */
function needlessColumns(sample: Sample, names: string[]): Needless[] {
  const all = [...names.keys()];
  let left = all.filter((j) => !isConstant(sample, j));
  if (left.length === 0 || sample.n < 3) return [];
  const varying = new Set(left);
  const needless = all
    .filter((j) => !varying.has(j))
    .map((at): Needless => ({ at, reason: 'the same in every row used', isConstant: true }));
  // With no more rows than columns, some column can always be computed from the others.
  while (left.length > 1 && left.length <= limits.columns.most && sample.n > left.length) {
    const relation = firstRelation(sample, left);
    if (!relation) break;
    const derived = derivedIn(sample, relation, names);
    needless.push(derived);
    left = left.filter((j) => j !== derived.at);
  }
  return needless;
}

/** Why each column that the roles chose was left out after all. */
export type Pruned = Map<number, { reason: string; isConstant: boolean }>;

/** The columns that the roles chose but that are constant or redundant on these rows. */
export function prunedFrom({ table, roles, choice, keys, needs }: Context, complete: CompleteRows): Pruned {
  const pruned: Pruned = new Map();
  // Paired columns and occasions each have their place, whatever their values.
  const isPlaced =
    choice.minus.length > 0 ||
    keys.contrasts === true ||
    keys.stack === true ||
    (needs.subject && choice.occasions.length === 0);
  const sets = [
    ...(choice.byDefault && !isPlaced ? [[complete.sample, choice.columns] as const] : []),
    ...(complete.against && !needs.against?.columns?.length ? [[complete.against, choice.against] as const] : []),
  ];
  for (const [sample, columns] of sets) {
    for (const needless of needlessColumns(sample, namesOf(table, columns))) pruned.set(columns[needless.at], needless);
  }
  if (choice.byDefault && !isPlaced && !needs.subject && !roles.inline) {
    const left = choice.columns.filter((j) => !pruned.has(j));
    for (const [j, reason] of groupTraits(roles, left, labellingColumns(choice)))
      pruned.set(j, { reason, isConstant: true });
  }
  return pruned;
}
