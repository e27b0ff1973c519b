// The clustered test of repeated measures, as the default analysis comes to it.

import { parseRequest } from '../../src/analysis/request';
import { count } from '../../src/common/words';
import { columnScore } from '../../src/engine/inference/comparisons/method';
import { clusteredTest } from '../../src/engine/inference/model/clustered-test';
import { attempt } from '../../src/engine/numeric/failure';
import { Memo } from '../../src/engine/numeric/memo';
import { Random, streams } from '../../src/engine/numeric/random';
import type { Labels } from '../../src/engine/numeric/sample';
import { sum, times } from '../../src/engine/numeric/vector';
import { largeSampleSignificance } from '../../src/engine/tests/framework/compute-test';
import type { TestData } from '../../src/engine/tests/framework/test';
import { repeated } from '../../src/engine/tests/repeated';
import type { RepeatedKeys } from '../../src/engine/tests/repeated/summary';
import { keptModel } from '../../src/engine/tests/repeated/visit-model';
import { markdownTable } from '../markdown-table';
import { percentage, samplesFor, spans, type Cell } from './measure';
import { NOISES, type Noise } from './model-samples';

const VISITS = 6;
const [LEVEL_SAMPLES, FEWER_SAMPLES] = [1000, 400];
const TERMS = ['visit', 'arm', 'arm:visit'];

interface Trial {
  arms: number[];
  noise: Noise;
  /** The chance of leaving for good before each later visit. */
  dropout: number;
  /** The centre in an arm at a visit. */
  center(arm: number, visit: number): number;
}

/** Each subject has its own level, which wanders. The first two of each arm stay, so that every term can be tested. */
function drawTrial({ arms, noise, dropout, center }: Trial, random: Random): TestData {
  const subjects = arms.flatMap((size, arm) => times(size, (place) => ({ arm, stays: place < 2 })));
  const rows = subjects.flatMap(({ arm, stays }, subject) => {
    let [level, count] = [noise(random), 1];
    while (count < VISITS && (stays || random.uniform() >= dropout)) count++;
    return times(count, (visit) => {
      level += 0.3 * noise(random);
      return { subject, arm, visit, y: center(arm, visit) + level + noise(random) };
    });
  });
  const labels = (column: 'subject' | 'arm' | 'visit', levels: number): Labels => ({
    column,
    names: times(levels, String),
    codes: Int32Array.from(rows, (row) => row[column]),
  });
  const sample = { values: Float64Array.from(rows, ({ y }) => y), n: rows.length, k: 1 };
  const visits = {
    sample,
    measures: ['y'],
    subjects: { ...labels('subject', subjects.length), columns: ['subject'] },
    within: [labels('visit', VISITS)],
    between: arms.length > 1 ? [labels('arm', arms.length)] : [],
  };
  return { sample, columns: ['y'], design: { visits }, fits: new Memo() };
}

/** The mean of `judge` over many trials. Those with the same arms share their noise. */
function meanOverTrials(trial: Trial, judge: (data: TestData, keys: RepeatedKeys) => number, samples: number): number {
  const { keys } = parseRequest({ test: 'repeated' });
  const values = times(samplesFor(samples), (index) =>
    attempt(() => judge(drawTrial(trial, new Random(sum(trial.arms), streams.population, index)), keys)),
  ).filter((value) => value !== undefined);
  return sum(values) / values.length;
}

function rejectionRate(trial: Trial, term: number, samples: number): number {
  const rejects = (data: TestData, keys: RepeatedKeys): number => {
    const model = keptModel(data, keys);
    const { law, statistic } = clusteredTest(model, model.terms[term], columnScore(keys));
    return Number(law.pValue(statistic) <= keys.alpha);
  };
  return meanOverTrials(trial, rejects, samples);
}

/** Whether every interval of the differences in change holds zero. */
function holdsZero(data: TestData, keys: RepeatedKeys): number {
  const computed = repeated.run(data, keys, ['clustered']);
  const { differences = [] } = computed.assess(largeSampleSignificance(computed, keys.alpha)).estimates;
  return Number(differences.every(({ interval: [low, high] }) => (low ?? 0) <= 0 && (high ?? 0) >= 0));
}

export function visitStudy(cell: Cell): string {
  const rows = [
    [5, 5],
    [8, 16],
  ].map((arms) => {
    const figures = Object.entries(NOISES).map(([tails, noise]) => {
      const name = `visits ${arms.join()} ${tails}`;
      const trial = (center: Trial['center']): Trial => ({ arms, noise, dropout: 0.08, center });
      const levels = TERMS.map((term, t) => {
        const others = trial((arm, visit) => (term === 'arm' ? 0 : 2 * arm) + (term === 'visit' ? 0 : 0.4 * visit));
        return cell(`${name} ${term}`, () => rejectionRate(others, t, LEVEL_SAMPLES));
      });
      const covered = cell(`${name} intervals`, () =>
        meanOverTrials(
          trial(() => 0),
          holdsZero,
          FEWER_SAMPLES,
        ),
      );
      return [...levels, covered];
    });
    return [arms.join(' and '), ...spans(figures)];
  });
  const rising: Trial = {
    arms: [12],
    noise: NOISES.normal,
    dropout: 0,
    center: (_, visit) => (2 * visit) / (VISITS - 1),
  };
  const power = cell('visits power', () => rejectionRate(rising, 0, FEWER_SAMPLES));
  return `### With dropouts, or few subjects

These figures are for the \`clustered\` safeguard, on two arms and ${VISITS} visits, in ${count(LEVEL_SAMPLES)} samples with normal, t:3 or log-normal noise. Each subject's level wanders, and 8% of the subjects leave at random
before each visit. The last column shows how often the 95% intervals of all the \`differences\` cover the truth at once, in ${FEWER_SAMPLES} samples.

${markdownTable(['Subjects', ...TERMS.map((term, t) => `${t === 0 ? 'Level: ' : ''}\`${term}\``), 'Intervals'], rows)}

In 12 subjects at ${VISITS} visits, a steady change of twice the errors' scale is found in ${percentage(power)}% of ${FEWER_SAMPLES} samples.`;
}
