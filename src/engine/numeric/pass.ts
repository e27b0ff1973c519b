import { runJob, type Job } from '../../common/parallel';
import { doublesBeside } from '../../common/shared-memory';
import type { Sample } from './sample';
import { copyRows, workspace, type Workspace } from './tile';

/** The rows of one part of a pass. It is fixed, and parts are added in order, so that threads change no digit. */
export const PART_ROWS = 2 ** 14;

/** One pass of the kernel over a sample, in the frame that is in the workspace. */
export interface Pass extends Sample {
  kind: 'signs' | 'curved signs' | 'sum' | 'moments' | 'distances' | 'rows' | 'columns';
  /** Whether the whitener is lower triangular. */
  lower: boolean;
  weights?: Float64Array;
  /** For the last three kinds. The others leave their sums in the workspace. */
  out?: Float64Array;
}

/** A pass with all that another thread needs. */
interface SharedPass extends Pass {
  center: number[];
  matrix: number[];
  /** The totals of each part. */
  partials: Float64Array;
}

export function clearTotals({ totals, nearest }: Workspace): void {
  totals.fill(0);
  nearest.values[1] = Infinity;
}

function passBlock(space: Workspace, pass: Pass, first: number, count: number): void {
  const { kernel, k } = space;
  const { kind, lower, weights, out, n } = pass;
  copyRows(space.rows, pass, first, count);
  if (weights) {
    space.weights.values.set(count === weights.length ? weights : weights.subarray(first, first + count));
    space.weights.values.fill(0, count, count + 7);
  }
  if (kind === 'sum' || kind === 'moments') kernel.addMoments(count, lower, weights !== undefined, kind === 'moments');
  else if (!out) kernel.addSigns(count, lower, kind === 'curved signs', first);
  else if (kind === 'distances') {
    kernel.findDistances(count, lower);
    out.set(space.distances.values.subarray(0, count), first);
  } else if (kind === 'rows') {
    kernel.replaceRows(count, lower, weights !== undefined);
    out.set(space.rows.values.subarray(0, count * k), first * k);
  } else {
    kernel.whitenColumns(count, lower);
    for (let j = 0; j < k; j++) out.set(space.laterRows.values.subarray(j * count, (j + 1) * count), j * n + first);
  }
}

function passPart(space: Workspace, pass: Pass, part: number): void {
  const end = Math.min(pass.n, (part + 1) * PART_ROWS);
  if (!pass.out) clearTotals(space);
  for (let first = part * PART_ROWS; first < end; first += space.blockRows)
    passBlock(space, pass, first, Math.min(space.blockRows, end - first));
}

export const passJob: Job<SharedPass> = {
  name: 'pass over rows',
  run(pass, part) {
    const space = workspace(pass.k);
    space.center.values.set(pass.center);
    space.matrix.values.set(pass.matrix);
    // These passes write as they go, and allocate nothing.
    if (pass.out) return () => passPart(space, pass, part);
    passPart(space, pass, part);
    return () => pass.partials.set(space.totals, part * space.totals.length);
  },
};

export function runPass(space: Workspace, pass: Pass): void {
  const parts = Math.ceil(pass.n / PART_ROWS);
  if (parts <= 1) return passPart(space, pass, 0);
  const partials = doublesBeside(pass.values, pass.out ? 0 : parts * space.totals.length);
  const frame = { center: Array.from(space.center.values), matrix: Array.from(space.matrix.values) };
  runJob(passJob, { ...pass, ...frame, partials }, parts);
  if (!pass.out) addPartials(space, partials);
}

function addPartials(space: Workspace, partials: Float64Array): void {
  const { totals } = space;
  const nearest = totals.length - 2;
  clearTotals(space);
  for (let at = 0; at < partials.length; at += totals.length) {
    for (let i = 0; i < nearest; i++) totals[i] += partials[at + i];
    if (partials[at + nearest + 1] < totals[nearest + 1])
      totals.set(partials.subarray(at + nearest, at + nearest + 2), nearest);
  }
}
