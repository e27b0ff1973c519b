import { limits } from '../../common/limits';
import type { Note } from '../../common/note';
import { count, percent, plural } from '../../common/words';
import { rowsForTarget } from '../../engine/planning/crossing';
import { approximateRows } from '../../engine/planning/sample-size';
import { questionNamed } from '../catalog';
import { checkFields } from '../check-fields';
import { methodName } from '../outcome';
import { parseRequest, type Request } from '../request';
import { inEngine } from '../run-test';
import type { RunOptions } from '../threads/share';
import type { AnalysisKeys, Counting, Population, PowerCurve, StudyDesign } from '../types';
import { countingOf, experimentOf, refuseUnplanned } from './experiment';
import { columnCount, population as populationField } from './fields';
import { simulatePower } from './power';
import { checkTarget } from './run-plan';
import { simulatedLines } from './simulate';

/** Sample sizes to try, as multiples of the approximate one. Those past the first six serve a test that lags. */
const MULTIPLES = [0.25, 0.5, 0.75, 1, 1.3, 1.7, 2.3, 3.2, 4.5, 7, 11, 18];
const ALWAYS_TRIED = 6;
/** The numbers simulated at the approximate size, which keeps a curve to some seconds. */
const BUDGET = 1.5e6;

function scenarioOf(design: StudyDesign): { keys: AnalysisKeys; population: Population } {
  const question = questionNamed(design.test);
  refuseUnplanned(question);
  const { effect, leastColumns } = question.descriptor;
  if (!design.estimated) {
    checkFields(
      { k: design.k, effect: design.effect },
      [
        { ...columnCount, type: { kind: 'number', integer: true, min: leastColumns, max: limits.columns.most } },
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
  const { keys, population } = design.estimated ?? question.test.scenario(design.effect, design.k);
  const checked = checkFields(
    { population: { ...population, density: design.density } },
    [populationField],
    'the study',
  );
  return {
    keys: { ...keys, test: design.test, alpha: design.alpha },
    population: checked.population as unknown as Population,
  };
}

export function designSampleCsv(design: StudyDesign, n: number): string {
  return [...simulatedLines({ population: scenarioOf(design).population, n })].join('');
}

/** Simulates power against n for the rank test and its classical rival, on the same samples. */
export function planStudy(
  design: StudyDesign,
  options: RunOptions & { onCurve?(curve: PowerCurve): void } = {},
): PowerCurve {
  const { keys, population } = scenarioOf(design);
  const rank = parseRequest({ ...keys, score: design.score });
  const { question } = rank;
  const classical = parseRequest({ ...keys, method: question.test.fairRival ?? question.descriptor.classical });
  checkTarget(design.power, design.alpha);
  return inEngine(rank, {}, options.monitor, () => {
    const { n: approximate, least } = approximateRows(experimentOf(rank, population), design.power);
    const anchor = Math.max(approximate, 3 * least);
    const samples = Math.min(1000, Math.max(100, 100 * Math.round(BUDGET / (100 * anchor * population.k))));
    const curve: PowerCurve = {
      ...countingOf(rank, population),
      points: [],
      samples,
      target: design.power,
      rankName: methodName(rank),
      classicalName: methodName(classical),
      sentence: '',
      notes: [],
      done: false,
    };
    const sizes = new Set(
      MULTIPLES.map((multiple) => Math.min(limits.planRows.most, Math.max(least + 1, Math.round(anchor * multiple)))),
    );
    for (const n of sizes) {
      const last = curve.points[curve.points.length - 1];
      if (curve.points.length >= ALWAYS_TRIED && Math.min(last.rank, last.classical) >= design.power) break;
      const powerOf = (request: Request): number => simulatePower(request, population, n, samples, options).power;
      curve.points = [...curve.points, { n, rank: powerOf(rank), classical: powerOf(classical) }];
      options.onCurve?.({ ...curve });
    }
    const step = (curve.equalGroups && curve.groups) || 1;
    const [rankRows, classicalRows] = (['rank', 'classical'] as const).map((test) => {
      const rows = rowsForTarget(
        curve.points.map((point) => ({ n: point.n, power: point[test] })),
        design.power,
      );
      return rows && step * Math.ceil(rows / step);
    });
    const answered = { ...curve, rankRows, classicalRows, done: true };
    return { ...answered, sentence: sentenceOf(answered), notes: notesOf(answered) };
  });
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

function notesOf({ rankRows = Infinity }: PowerCurve): Note[] {
  if (rankRows >= 60) return [];
  const text =
    'The curves use asymptotic p-values, which are rough for so few rows. The resampled test of a real analysis may need a few rows more or fewer.';
  return [{ kind: 'info', code: 'asymptotic-plan', text }];
}
