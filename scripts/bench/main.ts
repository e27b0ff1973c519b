// Prints the tables of docs/performance.md that are named, or all. With --write it also puts them into the page.
import { readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { count, rounded } from '../../src/common/words';
import { markdownTable } from '../markdown-table';
import { writePage } from '../write-page';
import { clustersTable } from './clusters';
import { estimators } from './estimators';
import { formatsTable } from './formats';
import type { Input } from './inputs';
import { otherJobs, raceJobs, scaleJobs, smallJobs, type Peer } from './jobs';
import { packagesTable } from './packages';
import { peerVersions, timeFread, timePeer } from './peers';
import { timeEstimator, timeJob } from './timing';

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const versions = peerVersions();

const seconds = (value: number): string => `${rounded(value, 2)} s`;
const ratio = (value: number): string => `${rounded(value, 2)}×`;
const memory = (megabytes: number): string => `${Math.round(megabytes)} MB`;
const size = ({ n, k }: Input): string => `${count(n)} × ${k}`;

const PAGE = 'docs/performance.md';

/** The cells that set a time against that of the same job in R. */
function againstPeer(ours: number, input: Input, { packages, call }: Peer): string[] {
  if (!versions) return [];
  const theirs = timePeer(input, call);
  return [packages, seconds(theirs), ratio(theirs / ours)];
}
const PEER_HEAD = versions ? ['R package', 'Its time', 'Faster by'] : [];

function raceTable(): string {
  const rows = raceJobs.map((job) => {
    const [alone, whole] = [{ ...job, keys: { ...job.keys, estimates: false } }, job].map(
      (each) => timeJob(each).seconds,
    );
    return [job.name, size(job.input), seconds(whole), seconds(alone), ...againstPeer(alone, job.input, job.peer)];
  });
  return markdownTable(['Test', 'Size', 'Whole result', 'Test alone', ...PEER_HEAD], rows);
}

function estimatorTable(): string {
  const rows = estimators.map(({ name, input, peer }, j) => {
    const ours = timeEstimator(j, input);
    return [name, size(input), seconds(ours), ...againstPeer(ours, input, peer)];
  });
  return markdownTable(['Estimator', 'Size', 'First run', ...PEER_HEAD], rows);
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

/** Its files take 4 GB of disk. */
function growthTable(): string {
  const sizes = [1e5, 1e6, 1e7];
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
    return [job.name, size(job.input), seconds(whole), seconds(bareNode), ratio(whole / bareNode)];
  });
  return markdownTable(['Test', 'Size', 'Launch to exit', 'Bare Node', 'Over bare Node'], rows);
}

function otherTable(): string {
  const rows = otherJobs.map((job) => {
    const timing = timeJob(job);
    return [job.name, size(job.input), seconds(timing.seconds), memory(timing.megabytes)];
  });
  return markdownTable(['Test', 'Size', 'First run', 'Memory'], rows);
}

const tables: Record<string, () => string | Promise<string>> = {
  race: raceTable,
  million: millionTable,
  small: smallTable,
  growth: growthTable,
  other: otherTable,
  estimators: estimatorTable,
  clusters: clustersTable,
  formats: formatsTable,
  packages: packagesTable,
};

async function main(): Promise<void> {
  if (positionals.some((name) => !(name in tables)))
    throw new Error(`The tables are ${Object.keys(tables).join(', ')}.`);
  const peers = versions ?? 'R was not timed, as Rscript lacks ICSNP, SpatialNP, fastM or data.table';
  await show(
    'machine',
    `${cpus()[0]?.model} with ${availableParallelism()} cores, and Node ${process.versions.node}. ${peers}.`,
  );
  for (const name of positionals.length > 0 ? positionals : Object.keys(tables)) await show(name, await tables[name]());
}

async function show(name: string, text: string): Promise<void> {
  console.log(`${text}\n`);
  if (!values.write) return;
  const place = new RegExp(`(?<=<!-- measured: ${name} -->)[^]*?(?=<!-- end -->)`);
  await writePage(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(place, () => `\n\n${text}\n\n`),
  );
}

void main();
