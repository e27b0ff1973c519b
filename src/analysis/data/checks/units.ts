import type { Fix, Json, Note } from '../../../common/note';
import { count, quoted } from '../../../common/words';
import type { Labels } from '../../../engine/numeric/sample';
import { namesOf } from '../cells';
import { isDifferenced, labellingColumns, numberColumns, type Arranged, type Context } from '../context';
import { repeatedOffer } from '../offers';
import { surveyedCodes } from '../roles/profile';
import type { CastColumn } from '../roles/roles';
import { nameOf, occasionsFor, subjectsOf } from '../roles/structure';
import type { DataKeys } from '../types';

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
export function pairedRowNotes(context: Context, arranged: Arranged): Note[] {
  const { table, choice, keys, needs } = context;
  const { cast } = context.roles;
  if (needs.series || needs.subject || choice.cluster.length > 0 || keys.stack || isDifferenced(keys)) return [];
  const groupings = [arranged.labels ?? [], arranged.design?.factors ?? []].flat();
  const subjects = subjectsOf(cast);
  // As a factor, the subject is allowed for.
  if (subjects.slice(0, 1).some(({ j }) => labellingColumns(choice).includes(j))) return [];
  for (const subject of subjects.filter(
    ({ j }) => !numberColumns(choice).includes(j) && !labellingColumns(choice).includes(j),
  )) {
    const codes = surveyedCodes(subject, arranged.rows);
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
