import { isAtFloor, pValueFloor } from '../../common/limits';
import { percent, quoted } from '../../common/words';
import { MOST_PAIRED_GROUPS, type GroupDifference } from '../../engine/inference/comparisons/between-groups';
import { comparedPairs } from '../../engine/inference/comparisons/method';
import type { Significance } from '../../engine/tests/framework/test';
import type { GroupAssessment } from '../../engine/tests/groups/assess';
import { labelsOf, type GroupData } from '../../engine/tests/groups/grouped-rows';
import { isClassical, type GroupKeys } from '../../engine/tests/groups/methods';
import { isDiagonal } from '../../engine/tests/shared/diagonal-safeguard';
import { differingInWords, higherInWords, levelName } from '../shared/differences';
import type { DifferingPair } from '../shared/figure';
import { diagonalChoice } from '../shared/keys';
import { sizeSentences } from '../shared/model/sizes';
import { modelTables } from '../shared/model/tables';
import { CLUSTERED_CITATION, plannedResults } from '../shared/model/verdict';
import type { TestRun, Telling } from '../shared/question';
import { countWithClusters, verdictsOn } from '../shared/wording';
import { groupFigures } from './figures';
import { groupTables } from './tables';

export function tellGroups(assessment: GroupAssessment, run: TestRun<GroupKeys>): Telling {
  const { keys, safeguards, significance } = run;
  const data = { ...run.data, labels: labelsOf(run.data) };
  const differing = differingPairs(assessment, data, significance, keys.alpha);
  const planned = plannedResults(assessment.estimates.weighted, data.columns, keys);
  return {
    verdicts: verdictsOn(groupsClaim(data)),
    effect: [...sizeSentences(planned), effectOf(assessment, data, run, differing)].join(' '),
    counted: countWithClusters(data),
    citation: assessment.clustered
      ? CLUSTERED_CITATION
      : isDiagonal(keys, safeguards)
        ? diagonalChoice.citation
        : undefined,
    tables: [...modelTables(planned), ...groupTables(assessment, data, keys)],
    figures: (shown) => groupFigures(data, assessment, differing, keys.alpha, shown),
  };
}

function groupsClaim({ columns, labels }: GroupData): string {
  const groups = `the groups in ${quoted(labels.column)}`;
  return columns.length === 1 ? `${quoted(columns[0])} differs between ${groups}` : `${groups} differ`;
}

/** Absent where the pairs were not tested. With one column they are those whose intervals miss zero, as in the table. */
function differingPairs(
  { compared: { differences, floor }, pairwise }: GroupAssessment,
  { sample, labels }: GroupData,
  { pValue, rejected, drawn }: Significance,
  alpha: number,
): DifferingPair[] | undefined {
  if (labels.names.length > MOST_PAIRED_GROUPS) return undefined;
  if (!rejected) return [];
  if (!pairwise) return [{ groups: [0, 1], pValue, atFloor: isAtFloor(pValue, pValueFloor(drawn.length)) }];
  const pairs: DifferingPair[] =
    sample.k === 1
      ? differences.map((each) => ({
          groups: [each.against, each.group],
          pValue: each.pValue,
          atFloor: isAtFloor(each.pValue, floor),
        }))
      : pairwise.tests.map((test) => ({
          groups: test.groups,
          pValue: test.adjustedPValue,
          atFloor: isAtFloor(test.pValue, pairwise.floor),
        }));
  return pairs.filter((pair) => pair.pValue <= alpha);
}

function effectOf(
  { compared, leading, onlyJointly }: GroupAssessment,
  { columns, labels }: GroupData,
  { keys, significance }: TestRun<GroupKeys>,
  differing: DifferingPair[] = [],
): string {
  if (!leading) return '';
  const name = (g: number): string => levelName(labels.column, labels.names[g]);
  const column = quoted(columns[leading.column]);
  const names: [string, string] = [name(leading.group), name(leading.against)];
  const gap = leading.tied && !isClassical(keys) ? chanceInWords(leading, names) : higherInWords(leading, names, keys);
  const size = leadingGapInWords(column, gap, {
    ...significance,
    onlyJointly,
    several: compared.differences.length > 1,
  });
  if (labels.names.length === 2 || differing.length < 2) return size;
  const pairs = differing.map(({ groups: [a, b] }): [string, string] => [name(a), name(b)]);
  return `${size} ${differingInWords(pairs, comparedPairs(labels.names.length, keys.compare).length, 'groups')}`;
}

/** The sentence on the difference that stands for the others. `gap` is its predicate. */
function leadingGapInWords(
  column: string,
  gap: string,
  { rejected, onlyJointly, several }: { rejected: boolean; onlyJointly: boolean; several: boolean },
): string {
  if (!rejected) return `In these rows, ${several ? 'the largest difference is that ' : ''}${column} ${gap}.`;
  if (!several) return `${column} ${gap}.`;
  return `${onlyJointly ? 'No single difference shows it alone. The largest' : 'The largest difference'} is that ${column} ${gap}.`;
}

/** On ratings, the chance of a higher value says more than a shift does. */
function chanceInWords({ exceeds }: GroupDifference, [first, second]: [string, string]): string {
  const [high, low] = exceeds < 0.5 ? [second, first] : [first, second];
  const chance = percent(Math.max(exceeds, 1 - exceeds), 0);
  return `is higher in a row of ${high} than in a row of ${low} with a chance of ${chance}, counting ties as half`;
}
