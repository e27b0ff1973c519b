import { joinPhrases } from '../../common/input-error';
import { isAtFloor, pValueFloor } from '../../common/limits';
import type { Json, ToldNote } from '../../common/note';
import { plural } from '../../common/words';
import { holm } from '../../engine/calibration/multiplicity';
import { publicNote, tellNote } from '../../questions/shared/notes';
import { splitFigures } from '../../questions/shared/split/figures';
import * as words from '../../questions/shared/split/words';
import type { SplitFinding, Standing, TestedPart } from '../../questions/shared/split/words';
import { LISTED_LINES } from '../../table/table';
import { outcomeOf, type OutcomeOptions } from '../outcome';
import type { Request } from '../request';
import { chooseTest, inEngine, testDataOf } from '../run-test';
import type { Dataset, Outcome, Parts, Reading, Result } from '../types';
import { forEachPart, succeeded, type PartRun, type PartSource } from './parts';

interface Run {
  outcome: Outcome;
  /** The smallest p-value that its rows and its replicates allow. */
  leastPValue: number;
}

type Part = TestedPart & Run;

const LISTED_ROWS = 10;

function runPart(request: Request, dataset: Dataset, options: OutcomeOptions): Run {
  const outcome = outcomeOf(request, dataset, { ...options, onEarly: undefined });
  const { verdict, replicates } = outcome.result;
  const ofRows = (): number => chooseTest(request, testDataOf(dataset)).computed.leastPValue ?? 0;
  const leastPValue = verdict === 'reject' ? inEngine(request, dataset, options.monitor, ofRows) : 0;
  return {
    outcome,
    leastPValue: Math.max(leastPValue, replicates > 0 ? pValueFloor(replicates) : 0),
  };
}

function adjustedParts(runs: { label: string; value: Run }[], alpha: number): Part[] {
  const adjusted = holm(runs.map(({ value }) => value.outcome.result.pValue));
  return runs.map(({ label, value }, i) => {
    const { result, story } = value.outcome;
    const atFloor = isAtFloor(result.pValue, pValueFloor(result.replicates));
    const weakened: Standing = value.leastPValue * runs.length > alpha ? 'out-of-reach' : 'unadjusted';
    return {
      ...value,
      label,
      n: result.n,
      statistic: result.statistic,
      symbol: story.symbol,
      pValue: { pValue: result.pValue, atFloor },
      adjusted: { pValue: adjusted[i], atFloor },
      standing: result.verdict === 'reject' && adjusted[i] > alpha ? weakened : result.verdict,
      verdict: story.verdict,
      notes: story.notes ?? result.notes,
      tables: story.tables,
    };
  });
}

/** "No evidence" speaks for all the parts, so each of them must have been able to give some. */
function verdictOf(parts: readonly Part[], failures: number): Result['verdict'] {
  const has = (...wanted: Standing[]): boolean => parts.some(({ standing }) => wanted.includes(standing));
  return has('reject')
    ? 'reject'
    : failures > 0 || has('inconclusive', 'out-of-reach')
      ? 'inconclusive'
      : 'no-evidence';
}

function findingsOf(runs: PartRun<Run>[], parts: Part[], { column, unlabelledLines }: Parts): SplitFinding[] {
  const failed = runs.filter((run) => 'error' in run);
  const labelsOf = (wanted: Standing): string[] =>
    parts.filter(({ standing }) => standing === wanted).map(({ label }) => label);
  const findings = [...words.labelsBy(failed, ({ error }) => error.message)].map(([message, labels]): SplitFinding => {
    const { phrases, place } = (failed.find(({ error }) => error.message === message) ?? failed[0]).error;
    return {
      code: 'failed-part',
      column,
      labels,
      cause: joinPhrases(phrases),
      fixes: words.fixesForAllParts(place.fixes ?? []),
    };
  });
  const labels = labelsOf('out-of-reach');
  if (labels.length > 0) findings.push({ code: 'parts-out-of-reach', column, labels, parts: parts.length });
  if (labelsOf('reject').length > 0 && labelsOf('reject').length < parts.length) {
    const { result, sources } = parts[0].outcome;
    const factors = result.test === 'groups' && sources.labels !== undefined ? [sources.labels, column] : undefined;
    findings.push({ code: 'parts-not-compared', column, factors });
  }
  if (unlabelledLines.length > 0) findings.push({ code: 'no-part', column, rows: unlabelledLines.length });
  return findings;
}

function readingOf(parts: readonly Part[], lead: Part, { column, unlabelledLines }: Parts): Reading {
  const readings = parts.map(({ outcome }) => outcome.result.reading);
  const { reading } = lead.outcome.result;
  const lines = [...unlabelledLines.slice(0, LISTED_LINES), ...readings.flatMap(({ droppedLines }) => droppedLines)];
  return {
    ...reading,
    droppedRows: readings.reduce((sum, { droppedRows }) => sum + droppedRows, unlabelledLines.length),
    droppedLines: lines.sort((a, b) => a - b).slice(0, LISTED_LINES),
    unusedColumns: reading.unusedColumns.filter(({ name }) => name !== column),
  };
}

function partEstimates(runs: readonly PartRun<Run>[], parts: readonly Part[]): Json[] {
  return runs.map((run): Json => {
    if ('error' in run) return { label: run.label, error: run.error.message };
    const { label, adjusted, standing, outcome } = parts.find((part) => part.label === run.label) as Part;
    const { n, statistic, df, pValue, safeguard, estimates } = outcome.result;
    const verdict = standing === 'unadjusted' ? 'no-evidence' : standing === 'out-of-reach' ? 'inconclusive' : standing;
    return { label, n, statistic, df, pValue, adjustedPValue: adjusted.pValue, verdict, safeguard, estimates };
  });
}

function picturesOf(
  column: string,
  parts: readonly Part[],
  alpha: number,
): Pick<Outcome, 'figures' | 'plotted' | 'farthest'> {
  let rows = 0;
  const drawn = parts.map((part) => {
    const offset = rows;
    rows += Object.keys(part.outcome.plotted).reduce((end, index) => Math.max(end, Number(index) + 1), 0);
    return { ...part.outcome, label: part.label, adjustedPValue: part.adjusted.pValue, offset };
  });
  const figures = splitFigures(column, drawn, alpha);
  const boxes = figures.flatMap((figure) =>
    figure.kind === 'boxes' ? figure.columns.flatMap((each) => each.boxes) : [],
  );
  const shown = new Set(boxes.flatMap((box) => box.rows.map(({ index }) => index)));
  const plotted = drawn.flatMap(({ plotted, offset }) =>
    Object.entries(plotted).map(([index, row]) => [Number(index) + offset, row] as const),
  );
  const farthest = drawn.flatMap((part) => part.farthest ?? []).sort((a, b) => b.distance - a.distance);
  return {
    figures,
    plotted: Object.fromEntries(plotted.filter(([index]) => shown.has(index))),
    farthest: farthest.slice(0, LISTED_ROWS),
  };
}

/** The result's own statistic is that of the part with the smallest p-value, and its p-value is adjusted for all. */
export async function splitOutcome(request: Request, source: PartSource, options: OutcomeOptions): Promise<Outcome> {
  const { alpha } = request.keys;
  const { column } = source.parts;
  const runs = await forEachPart(request, source, options, (part, dataset) => runPart(part, dataset, options));
  const parts = adjustedParts(succeeded(runs), alpha);
  const split = { column, parts, failed: runs.filter((run) => 'error' in run) };
  // Resampled p-values tie at their floor, where the large-sample ones still differ.
  const [lead] = parts.toSorted(
    ({ outcome: { result: a } }, { outcome: { result: b } }) =>
      a.pValue - b.pValue || a.asymptoticPValue - b.asymptoticPValue,
  );
  const { result, story, sources, overview } = lead.outcome;
  const verdict = verdictOf(parts, split.failed.length);
  const told = [
    ...findingsOf(runs, parts, source.parts).map((finding) => tellNote(finding)),
    ...words.splitNotes(split),
  ];
  const notes = ['warning', 'info'].flatMap((kind): ToldNote[] => told.filter((note) => note.kind === kind));
  const leadName = words.partsNamed(column, [lead.label]);
  return {
    analysis: request.given,
    result: {
      ...result,
      n: parts.reduce((sum, { n }) => sum + n, 0),
      pValue: lead.adjusted.pValue,
      asymptoticPValue: Math.min(1, parts.length * result.asymptoticPValue),
      verdict,
      estimates: { parts: partEstimates(runs, parts) },
      notes: notes.map(publicNote),
      reading: readingOf(parts, lead, source.parts),
    },
    story: {
      ...story,
      verdict: words.splitVerdict(split),
      effect: story.effect && `For ${leadName}: ${story.effect}`,
      tested: story.tested ? `${story.tested} at ${leadName}` : leadName,
      calibration: `${story.calibration}, adjusted for ${plural(parts.length, 'part')} by Holm's method`,
      tables: words.splitTables(split),
      notes,
    },
    ...(options.figures ? picturesOf(column, parts, alpha) : { figures: [], plotted: {} }),
    sources: { ...sources, keys: { ...sources.keys, split: column } },
    overview,
    provisional: false,
  };
}
