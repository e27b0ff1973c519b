import type { Json } from '../../../common/note';
import type { Labels } from '../../../engine/numeric/sample';
import { namesOf } from '../cells';
import { isDifferenced, labellingColumns, numberColumns, type Arranged, type Context } from '../context';
import type { DesignFinding, RepeatedRows } from '../findings';
import { repeatedKeys } from '../offers';
import { inOrderOfMeaning } from '../roles/meaning';
import { surveyedCodes, type CastColumn } from '../roles/profile';
import { nameOf, occasionsFor, subjectsOf } from '../roles/structure';
import type { DataKeys } from '../types';

/** Whether many subjects have rows in more than one group. */
function spansGroups(subjects: Int32Array, groups: Labels, distinct: number): boolean {
  const cells = new Set<number>();
  subjects.forEach((subject, i) => subject >= 0 && cells.add(subject * groups.names.length + groups.codes[i]));
  return cells.size >= 1.2 * distinct;
}

/** A filter that leaves one row for each subject: the last occasion. */
function lastOccasion(within: CastColumn, keys: DataKeys): RepeatedRows['lastOccasion'] {
  const [column, label] = [nameOf(within), inOrderOfMeaning(within.levels().names, String).at(-1) as string];
  return { column, label, where: { ...keys.where, [column]: label } as Json };
}

/** Warns where a test that takes its rows as independent has several from each subject. */
export function repeatedRowFindings(context: Context, arranged: Arranged): DesignFinding[] {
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
    const rows: RepeatedRows = {
      subject: name,
      asRepeated:
        within === undefined ? undefined : repeatedKeys({ subject: name, within, by: between?.column, columns }),
      asClusters: needs.cluster && { [needs.cluster.key]: name },
      lastOccasion: !crossed && occasions ? lastOccasion(occasions, keys) : undefined,
    };
    return crossed
      ? [{ code: 'paired-rows', groups: crossed.column, ...rows }]
      : [{ code: 'repeated-subjects', rowsEach: Math.round(known.length / distinct), ...rows }];
  }
  return [];
}
