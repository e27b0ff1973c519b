import { InputError } from '../../../common/input-error';
import { quoted } from '../../../common/words';
import { combinedLabels, sizesOf } from '../../../engine/numeric/labels';
import type { Labels } from '../../../engine/numeric/sample';
import type { Clusters, Design } from '../../../engine/tests/framework/design';
import type { Table } from '../../../table/table';
import { levelsOf, type Rows } from '../cells';
import { keyOf, type Context } from '../context';
import {
  headerWords,
  namesBlock,
  namesContainer,
  namesSubject,
  namesTrait,
  namesTreatment,
} from '../roles/header-words';
import { isNested } from '../roles/patterns';
import { labelsOfRows } from './labels';

/** The share of rows that may lack the label of a possible unit. Each of them is then a unit of its own. */
const UNLABELLED = 0.2;
/** Ids that restart are numbers or letters. Words such as "OJ" and "VC" mean the same in every group. */
const SERIAL_ID = /\d$|(^|\W|_)([a-z]|[ivx]+)$/i;
const [LEAST_CLUSTERS, MOST_CANDIDATES] = [3, 10];

/** The unit of each row, as the columns of a part of the design name it together. */
export function unitsOf({ table, choice, needs }: Context, rows: Rows, part: 'subject' | 'cluster'): Clusters {
  return combinedLabels(choice[part].map((j) => labelsOfRows(table, rows, j, keyOf(needs, part))));
}

/** The labels of a column that the analysis does not use; undefined if many rows have none. */
export function spareLabels(table: Table, rows: Rows, j: number): Labels | undefined {
  const { name: column } = table.columns[j];
  const levels = levelsOf(table, j);
  const codeOf = new Int32Array(levels.names.length).fill(-1);
  const names: string[] = [];
  const codes = new Int32Array(rows.length);
  let unlabelled = 0;
  for (let i = 0; i < rows.length; i++) {
    const level = levels.codes[rows[i]];
    if (level < 0 && ++unlabelled > UNLABELLED * rows.length) return undefined;
    if (level >= 0 && codeOf[level] < 0) codeOf[level] = names.push(levels.names[level]) - 1;
    codes[i] = level < 0 ? names.push(`line ${table.lines[rows[i]]}`) - 1 : codeOf[level];
  }
  return { column, names, codes };
}

function couldBeUnits({ names, codes }: Labels): boolean {
  const sharing = sizesOf(codes, names.length).reduce((sum, size) => sum + (size > 1 ? size : 0), 0);
  return names.length >= LEAST_CLUSTERS && 2 * sharing >= codes.length;
}

function namesUnit({ column }: Labels): boolean {
  const words = headerWords(column);
  return namesBlock(words) || namesContainer(words) || namesSubject(words);
}

function couldRestart(labels: Labels): boolean {
  const { names, column } = labels;
  if (!names.every((name) => SERIAL_ID.test(name))) return false;
  if (names.length > 2 || namesUnit(labels)) return true;
  // Two codes are more often a flag, a sex or a treatment than the numbers of two plots.
  const words = headerWords(column);
  return names.every((name) => /[12]$/.test(name)) && !namesTrait(words) && !namesTreatment(words);
}

/** The unused labels that could be the unit of the rows. One that crosses a grouping may number units within it. */
function possibleClusters({ table, choice }: Context, rows: Rows, groupings: Labels[]): Clusters[] {
  const labels = choice.spare
    .flatMap((j) => spareLabels(table, rows, j) ?? [])
    .filter((each) => !groupings.some((groups) => isNested(groups, each)));
  const restarting = labels.flatMap((each) => {
    if (!couldRestart(each)) return [];
    const crossed = groupings.filter((groups) => !isNested(each, groups));
    const numberings = [...crossed.map((groups) => [groups]), ...(crossed.length > 1 ? [crossed] : [])];
    return numberings.map((groups) => [...groups, each]);
  });
  // A block that is a factor leaves its plots, or the whole plots of a split plot, still to be allowed for.
  const plots = groupings
    .filter(namesUnit)
    .flatMap((block) => groupings.filter((groups) => !namesUnit(groups)).map((groups) => [groups, block]));
  const units = [...labels.map((each) => [each]), ...restarting, ...plots].map(combinedLabels).filter(couldBeUnits);
  // Two ids are no units alone. They show whether a likeness within their combinations is just their own effect.
  const pairs = labels.filter((each) => each.names.length === 2 && couldRestart(each) && !namesUnit(each));
  return [...units.slice(0, MOST_CANDIDATES), ...pairs.map((each) => combinedLabels([each]))];
}

/** The clusters that the analysis names, or else those that it may have overlooked. */
export function clusterDesign(context: Context, rows: Rows, groupings: Labels[]): Design {
  const { choice, needs } = context;
  if (choice.cluster.length === 0) {
    const possible = possibleClusters(context, rows, groupings);
    return possible.length > 0 ? { possibleClusters: possible } : {};
  }
  const clusters = unitsOf(context, rows, 'cluster');
  if (clusters.names.length > 1) return { clusters };
  const key = keyOf(needs, 'cluster');
  throw new InputError(
    `All the rows used are in one cluster, ${clusters.column} ${quoted(clusters.names[0])}. A test needs several.`,
    { key, column: clusters.columns[0], fixes: [{ label: 'Take each row as a unit', set: { [key]: null } }] },
  );
}
