import { pValueFloor } from '../../common/limits';
import { checkpoint } from '../../common/monitor';
import { lawPValue, type Calibration, type NullModel, type Observation } from '../calibration/observation';
import { EstimatorFailure } from '../numeric/failure';
import { Random, streams } from '../numeric/random';
import { columnsOf } from '../numeric/sample';

type Draws = Pick<Calibration, 'replicates' | 'seed'>;
type Observed = Pick<Observation, 'statistic' | 'law'>;

/** Replicates that may be drawn in any order, and by any thread. */
export interface ReplicateLoop {
  count: number;
  /** How many statistics each replicate gives. */
  width: number;
  draw(index: number): number | Float64Array;
}

/** Gives the statistics of all the replicates of a loop, one replicate after another. */
export type LoopRunner = (loop: ReplicateLoop) => Float64Array;

/** Draws in order, on this thread. It stops after the first replicate for which `isEnough` holds. */
function runAlone({ count, width, draw }: ReplicateLoop, isEnough?: (statistic: number) => boolean): Float64Array {
  const drawn = new Float64Array(count * width);
  for (let index = 0; index < count; index++) {
    checkpoint();
    const statistics = draw(index);
    if (typeof statistics === 'number') drawn[index] = statistics;
    else drawn.set(statistics, index * width);
    if (isEnough?.(drawn[index * width])) return drawn.subarray(0, (index + 1) * width);
  }
  return drawn;
}

let runLoop: LoopRunner = runAlone;

/** Hands every loop inside `work` to `runner`. The engine starts no thread, so this is how a caller lends some. */
export function runningLoops<T>(runner: LoopRunner, work: () => T): T {
  const outer = runLoop;
  runLoop = runner;
  try {
    return work();
  } finally {
    runLoop = outer;
  }
}

/** Replicate i has the same random numbers in every loop of one seed, so a test and its follow-ups agree. */
function loopOf(width: number, draw: (random: Random) => number | Float64Array, draws: Draws): ReplicateLoop {
  const { replicates, seed } = draws;
  return {
    count: replicates,
    width,
    draw(index) {
      try {
        return draw(new Random(seed, streams.replicate, index));
      } catch (error) {
        if (error instanceof EstimatorFailure) return new Float64Array(width).fill(NaN);
        throw error;
      }
    },
  };
}

/** The statistic of each replicate; NaN where an estimator fails. */
export function drawReplicates(model: Pick<NullModel, 'prepare'>, draws: Draws): Float64Array {
  return runLoop(loopOf(1, model.prepare(), draws));
}

/**
 * The same for `width` statistics of each replicate, with one array for each statistic. `draw` writes them into `out`,
 * which starts as zeros, and may keep nothing from one call to the next.
 */
export function drawJointReplicates(
  width: number,
  draw: (random: Random, out: Float64Array) => void,
  draws: Draws,
): Float64Array[] {
  const out = new Float64Array(width);
  const drawAll = (random: Random): Float64Array => {
    draw(random, out.fill(0));
    return out;
  };
  const drawn = runLoop(loopOf(width, drawAll, draws));
  return columnsOf({ values: drawn, n: draws.replicates, k: width });
}

/** A replicate that equals the observed value but for rounding counts as extreme. */
function extremeTest({ statistic, law }: Observed): (replicate: number) => boolean {
  const [side, rounding] = [law.tail === 'upper' ? 1 : -1, 1e-9 * Math.max(1, Math.abs(statistic))];
  return (replicate) => side * (replicate - statistic) >= -rounding;
}

export interface ReplicatePValue {
  pValue: number;
  /** The replicates that did not fail, and the smallest p-value that they could give. */
  used: number;
  floor: number;
}

/** p = (1 + extreme)/(B + 1), where B leaves out the replicates that failed. */
export function replicatePValue(observed: Observed, replicates: Float64Array): ReplicatePValue {
  const isExtreme = extremeTest(observed);
  let extreme = 0;
  let used = 0;
  for (let i = 0; i < replicates.length; i++) {
    if (!Number.isNaN(replicates[i])) used++;
    if (isExtreme(replicates[i])) extreme++;
  }
  if (used === 0) throw new EstimatorFailure({ code: 'every-replicate-failed' });
  return { pValue: (1 + extreme) / (used + 1), used, floor: pValueFloor(used) };
}

/** Whether p ≤ alpha. It stops as soon as too many replicates are extreme, which spares most of a simulation. */
export function rejects(observed: Observation, alpha: number, calibration: Calibration): boolean {
  const { method, replicates } = calibration;
  if (method === 'asymptotic') return lawPValue(observed, calibration) <= alpha;
  const isExtreme = extremeTest(observed);
  let extreme = 0;
  const isHopeless = (statistic: number): boolean => isExtreme(statistic) && (1 + ++extreme) / (replicates + 1) > alpha;
  const drawn = runAlone(loopOf(1, observed.nulls[method].prepare(), calibration), isHopeless);
  return replicatePValue(observed, drawn).pValue <= alpha;
}
