// The clustered test of a large trial with gaps, against the mixed model of R's lmerTest.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { count, rounded } from '../../src/common/words';
import { Random, streams } from '../../src/engine/numeric/random';
import { times } from '../../src/engine/numeric/vector';
import { markdownTable } from '../markdown-table';
import { FOLDER } from './inputs';
import { timeFile } from './timing';

const SIZES = [1000, 10000, 100000];
const RACED_SIZE = 10000;
const VISITS = 10;
const KEYS = { test: 'repeated', columns: ['score'], subject: 'subject', within: 'visit', by: 'arm' };
const PACKAGES = 'suppressMessages({ library(lmerTest); library(data.table) })';

/** Three arms that drift apart. Each subject has its own level, the noise is Student's (5 df), and a fifth is missing. */
function trialFile(subjects: number): string {
  const file = `${FOLDER}/trial-${subjects}.csv`;
  if (existsSync(file)) return file;
  const random = new Random(1, streams.population);
  const noise = (): number =>
    random.normal() / Math.sqrt(times(5, () => random.normal() ** 2 / 5).reduce((a, b) => a + b));
  const lines = times(subjects, (subject) => {
    const [arm, level] = [subject % 3, 50 + 2 * random.normal()];
    const visits = times(VISITS, Number).filter(() => random.uniform() > 0.2);
    return visits
      .map(
        (visit) =>
          `S${subject},${'abc'[arm]},${visit + 1},${(level + 0.1 * visit * (1 + arm / 10) + noise()).toFixed(3)}\n`,
      )
      .join('');
  });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(file, `subject,arm,visit,score\n${lines.join('')}`);
  return file;
}

/** From the file to the table of terms, with a random intercept, which is the quickest model that it could fit. */
function timeLmerTest(file: string): number | undefined {
  if (spawnSync('Rscript', ['-e', PACKAGES]).status !== 0) return undefined;
  const work = `anova(lmer(score ~ arm * factor(visit) + (1 | subject), fread("${file}")), type = 2)`;
  const script = `${PACKAGES}; cat(median(replicate(3, system.time(${work})[["elapsed"]])))`;
  return Number(execFileSync('Rscript', ['-e', script], { encoding: 'utf8' }));
}

export function clustersTable(): string {
  const timings = SIZES.map((subjects) => timeFile(trialFile(subjects), KEYS, subjects > RACED_SIZE ? 3 : 5));
  const peer = timeLmerTest(trialFile(RACED_SIZE));
  const rows = timings.map(({ seconds, megabytes }, at) => [
    count(SIZES[at]),
    `${rounded(seconds, 2)} s`,
    `${Math.round(megabytes)} MB`,
    at > 0 ? `${rounded(seconds / timings[at - 1].seconds, 2)}×` : '',
    ...(peer && SIZES[at] === RACED_SIZE ? [`${rounded(peer, 2)} s`, `${rounded(peer / seconds, 2)}×`] : ['', '']),
  ]);
  return markdownTable(['Subjects', 'First run', 'Memory', 'Growth', 'lmerTest', 'Faster by'], rows);
}
