/** Finds what makes rows alike besides their treatment: the subject, plot or block that they share. */
import type { StudyUnit } from '../../../questions/shared/suggestion';
import type { ColumnLevels } from '../../data/cells';
import { namesContainer } from '../../data/roles/header-words';
import { isBlocked } from '../../data/roles/patterns';
import { namesArm, namesCollective, namesInborn, namesJudge, namesPlace } from './hints';
import {
  areBalanced,
  cellCount,
  cellsOf,
  coverage,
  liesIn,
  productOf,
  risesWithin,
  rowsPerLevel,
  type Partition,
} from './partition';
import type { DesignColumns } from './variables';

/** The clustered test needs this many units. With fewer, they enter as a factor. */
const LEAST_CLUSTERS = 4;
/** A label that nothing but its layout marks as a unit needs this many levels. */
const LEAST_UNNAMED = 6;
/** Up to this many blocks of a single factor enter as a factor, which is the usual analysis and the stronger one. */
const MOST_BLOCK_LEVELS = 30;
/** A label such as "sample" with more levels than this names specimens, and does not count them within a plot. */
const MOST_SUBSAMPLES = 5;
/** With this many times, even two or three labels are series that stand one below another. */
const LONG_SERIES = 50;

export interface Unit {
  kind: StudyUnit['kind'];
  /** The variables that together name it. */
  variables: Partition[];
  levels: ColumnLevels;
  count: number;
}

export interface Strata {
  unit?: Unit;
  /** What enters as a factor only to be allowed for. */
  blocks: Partition[];
  /** The labels that are left to be factors. */
  free: Partition[];
}

function unitOf(kind: Unit['kind'], variables: Partition[]): Unit {
  const levels = cellsOf(variables);
  return { kind, variables, levels, count: levels.sizes.length };
}

const isSubject = ({ role, hint }: Partition): boolean =>
  hint === 'subject' || (role === 'id' && hint !== 'block' && hint !== 'position');
const isUnhinted = ({ role, hint }: Partition): boolean => role === 'label' && (!hint || hint === 'subsample');

/** The labels with fewer levels in which each level of `label` lies. */
function around(label: Partition, labels: Partition[]): Partition[] {
  return labels.filter((other) => other.count < label.count && liesIn(label, other));
}

/** It numbers the cells of two crossed labels, or replicates of them, and so adds no factor of its own. */
function isComposite(label: Partition, labels: Partition[]): boolean {
  const outer = around(label, labels);
  return outer.some((a, at) => outer.slice(at + 1).some((b) => coverage([a, b]) === 1));
}

/** Codes that look like ids, but that stand for the combinations of a factorial, one each. */
function numbersCells(label: Partition, labels: Partition[]): boolean {
  const unnamed = label.role === 'id' && label.hint !== 'subject' && label.words !== 'id';
  return unnamed && isComposite(label, labels) && productOf(around(label, labels)) === label.count;
}

/** Ids that start again in each group name a subject only together with that group. */
function restartingIn(id: Partition, factors: Partition[]): Partition[] {
  if (namesCollective(id.words) || namesJudge(id.words)) return [];
  return factors.filter((group) => {
    if (group.role === 'time' || cellCount([id, group]) < 1.5 * id.count) return false;
    const followed = factors.some((other) => other !== group && !liesIn({ levels: cellsOf([id, group]) }, other));
    return namesInborn(group.words) || (namesArm(group.words) && followed);
  });
}

/** A label with no telling name, each of whose levels is followed through a time or a rising setting. */
function isFollowed(label: Partition, factors: Partition[], { numbers, clocks }: DesignColumns): boolean {
  const occasions = factors.filter((other) => other !== label && other.role === 'time');
  const once = (time: Partition): boolean => cellCount([label, time]) >= 0.95 * label.levels.filled;
  const enough = (time: Partition): boolean => label.count >= LEAST_UNNAMED || time.count >= LONG_SERIES;
  if (occasions.some((time) => enough(time) && once(time) && coverage([label, time]) >= 0.5)) return true;
  if (!label.serial || label.count <= LEAST_CLUSTERS || !isBlocked(label.levels)) return false;
  return [...clocks, ...occasions, ...(numbers.length > 1 ? numbers : [])].some((each) =>
    risesWithin(each, label.levels),
  );
}

/** A label with no telling name, each of whose levels has one row under every combination of the factors. */
function isMatched(label: Partition, factors: Partition[]): boolean {
  const crossed = factors.filter((other) => other !== label && !liesIn(label, other));
  if (crossed.length === 0 || crossed.some(({ words }) => namesInborn(words))) return false;
  const cells = cellCount([label, ...crossed]);
  const enough = label.serial
    ? LEAST_CLUSTERS + 1
    : Math.max(LEAST_UNNAMED, 2 * Math.max(...crossed.map(({ count }) => count)));
  const isAmount = label.numeric && !label.serial;
  // Numbered blocks may each hold only some of the treatments.
  const mayLack = label.serial && crossed.length === 1 && crossed[0].hint === 'treatment';
  const full = mayLack || cells >= 0.9 * productOf([label, ...crossed]);
  return !isAmount && label.count >= enough && cells === label.levels.filled && full;
}

/** Each of its levels got one level of some factor, as a plot or a tank does, and has several rows. */
function isPlot(label: Partition, factors: Partition[]): boolean {
  const named = label.hint === 'block' || isSubject(label);
  const enough = named ? LEAST_CLUSTERS : label.serial ? LEAST_UNNAMED : 2 * LEAST_UNNAMED;
  const isAmount = label.numeric && !label.serial && !named;
  return !isAmount && label.count >= enough && around(label, factors).some(({ count }) => 2 * count <= label.count);
}

function subjectAmong(variables: DesignColumns, factors: Partition[]): Unit | undefined {
  const { labels } = variables;
  const named = labels
    .filter(isSubject)
    .map((id) => unitOf('subject', [...restartingIn(id, factors), id]))
    .filter((unit) => rowsPerLevel(unit) >= 1.2);
  const followed = (): Unit[] =>
    labels
      .filter((label) => (isUnhinted(label) || label.hint === 'block') && isFollowed(label, factors, variables))
      .map((label) => unitOf('subject', [label]));
  const many = named.filter(({ count }) => count > LEAST_CLUSTERS);
  return (named.length > 0 ? many : followed()).sort((a, b) => b.count - a.count).at(0);
}

/** The named blocks; or the rows and columns of a square; or a label that is laid out as blocks are. */
function blocksAmong(labels: Partition[], factors: Partition[]): Partition[] {
  const named = labels.filter((label) => label.hint === 'block' || isSubject(label));
  // "Rep" or "run" with two values may be any flag, unless a plan balanced it.
  const crossed = named.filter((block) =>
    factors.some((factor) => (block.count > 2 ? !liesIn(block, factor) : areBalanced([block, factor], 0.9))),
  );
  const positions = labels.filter(
    (label) =>
      label.hint === 'position' && factors.length > 0 && factors.every((factor) => areBalanced([label, factor])),
  );
  // Of nested blocks the outer hold the inner, but are no use as units where they are very few.
  const useful = crossed.filter(
    (outer) => outer.count >= LEAST_CLUSTERS || !crossed.some((inner) => around(inner, [outer]).length > 0),
  );
  const found = [...useful.filter((block) => around(block, useful).length === 0), ...positions];
  const apart = found.filter((block, at) => found.slice(0, at).every((earlier) => areBalanced([earlier, block])));
  // A trial at several sites has its blocks within them.
  const site = apart.find(({ words, count }) => namesPlace(words) && count >= LEAST_UNNAMED);
  if (apart.length > 0) return site ? [site] : apart;
  // Days on each of which every treatment was tried once are blocks too.
  const mayBlock = (label: Partition): boolean =>
    isUnhinted(label) || (label.role === 'time' && label.serial && factors.length === 2);
  return factors.filter((label) => mayBlock(label) && isMatched(label, factors)).slice(0, 1);
}

/** Whether a block is better taken as the unit than as a factor. `hasPlots` says that its plots are named too. */
function isWholeUnit(block: Partition, factors: Partition[], hasPlots: boolean): boolean {
  const treatments = factors.filter((factor) => !liesIn(block, factor));
  // As a factor it would leave nothing to one that differs only between its levels.
  if (treatments.length < factors.length && block.count >= LEAST_CLUSTERS) return true;
  // Two factors in a block may have been laid out as a split plot, and several rows of one cell may be subsamples.
  const subsampled =
    !hasPlots && block.count >= LEAST_UNNAMED && rowsPerLevel({ levels: cellsOf([block, ...treatments]) }) >= 2;
  // A block with only a fraction of the combinations, once each, is one of a confounded factorial.
  const cells = [block, ...treatments];
  const fraction = coverage(cells) <= 0.5 && cellCount(cells) === block.levels.filled && areBalanced([block]);
  const split = treatments.length > 1 && !fraction;
  return block.count >= LEAST_CLUSTERS && (split || subsampled || block.count > MOST_BLOCK_LEVELS);
}

/** In blocks too few to be the units, the factor whose rows stand together in each block may have had whole plots. */
function wholePlotsOf(block: Partition, factors: Partition[]): Unit | undefined {
  if (factors.length < 2 || !areBalanced([block, ...factors])) return undefined;
  return factors
    .map((factor) => unitOf('plot', [factor, block]))
    .find(({ count, levels }) => count >= 2 * LEAST_CLUSTERS && isBlocked(levels));
}

/** The named units that lie within a factor, and the unnamed labels that do so; the widest first. */
function plotsAmong(labels: Partition[], factors: Partition[]): Partition[] {
  // A label that only numbers the cells of two factors has no replicates of them.
  const isReplicated = (label: Partition): boolean =>
    factors.includes(label) || label.count >= 2 * cellCount(around(label, labels));
  return labels
    .filter(
      (label) =>
        label.hint === 'block' ||
        isSubject(label) ||
        ((isUnhinted(label) || namesCollective(label.words)) && isReplicated(label)),
    )
    .filter((label) => isPlot(label, factors))
    .sort((a, b) => a.count - b.count);
}

/** Numbers such as those of the fish in each tank, which start again in every plot and so name nobody. */
function countsWithinPlots(id: Partition, plots: Partition[]): boolean {
  const named = plots.filter((plot) => plot !== id && !isUnhinted(plot));
  return (
    isSubject(id) &&
    !plots.includes(id) &&
    named.some((plot) => cellCount([id, plot]) >= 3 * Math.max(id.count, plot.count))
  );
}

/** The strata of a study in which no subject is measured twice. */
function ofPlotsAndBlocks(labels: Partition[], factors: Partition[], [plot]: Partition[]): Strata {
  const blocks = blocksAmong(labels, factors);
  const remaining = factors.filter((factor) => !blocks.includes(factor));
  const subsample = remaining.find(
    ({ hint, serial, count }) => hint === 'subsample' && serial && count <= MOST_SUBSAMPLES,
  );
  const free = remaining.filter((label) => label !== subsample);
  const [block] = blocks;
  const cells = block && free.length > 0 ? unitOf('plot', [...free, block]) : undefined;
  const subsampled = cells && blocks.length === 1 && rowsPerLevel(cells) >= 2 && areBalanced([block, ...free], 0.5);
  if (!plot && subsampled && free.length === 1 && namesContainer(block.words)) return { unit: cells, blocks: [], free };
  if (blocks.length === 1 && isWholeUnit(block, free, plot !== undefined)) {
    const kind = block.hint === 'block' || (block.serial && !isSubject(block)) ? 'block' : 'subject';
    return { unit: unitOf(kind, [block]), blocks: [], free };
  }
  if (plot) return { unit: unitOf('plot', [plot]), blocks, free };
  // The rows of one treatment in one block are samples of one plot, unless the block is a whole centre or site.
  const ofPlots =
    subsample !== undefined || (subsampled && cells.count >= 2 * LEAST_CLUSTERS && !namesPlace(block.words));
  if (cells && ofPlots) return { unit: cells, blocks, free };
  const unit = blocks.length === 1 ? wholePlotsOf(block, free) : undefined;
  return { unit, blocks, free: blocks.length > 0 ? free : remaining };
}

export function strataOf(variables: DesignColumns): Strata {
  const all = variables.labels.filter((label) => !numbersCells(label, variables.labels));
  const others = all.filter((label) => !isSubject(label) && label.hint !== 'block' && label.hint !== 'position');
  const simple = others.filter((label) => !isComposite(label, others));
  const plots = plotsAmong(all, simple);
  const factors = simple.filter((label) => !plots.includes(label));
  const labels = all.filter((label) => !countsWithinPlots(label, plots));

  const subject = subjectAmong({ ...variables, labels }, simple);
  if (subject) {
    // Where whole classes or pens of subjects got one treatment, those are the units.
    const wider = plots.find(
      (plot) => plot.count >= LEAST_UNNAMED && plot.count < subject.count && liesIn(subject, plot),
    );
    const id = subject.variables.at(-1);
    return {
      unit: wider ? unitOf('plot', [wider]) : subject,
      blocks: [],
      free: factors.filter((label) => label !== id),
    };
  }
  const strata = ofPlotsAndBlocks(
    labels.filter((label) => !plots.includes(label)),
    factors,
    plots,
  );
  // With nothing else to compare, the labels that looked like units are the groups.
  const empty = !strata.unit && strata.free.length + strata.blocks.length === 0;
  return empty ? { blocks: [], free: labels.filter(({ hint }) => hint !== 'position') } : strata;
}
