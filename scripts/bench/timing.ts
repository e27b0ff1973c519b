import { execFileSync, spawnSync } from 'node:child_process';
import { lazy } from '../../src/engine/numeric/memo';
import { times } from '../../src/engine/numeric/vector';
import { bundleScript } from '../bundle-script';
import { inputFile } from './inputs';
import { allJobs, type Job } from './jobs';

export interface Timing {
  seconds: number;
  megabytes: number;
  /** Processor time over elapsed time: how many threads were busy, on average. */
  cores: number;
}

const PEER_PACKAGES =
  'suppressMessages(for (name in c("ICSNP", "SpatialNP", "fastM", "data.table")) library(name, character.only = TRUE))';

const runner = lazy(() => bundleScript('scripts/bench/timed-job.ts'));

function middle<T>(items: T[], size: (item: T) => number): T {
  return items.toSorted((a, b) => size(a) - size(b))[items.length >> 1];
}

function runsOf(job: Job, repeats: number): Timing[] {
  const index = allJobs.findIndex(({ name, input }) => name === job.name && input.n === job.input.n);
  const args = [runner(), String(index), inputFile(job.input), String(repeats)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Timing[];
}

/** The median of three runs, each the first in a new process, which includes compiling its hot loops. */
export function timeCold(job: Job): Timing {
  return middle(
    times(job.input.n > 1e6 ? 1 : 3, () => runsOf(job, 1)[0]),
    ({ seconds }) => seconds,
  );
}

/** The median of several runs in one process, as for R. */
export function timeWarm(job: Job): Timing {
  return middle(runsOf(job, job.input.n < 1e6 ? 7 : 3), ({ seconds }) => seconds);
}

/** The versions of R and of the peers, if all are installed. */
export function peerVersions(): string | undefined {
  const list =
    'names <- c("base", "ICS", "ICSNP", "SpatialNP", "fastM", "data.table"); cat(paste(names, sapply(names, function(n) format(packageVersion(n)))), sep = ", ")';
  const { status, stdout } = spawnSync('Rscript', ['-e', `${PEER_PACKAGES}; ${list}`], { encoding: 'utf8' });
  return status === 0 ? stdout.replace('base', 'R') : undefined;
}

/** The median seconds of three runs in one R process, from file to result; of one run, where that takes over 5 s. */
export function timePeer({ input }: Job, call: string): number {
  const once = `function() system.time({ X <- as.matrix(fread("${inputFile(input)}")); ${call} })[["elapsed"]]`;
  const script = `${PEER_PACKAGES}; once <- ${once}; first <- once(); cat(if (first > 5) first else median(c(first, once(), once())))`;
  return Number(execFileSync('Rscript', ['-e', script], { encoding: 'utf8' }));
}

/** The median milliseconds of each command, from its launch to its end. They take turns, to share any drift. */
export function timeCommands(commands: string[][]): number[] {
  // Extra certificates slow every start of Node alike, which would flatter a ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const rounds = times(21, () =>
    commands.map((args) => {
      const started = performance.now();
      execFileSync(process.execPath, args, { env });
      return performance.now() - started;
    }),
  );
  return commands.map((_, c) => middle(rounds, (round) => round[c])[c]);
}
