import type { Fix, Json, Note } from '../../common/note';
import { count, quoted } from '../../common/words';
import type { Labels } from '../../engine/numeric/sample';
import type { Table } from '../../table/table';
import type { Arranged } from './designs/fill';
import { labellingColumns, numberColumns, type Choice } from './named-columns';
import { isDifferenced } from './numbers';
import { repeatedOffer } from './offers';
import { namesOf } from './places';
import type { CastColumn, Roles } from './roles';
import { rising, runsOf, stepsOf } from './roles/patterns';
import { nameOf, occasionsFor, subjectsOf } from './roles/structure';
import type { Rows } from './rows';
import type { DataKeys, DataNeeds } from './types';

/** The level in a column of each row that the survey saw, or -1. */
function codesOf(each: CastColumn, rows: Rows): Int32Array {
  const { codes } = each.levels();
  const end = rows.findIndex((row) => row >= codes.length);
  return Int32Array.from(end < 0 ? rows : rows.subarray(0, end), (row) => codes[row]);
}

/** Whether many subjects have rows in more than one group. */
function spansGroups(subjects: Int32Array, groups: Labels, distinct: number): boolean {
  const cells = new Set<number>();
  subjects.forEach((subject, i) => subject >= 0 && cells.add(subject * groups.names.length + groups.codes[i]));
  return cells.size >= 1.2 * distinct;
}

/** A filter that leaves one row for each subject: the last occasion. */
function lastOccasion(within: CastColumn, keys: DataKeys): Fix {
  const { names, values } = within.levels();
  const last =
    names[values.some(Number.isNaN) ? names.length - 1 : values.indexOf(values.reduce((a, b) => Math.max(a, b)))];
  return {
    label: `Use only ${nameOf(within)} ${last}`,
    set: { where: { ...keys.where, [nameOf(within)]: last } as Json },
  };
}

/** Warns where a test that takes its rows as independent has several from each subject. */
export function pairedRowNotes(
  table: Table,
  { cast }: Roles,
  arranged: Arranged,
  choice: Choice,
  keys: DataKeys,
  needs: DataNeeds,
): Note[] {
  if (needs.series || needs.subject || keys.stack || isDifferenced(keys)) return [];
  const groupings = [arranged.labels ?? [], arranged.design?.factors ?? []].flat();
  const subjects = subjectsOf(cast);
  // As a factor, the subject is allowed for.
  if (subjects.slice(0, 1).some(({ j }) => labellingColumns(choice).includes(j))) return [];
  for (const subject of subjects.filter(
    ({ j }) => !numberColumns(choice).includes(j) && !labellingColumns(choice).includes(j),
  )) {
    const codes = codesOf(subject, arranged.rows);
    const known = codes.filter((code) => code >= 0);
    const distinct = new Set(known).size;
    if (distinct < 2 || known.length < 1.25 * distinct) continue;
    const name = nameOf(subject);
    const crossed = groupings.find((groups) => spansGroups(codes, groups, distinct));
    const between = groupings.find((groups) => !spansGroups(codes, groups, distinct));
    const occasions = occasionsFor(subject, cast).found.at(0);
    const within = crossed?.column ?? (occasions && nameOf(occasions));
    const columns = choice.byDefault ? undefined : namesOf(table, choice.columns);
    const fixes = [
      ...(within === undefined
        ? []
        : repeatedOffer(`Compare within each ${name}`, { subject: name, within, by: between?.column, columns })),
      ...(!crossed && occasions ? [lastOccasion(occasions, keys)] : []),
    ];
    const text = crossed
      ? `The same ${quoted(name)} appears in several groups of ${quoted(crossed.column)}, so the rows are paired. This test takes them as unrelated, and may miss a difference or find a false one.`
      : `Each ${quoted(name)} has about ${count(Math.round(known.length / distinct))} rows, but this test takes every row as a separate subject, so its p-value may be far too small.`;
    return [{ kind: 'warning', code: crossed ? 'paired-rows' : 'repeated-subjects', text, fixes }];
  }
  return [];
}

/** An untested column by which the rows are sorted or blocked, in a file that has no time to order them. */
export function arrangingColumn(roles: Roles, rows: Rows, choice: Choice): string | undefined {
  const { cast } = roles;
  if (roles.structure().time !== undefined || cast.length > 250) return undefined;
  const used = new Set([...numberColumns(choice), ...labellingColumns(choice)]);
  const arranges = (each: CastColumn): boolean => {
    const codes = codesOf(each, rows);
    const runs = runsOf({ codes });
    const levels = new Set(runs).size;
    if (each.role === 'measurement')
      return levels > 5 && [0, 1].includes(rising(stepsOf(runs.map((code) => each.levels().values[code]))));
    return levels > 1 && runs.length <= 4 * levels && 3 * runs.length <= codes.length;
  };
  const found = cast.find(
    (each) => each.role !== 'time' && each.role !== 'constant' && !used.has(each.j) && arranges(each),
  );
  return found && nameOf(found);
}
