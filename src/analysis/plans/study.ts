import { limits } from '../../common/limits';
import { count, percent, plural } from '../../common/words';
import type { PlanFinding } from '../../questions/shared/notes/plans';
import { approximateRows, rowsForTarget } from '../../engine/planning/sample-size';
import { questionNamed } from '../catalog';
import { checkFields } from '../check-fields';
import { methodName } from '../outcome';
import { parseRequest, type Request } from '../request';
import { inEngine } from '../run-test';
import type { RunOptions } from '../threads/share';
import type { AnalysisKeys, Counting, Population, PowerCurve, StudyDesign } from '../types';
import { withTails } from './follow-up';
import { countingOf, experimentOf, refuseUnplanned } from './experiment';
import { columnCountField, population as populationField } from './fields';
import { checkTarget, planNotes, simulatePower } from './run-plan';
import { sampleLines } from './simulate';

/** Sample sizes to try, as multiples of the approximate one. Those past the first six serve a test that lags. */
const MULTIPLES = [0.25, 0.5, 0.75, 1, 1.3, 1.7, 2.3, 3.2, 4.5, 7, 11, 18];
const ALWAYS_TRIED = 6;
/** The numbers simulated at the approximate size, which keeps a curve to some seconds. */
const BUDGET = 1.5e6;
const MOST_SAMPLES = 800;
/** Below this size, up to so many more points are simulated at the answer. */
const [SMOOTH_SIZE, CONFIRMATIONS] = [40, 3];
/** So few rows say little about the effect or the spread. */
const SMALL_PILOT = 15;

function scenarioOf(design: StudyDesign): { keys: AnalysisKeys; population: Population } {
  const question = questionNamed(design.test);
  refuseUnplanned(question);
  const { effect, leastColumns } = question.descriptor;
  if (!design.estimated) {
    checkFields(
      { k: design.k, effect: design.effect },
      [
        { ...columnCountField, type: { kind: 'number', integer: true, min: leastColumns, max: limits.columns.most } },
        {
          name: 'effect',
          help: effect.help,
          type: { kind: 'number', min: effect.min, max: effect.max },
          required: true,
        },
      ],
      'the study',
    );
  }
  const scenario = design.estimated ?? question.test.scenario(design.effect, design.k);
  const { pilot, ...modelled } = scenario.population as Partial<Population>;
  const { clusterSize: size = 1, clusterCorrelation: correlation = 0, density } = design;
  const clustered = size !== 1 && !pilot && question.descriptor.keys.some(({ name }) => name === 'cluster');
  const given = { ...modelled, density, ...(clustered && { clusters: { size, correlation } }) };
  const population = checkFields({ population: given }, [populationField], 'the study')
    .population as unknown as Population;
  return {
    keys: { ...scenario.keys, test: design.test, alpha: design.alpha },
    population: pilot ? { ...population, pilot } : design.estimated ? withTails(population, density) : population,
  };
}

export function designSampleCsv(design: StudyDesign, n: number): string {
  return [...sampleLines(scenarioOf(design).population, n)].join('');
}

/** Simulates power against n for the default rank test and its classical rival, on the same samples. */
export function planStudy(
  design: StudyDesign,
  options: RunOptions & { onCurve?(curve: PowerCurve): void } = {},
): PowerCurve {
  const { keys, population } = scenarioOf(design);
  const rank = parseRequest({ ...keys, score: design.score });
  const { question } = rank;
  const classical = parseRequest({ ...keys, method: question.test.fairRival ?? question.descriptor.classical });
  const target = design.power;
  checkTarget(target, design.alpha);
  return inEngine(rank, {}, options.monitor, () => {
    const experiment = experimentOf(rank, population, true);
    const { n: approximate, least, most } = approximateRows(experiment, target);
    const anchor = Math.max(approximate, 2 * least);
    const numbers = anchor * experiment.rowsPerUnit * population.k;
    const samples = Math.min(MOST_SAMPLES, Math.max(100, 100 * Math.round(BUDGET / (100 * numbers))));
    const curve: PowerCurve = {
      ...countingOf(rank, population),
      points: [],
      samples,
      target,
      rankName: methodName(rank),
      classicalName: methodName(classical),
      sentence: '',
      notes: [],
      done: false,
    };
    const step = (curve.equalGroups && curve.groups) || 1;
    const inWholeGroups = (n: number): number =>
      step * Math.min(Math.floor(most / step), Math.ceil(Math.max(least, n) / step));
    const addPoint = (n: number): void => {
      if (curve.points.some((point) => point.n === n)) return;
      const powerOf = (request: Request): number =>
        simulatePower({ request, population, samples, asRun: true }, n, options).power;
      const point = { n, rank: powerOf(rank), classical: powerOf(classical) };
      curve.points = [...curve.points, point].sort((a, b) => a.n - b.n);
      options.onCurve?.({ ...curve });
    };
    const sizeFor = (test: 'rank' | 'classical'): number | undefined => {
      const powers = curve.points.map((point) => ({ n: point.n, power: point[test] }));
      const rows = rowsForTarget(powers, target);
      return rows && inWholeGroups(rows);
    };
    for (const [tried, multiple] of MULTIPLES.entries()) {
      if (tried >= ALWAYS_TRIED && sizeFor('rank') && sizeFor('classical')) break;
      addPoint(inWholeGroups(Math.round(anchor * multiple)));
    }
    // In small samples the power rises in steps, so a size read off the curve is itself simulated.
    for (let round = 0; round < CONFIRMATIONS; round++) {
      const size = sizeFor('rank');
      if (size && size < SMOOTH_SIZE) addPoint(size);
    }
    const answered = { ...curve, rankRows: sizeFor('rank'), classicalRows: sizeFor('classical'), done: true };
    return { ...answered, sentence: sentenceOf(answered), notes: planNotes(pilotFindings(population, curve)) };
  });
}

function pilotFindings({ pilot }: Population, { unit }: Counting): PlanFinding[] {
  const rows = pilot && Math.min(...pilot.map((group) => group.length));
  return rows && rows < SMALL_PILOT ? [{ code: 'small-pilot', rows, unit, grouped: pilot.length > 1 }] : [];
}

/** Such as "90 rows in all, 45 in each of 2 groups". */
function sizeInWords(n: number, { unit, groups, equalGroups }: Counting): string {
  if (!groups) return plural(n, unit);
  const split = equalGroups ? `${count(Math.ceil(n / groups))} in each of` : 'shared as now among';
  return `${plural(n, unit)} in all, ${split} ${groups} groups`;
}

function sentenceOf(curve: PowerCurve): string {
  const { rankRows, classicalRows, target, points, unit } = curve;
  const most = count(points[points.length - 1].n);
  if (!rankRows) return `The rank test does not reach ${percent(target)} power by ${most} ${unit}s.`;
  const need = `For ${percent(target)} power the rank test needs about ${sizeInWords(rankRows, curve)}`;
  if (!classicalRows) return `${need}. The classical test does not get there by ${most}.`;
  const ratio = classicalRows / rankRows;
  if (ratio > 0.93 && ratio < 1.07) return `${need}, and the classical test about as many (${count(classicalRows)}).`;
  return `${need}. The classical test needs ${ratio.toFixed(ratio < 1.2 ? 2 : 1)} times as many ${unit}s (${count(classicalRows)}).`;
}
