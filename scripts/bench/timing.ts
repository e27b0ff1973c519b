import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { lazy } from '../../src/engine/numeric/memo';
import { median } from '../../src/engine/numeric/quantiles';
import { times } from '../../src/engine/numeric/vector';
import { bundleScript } from '../bundle-script';
import { FOLDER, inputFile, type Input } from './inputs';
import type { Job } from './jobs';

export interface Timing {
  /** From launch to exit. */
  whole: number;
  /** The same, less the start-up of `--version`. */
  seconds: number;
  megabytes: number;
  bareNode: number;
}

const COMMAND = ['--require', './scripts/bench/peak-memory.cjs', 'dist/cli.js'];

const middle = (numbers: number[]): number => median(Float64Array.from(numbers));

function launch(args: string[]): { seconds: number; megabytes: number } {
  // Extra certificates slow every start of Node alike, which would flatter a ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(stderr) };
}

export function timeJob({ input, keys }: Job, flags: string[] = []): Timing {
  const cells = input.n * input.k;
  return timeFile(inputFile(input), keys, cells > 1e7 ? 1 : cells > 1e6 ? 3 : 11, flags);
}

/** The medians of some runs, each in a new process. They take turns with what they are held against, to share any drift. */
export function timeFile(file: string, keys: object, runs: number, flags: string[] = []): Timing {
  const saved = `${FOLDER}/job.rankwise.json`;
  writeFileSync(saved, JSON.stringify({ version: 1, file: resolve(file), ...keys }));
  const rounds = times(runs, () => ({
    bare: launch(['-e', '0']),
    version: launch([...COMMAND, '--version']),
    job: launch([...COMMAND, 'run', saved, '--json', ...flags]),
  }));
  return {
    whole: middle(rounds.map(({ job }) => job.seconds)),
    seconds: middle(rounds.map(({ job, version }) => job.seconds - version.seconds)),
    megabytes: middle(rounds.map(({ job }) => job.megabytes)),
    bareNode: middle(rounds.map(({ bare }) => bare.seconds)),
  };
}

const estimatorScript = lazy(() => bundleScript('scripts/bench/timed-estimator.ts'));

export function timeEstimator(index: number, input: Input): number {
  const args = [estimatorScript(), String(index), inputFile(input)];
  return middle(times(5, () => Number(execFileSync(process.execPath, args, { encoding: 'utf8' }))));
}
