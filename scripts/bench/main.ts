// Prints the tables of docs/performance.md. With --large it also runs ten million rows, which needs 3 GB of disk.
import { availableParallelism, cpus } from 'node:os';
import { count, rounded } from '../../src/common/words';
import { markdownTable } from '../markdown-table';
import { formatsTable } from './formats';
import { inputFile } from './inputs';
import { raceJobs, scaleJobs, SCALES, varmaJob, type Job } from './jobs';
import { peerVersions, timeCold, timeCommands, timePeer, timeWarm, type Timing } from './timing';

const seconds = (value: number): string => `${rounded(value, 2)} s`;
const ratio = (value: number): string => `${rounded(value, 2)}×`;
const size = ({ input: { n, k } }: Job): string => `${count(n)} × ${k}`;
const costs = ({ megabytes, cores }: Timing): string[] => [`${Math.round(megabytes)} MB`, cores.toFixed(1)];

function race(withPeers: boolean): number | undefined {
  const peerTimes = raceJobs.map((job) => (withPeers && job.peer ? timePeer(job, job.peer.call) : undefined));
  const rows = raceJobs.map((job, i) => {
    const [warm, cold, theirs] = [timeWarm(job), timeCold(job), peerTimes[i]];
    const both = (show: (timing: Timing) => string): string => `${show(warm)} (${show(cold)})`;
    const against =
      theirs && job.peer
        ? [job.peer.packages, seconds(theirs), both((ours) => ratio(theirs / ours.seconds)), `${job.peer.target}×`]
        : [];
    return [job.name, size(job), both((ours) => seconds(ours.seconds)), ...costs(cold), ...against];
  });
  const head = [
    'Job',
    'Size',
    'Rankwise (first run)',
    'Memory',
    'Threads',
    ...(withPeers ? ['Peer', 'Its time', 'Faster by', 'Aim'] : []),
  ];
  console.log(`${markdownTable(head, rows)}\n`);
  return peerTimes[0];
}

function scale(sizes: number[], freadSeconds?: number): void {
  const timings = sizes.map((n) => scaleJobs(n).map(timeCold));
  const rows = scaleJobs(1e6).map(({ name }, test) => {
    const million = timings[sizes.indexOf(1e6)][test];
    const growth = timings.slice(1).map((each, i) => ratio(each[test].seconds / timings[i][test].seconds));
    const overFread = freadSeconds ? [ratio(million.seconds / freadSeconds)] : [];
    return [
      name,
      ...timings.map((each) => seconds(each[test].seconds)),
      growth.join(', '),
      ...costs(million),
      ...overFread,
    ];
  });
  const head = [
    'Test',
    ...sizes.map((n) => `${count(n)} rows`),
    'Growth',
    'Memory',
    'Threads',
    ...(freadSeconds ? ['Over `fread`'] : []),
  ];
  console.log(`${markdownTable(head, rows)}\n\nMemory, threads and the ratio to fread are for a million rows.\n`);
  console.log(`${varmaJob.name} on ${size(varmaJob)}: ${seconds(timeCold(varmaJob).seconds)}\n`);
}

function startUp(): void {
  const file = inputFile({ n: 100, k: 3 });
  const variants = [['location'], ['sphericity', '--p-value', 'asymptotic'], ['sphericity']];
  const [bare, ...ours] = timeCommands([['-e', '0'], ...variants.map((words) => ['dist/cli.js', ...words, file])]);
  const rows = ours.map((ms, i) => [`\`rankwise ${variants[i].join(' ')}\``, `${Math.round(ms)} ms`, ratio(ms / bare)]);
  console.log(markdownTable(['Command, on 100 × 3', 'Time', `Over bare Node (${Math.round(bare)} ms)`], rows));
}

const versions = peerVersions();
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}.`);
console.log(
  versions
    ? `${versions}.\n`
    : 'Rscript with ICSNP, SpatialNP, fastM and data.table was not found, so only Rankwise is timed.\n',
);
const freadSeconds = race(versions !== undefined);
scale(process.argv.includes('--large') ? SCALES : SCALES.slice(0, -1), freadSeconds);
startUp();
void formatsTable().then((table) => console.log(`\n${table}`));
