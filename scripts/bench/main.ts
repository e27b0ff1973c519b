// Prints the tables of docs/performance.md: all, or those named. With --large it also runs ten million rows, which
// needs 4 GB of disk.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { count, rounded } from '../../src/common/words';
import { markdownTable } from '../markdown-table';
import { clustersTable } from './clusters';
import { estimators } from './estimators';
import { formatsTable } from './formats';
import type { Input } from './inputs';
import { otherJobs, raceJobs, scaleJobs, smallJobs, type Peer } from './jobs';
import { packagesTable } from './packages';
import { peerVersions, timeFread, timePeer } from './peers';
import { timeEstimator, timeJob } from './timing';

const { values, positionals } = parseArgs({ options: { large: { type: 'boolean' } }, allowPositionals: true });
const versions = peerVersions();

const seconds = (value: number): string => `${rounded(value, 2)} s`;
const ratio = (value: number): string => `${rounded(value, 2)}×`;
const memory = (megabytes: number): string => `${Math.round(megabytes)} MB`;
const size = ({ n, k }: Input): string => `${count(n)} × ${k}`;

function raceTable(
  head: string,
  jobs: { name: string; input: Input; peer: Peer }[],
  time: (j: number) => number,
): string {
  const rows = jobs.map(({ name, input, peer }, j) => {
    const [ours, theirs] = [time(j), versions && timePeer(input, peer.call)];
    const against = theirs ? [peer.packages, seconds(theirs), ratio(theirs / ours), `${peer.aim}×`] : [];
    return [name, size(input), seconds(ours), ...against];
  });
  return markdownTable(
    [head, 'Size', 'First run', ...(versions ? ['Peer', 'Its time', 'Faster by', 'Aim'] : [])],
    rows,
  );
}

function millionTable(): string {
  const [one, two] = versions ? [1, 2].map((threads) => timeFread({ n: 1e6, k: 10 }, threads)) : [];
  const rows = scaleJobs(1e6).map((job) => {
    const [all, alone] = [timeJob(job), timeJob(job, ['--threads', '1'])];
    const gain = ratio(alone.seconds / all.seconds);
    const overFread = one ? [ratio(all.seconds / one)] : [];
    return [job.name, seconds(all.seconds), memory(all.megabytes), ...overFread, seconds(alone.seconds), gain];
  });
  const head = ['Test', 'First run', 'Memory', ...(one ? ['Over `fread`'] : []), 'On one thread', 'Gain of threads'];
  const fread = one ? `\n\n\`fread\` takes ${seconds(one)} on one thread, and ${seconds(two)} on two.` : '';
  return markdownTable(head, rows) + fread;
}

function growthTable(): string {
  const sizes = [1e5, 1e6, ...(values.large ? [1e7] : [])];
  const bySize = sizes.map((n) => scaleJobs(n).map((job) => timeJob(job).seconds));
  const rows = scaleJobs(1e6).map(({ name }, test) => {
    const own = bySize.map((each) => each[test]);
    return [name, seconds(own[0]), ...own.slice(1).map((time, i) => ratio(time / own[i]))];
  });
  return markdownTable(
    ['Test', `${count(sizes[0])} rows`, ...sizes.slice(1).map((n) => `Growth to ${count(n)}`)],
    rows,
  );
}

function smallTable(): string {
  const rows = smallJobs.map((job) => {
    const { whole, bareNode } = timeJob(job);
    return [job.name, size(job.input), seconds(whole), seconds(bareNode), ratio(whole / bareNode), `${job.aim}×`];
  });
  return markdownTable(['Test', 'Size', 'Launch to exit', 'Bare Node', 'Over bare Node', 'Aim'], rows);
}

function otherTable(): string {
  const rows = otherJobs.map((job) => {
    const timing = timeJob(job);
    return [job.name, size(job.input), seconds(timing.seconds), memory(timing.megabytes)];
  });
  return markdownTable(['Test', 'Size', 'First run', 'Memory'], rows);
}

const tables: Record<string, () => string | Promise<string>> = {
  race: () => raceTable('Test', raceJobs, (j) => timeJob(raceJobs[j]).seconds),
  million: millionTable,
  small: smallTable,
  growth: growthTable,
  other: otherTable,
  estimators: () => raceTable('Estimator', estimators, (j) => timeEstimator(j, estimators[j].input)),
  clusters: clustersTable,
  formats: formatsTable,
  packages: packagesTable,
};

async function main(): Promise<void> {
  if (positionals.some((name) => !(name in tables)))
    throw new Error(`The tables are ${Object.keys(tables).join(', ')}.`);
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}.`);
  console.log(
    `${versions ?? 'Rscript with ICSNP, SpatialNP, fastM and data.table was not found, so only Rankwise is timed'}.`,
  );
  for (const name of positionals.length > 0 ? positionals : Object.keys(tables))
    console.log(`\n${await tables[name]()}`);
}

void main();
