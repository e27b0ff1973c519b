import { pValueFloor } from '../../common/limits';
import { checkpoint } from '../../common/monitor';
import { lawPValue, type Calibration, type NullModel, type Observation } from '../calibration/observation';
import { EstimatorFailure, settle } from '../numeric/failure';
import { Random, streams } from '../numeric/random';
import { columnsOf } from '../numeric/sample';

type Draws = Pick<Calibration, 'replicates' | 'seed'>;
type Observed = Pick<Observation, 'statistic' | 'law'>;

/** Replicates that may be drawn in any order, and by any thread. */
export interface ReplicateLoop {
  count: number;
  /** How many statistics each replicate gives. */
  width: number;
  draw(index: number): ArrayLike<number>;
}

/** Gives the statistics of all the replicates of a loop, one replicate after another. */
export type LoopRunner = (loop: ReplicateLoop) => Float64Array;

/** Draws in order, on this thread. It stops after the first replicate for which `isEnough` holds. */
function runAlone({ count, width, draw }: ReplicateLoop, isEnough?: (statistic: number) => boolean): Float64Array {
  const drawn = new Float64Array(count * width);
  for (let index = 0; index < count; index++) {
    checkpoint();
    drawn.set(draw(index), index * width);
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
function loopOf(width: number, draw: (random: Random, out: Float64Array) => void, draws: Draws): ReplicateLoop {
  const out = new Float64Array(width);
  return {
    count: draws.replicates,
    width,
    draw: (index) => {
      const outcome = settle(() => draw(new Random(draws.seed, streams.replicate, index), out.fill(0)));
      return outcome instanceof EstimatorFailure ? out.fill(NaN) : out;
    },
  };
}

function loopOfModel(model: Pick<NullModel, 'prepare'>, draws: Draws): ReplicateLoop {
  const draw = model.prepare();
  return loopOf(1, (random, out) => void (out[0] = draw(random)), draws);
}

/** The statistic of each replicate; NaN where an estimator fails. */
export function drawReplicates(model: Pick<NullModel, 'prepare'>, draws: Draws): Float64Array {
  return runLoop(loopOfModel(model, draws));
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
  const drawn = runLoop(loopOf(width, draw, draws));
  return columnsOf({ values: drawn, n: draws.replicates, k: width });
}

/** A replicate that equals the observed value but for rounding counts as extreme. */
function isExtreme({ statistic, law }: Observed, replicate: number): boolean {
  const beyond = law.tail === 'upper' ? replicate - statistic : statistic - replicate;
  return beyond >= -1e-9 * Math.max(1, Math.abs(statistic));
}

export interface ReplicatePValue {
  pValue: number;
  /** The replicates that did not fail, and the smallest p-value that they could give. */
  used: number;
  floor: number;
}

/** p = (1 + extreme)/(B + 1), where B leaves out the replicates that failed. */
export function replicatePValue(observed: Observed, replicates: Float64Array): ReplicatePValue {
  let [extreme, used] = [0, 0];
  for (const replicate of replicates) {
    if (!Number.isNaN(replicate)) used++;
    if (isExtreme(observed, replicate)) extreme++;
  }
  if (used === 0) throw new EstimatorFailure({ code: 'every-replicate-failed' });
  return { pValue: (1 + extreme) / (used + 1), used, floor: pValueFloor(used) };
}

/** Whether p ≤ alpha. It stops as soon as too many replicates are extreme, which spares most of a simulation. */
export function rejects(observed: Observation, alpha: number, calibration: Calibration): boolean {
  const { method, replicates } = calibration;
  if (method === 'asymptotic') return lawPValue(observed, calibration) <= alpha;
  let extreme = 0;
  const isHopeless = (statistic: number): boolean =>
    isExtreme(observed, statistic) && (1 + ++extreme) / (replicates + 1) > alpha;
  const drawn = runAlone(loopOfModel(observed.nulls[method], calibration), isHopeless);
  return replicatePValue(observed, drawn).pValue <= alpha;
}
