import { capitalised, count, percent, quoted } from '../../common/words';
import { leadingComparison, type Compared } from '../../engine/inference/comparisons/method';
import { normalCdf } from '../../engine/numeric/distributions';
import type { RepeatedMeasures } from '../../engine/tests/framework/design';
import type { ChangeSummary, GroupGap, OccasionChange } from '../../engine/tests/repeated/summary';
import type { TermRole, Change } from '../../engine/tests/repeated/values';
import {
  changeGapInWords,
  changeInWords,
  differingInWords,
  higherInWords,
  levelName,
  type Scale,
} from '../shared/differences';
import type { Telling } from '../shared/question';
import { verdictsOn } from '../shared/wording';
import { changeClaim, measureName, occasionName, spanInWords } from './names';

/** The verdicts of a plain design. With groups, each speaks of all three terms. */
export function plainVerdicts(
  { design, by }: ChangeSummary,
  found: Set<TermRole>,
): Pick<Telling, 'verdicts' | 'inconclusive'> {
  const change = changeClaim(design);
  if (!by) return { verdicts: verdictsOn(`${change} within subjects`) };
  const groups = `the groups in ${quoted(by.column)}`;
  const partly = !found.has('change')
    ? `${groups} differ in their overall level, but there is no evidence that ${change}, in all or in some of them`
    : found.has('level')
      ? `${change}, and ${groups} differ in their overall level, but there is no evidence that they change differently`
      : `${change}, but there is no evidence that ${groups} differ in level or in change`;
  return {
    verdicts: [
      `${capitalised(groups)} differ in how ${change}${found.has('level') ? ', and in their overall level' : ''}.`,
      `There is no evidence that ${change}, or that ${groups} differ in level or in change.`,
    ],
    inconclusive: `${capitalised(partly)}.`,
  };
}

/** The largest change that is clear after adjusting for all the others. Where none is, the largest of all. */
function largestClear<Item extends Change & Compared>(items: Item[], alpha: number): Item | undefined {
  return leadingComparison(items, alpha, ({ measure }) => measure);
}

/**
 * The largest change that would be clear by itself. Subjects spread as they grow, so the last and largest change is
 * often not the clearest.
 */
export function leadingChange<Item extends Change & Compared>(items: Item[], alpha: number): Item | undefined {
  const alone = items.map((item) => ({
    ...item,
    item,
    pValue: Math.min(item.pValue, 2 * normalCdf(-Math.abs(item.z))),
  }));
  return largestClear(alone, alpha)?.item;
}

/** The largest gap between the groups' changes, the largest change over all subjects, and a gap between levels. */
export function plainEffect(plain: ChangeSummary, found: Set<TermRole>, scale: Scale): string {
  const { design, by, changes, gaps, levelGap } = plain;
  const names = ({ group, against }: Omit<GroupGap, 'typical'>): [string, string] => {
    const [first, second] = [group, against].map((g) => levelName(by?.column ?? '', by?.names[g] ?? ''));
    return [first, second];
  };
  const sentences: string[] = [];
  const gap = leadingChange(gaps, scale.alpha);
  if (gap && found.has('interaction')) {
    const inWords = (some: Change & GroupGap): string => {
      const which = design.occasions.length > 2 ? `in the change ${spanInWords(design, some)}:` : 'that';
      return `${gaps.length > 1 ? `is ${which} ` : ''}${measureName(design, some.measure)} ${changeGapInWords(some, names(some), scale)}.`;
    };
    const clear = largestClear(gaps, scale.alpha) ?? gap;
    if (gaps.length > 1 && clear.pValue > scale.alpha) sentences.push('no single comparison shows it alone.');
    sentences.push(`${gaps.length > 1 ? 'the largest difference ' : ''}${inWords(gap)}`);
    if (gap.pValue > scale.alpha && clear.pValue <= scale.alpha)
      sentences.push(
        `that interval allows for all ${count(gaps.length)} comparisons; the largest difference that stands among them ${inWords(clear)}`,
      );
  }
  const change = largestClear(changes, scale.alpha);
  if (!change) return sentences.map(capitalised).join(' ');
  const size = `${measureName(design, change.measure)} ${ownChangeInWords(design, change, scale)}`;
  if (found.has('change'))
    sentences.push(`${by ? 'over all groups, ' : ''}${size}.`, differingOccasions(plain, change.measure, scale.alpha));
  else if (found.has('interaction')) sentences.push('over all groups together, there is no evidence of a change.');
  else if (!levelGap)
    sentences.push(`in these subjects, ${changes.length > 1 ? 'the largest change is that ' : ''}${size}.`);
  if (levelGap)
    sentences.push(
      `averaged over the occasions, ${measureName(design, levelGap.measure)} ${higherInWords(levelGap, names(levelGap), scale)}.`,
    );
  return sentences.filter(Boolean).map(capitalised).join(' ');
}

function ownChangeInWords(design: RepeatedMeasures, change: OccasionChange, scale: Scale): string {
  const { shares } = change;
  const size = shares
    ? `rises in ${percent(shares.up, 0)} of the subjects and falls in ${percent(shares.down, 0)}`
    : changeInWords(change, scale);
  return `${size} ${spanInWords(design, change)}`;
}

/** Which occasions differ in one measure, where there are more than two. */
function differingOccasions({ design, changes }: ChangeSummary, measure: number, alpha: number): string {
  const own = changes.filter((change) => change.measure === measure);
  if (own.length === 1) return '';
  const differing = own.filter(({ pValue }) => pValue <= alpha);
  const { length } = design.occasions;
  const onset = length - differing.length;
  // From some occasion on, all differ from the first, and no other pair does.
  const isTail = differing.length > 2 && differing.every(({ from, to }) => from === 0 && to >= onset);
  if (isTail) {
    const which = onset === 1 ? 'later occasion' : `occasion from ${occasionName(design, onset)} on`;
    return `every ${which} differs from ${occasionName(design, 0)}.`;
  }
  const pairs = differing.map(({ from, to }): [string, string] => [
    occasionName(design, from),
    occasionName(design, to),
  ]);
  return differingInWords(pairs, own.length, 'occasions');
}
