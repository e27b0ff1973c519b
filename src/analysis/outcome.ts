import type { Finding, Json, ToldNote } from '../common/note';
import { listed } from '../common/words';
import { lazy } from '../engine/numeric/memo';
import { assessmentOf, bareAssessment } from '../engine/tests/framework/compute-test';
import type { Assessment } from '../engine/tests/framework/test';
import type { ModelFinding } from '../engine/tests/shared/model-findings';
import { nullFigure } from '../questions/shared/figures/null-distribution';
import { publicNote, tellNote } from '../questions/shared/notes';
import { TEST_ALONE } from '../questions/shared/question';
import { scoreInWords } from '../questions/shared/wording';
import type { RepeatedRows } from './data/findings';
import { discountedPValue, withoutSortingArtefacts } from './dependence';
import { withGroupOffers } from './group-offers';
import { calibrationOf, lawBasedPValue, pValueOf, type PValue } from './p-value';
import { picturesOf } from './pictures';
import { isScored, type Request } from './request';
import { chooseTest, datasetSeenBy, inEngine, testDataOf, type ChosenTest } from './run-test';
import { withReplicateThreads } from './threads/replicates';
import type { RunOptions } from './threads/share';
import type { Choice, Dataset, Outcome, Result } from './types';
import { conclude, tellSafeguard, verdictInWords, type Conclusion } from './verdict';
import { weighedNotes } from './weigh-notes';

export interface OutcomeOptions extends RunOptions {
  /** Also make the plots, and the planner's form. */
  figures?: boolean;
  /** Called as soon as there is a verdict, before the plots are made; and with them, before resampling begins. */
  onEarly?(outcome: Outcome): void;
}

export function outcomeOf(request: Request, loaded: Dataset, options: OutcomeOptions): Outcome {
  return inEngine(request, loaded, options.monitor, () => {
    const data = testDataOf(loaded);
    options.monitor?.progress('Computing the test');
    const chosen = chooseTest(request, data);
    const { computed } = chosen;
    const dataset = datasetSeenBy(computed, loaded);
    const calibration = calibrationOf(request, computed);
    const { question, keys } = request;
    const { descriptor } = question;
    const safeguards = chosen.acting.map(({ name }) => name);
    /** Assesses and tells a p-value once, for an outcome with or without its plots. */
    const told = (p: PValue): ((figures?: boolean) => Outcome) => {
      const provisional = p.method !== calibration.method;
      const { pValue, drawn } = p;
      const significance = { calibration, pValue, drawn, rejected: pValue <= keys.alpha };
      const replicated = { request, data, acting: chosen.acting, calibration, significance };
      const full = keys.estimates
        ? withReplicateThreads(replicated, 'Computing the estimates', options, () =>
            assessmentOf(computed, significance),
          )
        : undefined;
      const assessment = full ?? bareAssessment(computed, significance);
      const conclusion = conclude(request, chosen, assessment, p, (test) =>
        provisional ? test.computed.law.pValue(test.computed.statistic) : pValueOf(request, data, test, options).pValue,
      );
      const telling = full ? question.tell(full, { data, keys, significance, safeguards }) : TEST_ALONE;
      const notes = notesOf(request, dataset, chosen, assessment, conclusion, p);
      return (figures) => {
        const pictures = figures && full ? picturesOf(request, loaded, computed, full, telling) : undefined;
        return {
          analysis: request.given,
          result: resultOf(request, dataset, chosen, assessment, conclusion, p, notes),
          story: {
            title: telling.title ?? descriptor.title,
            verdict: verdictInWords(conclusion, assessment, telling, question),
            effect: telling.effect,
            tested: telling.tested,
            counted: telling.counted,
            methodName: methodName(request, chosen),
            symbol: computed.symbol,
            calibration: p.words,
            citation: telling.citation ?? methodChoice(request)?.citation ?? descriptor.citation,
            tables: telling.tables,
            notes,
          },
          plotted: {},
          ...pictures,
          figures: figures ? [...(pictures?.figures ?? []), nullFigure(computed, drawn)] : [],
          sources: { ...dataset.sources, ...(dataset.labels && { labels: dataset.labels.column }) },
          overview: dataset.overview,
          provisional,
        };
      };
    };
    const early = lazy(() => told(lawBasedPValue(computed, calibration)));
    options.onEarly?.(early()());
    if (calibration.method === 'asymptotic') return early()(options.figures);
    if (options.figures) options.onEarly?.(early()(true));
    return told(pValueOf(request, data, chosen, options))(options.figures);
  });
}

/** Where the rows of a subject were found to be alike, that warning is the one to read, and the layout only explains it. */
function withoutRepeatedUnits(notes: Dataset['notes'], found: Finding[]): Finding[] {
  const units = found.filter(warnsOfUnit).flatMap(({ columns }) => columns);
  return notes.map((note) =>
    warnsOfSubject(note) && units.includes(note.subject) ? { ...note, harmless: true } : note,
  );
}

function warnsOfSubject(finding: Finding): finding is Finding & RepeatedRows {
  return finding.code === 'paired-rows' || finding.code === 'repeated-subjects';
}

function warnsOfUnit(finding: Finding): finding is Extract<ModelFinding, { code: 'ignored-unit' }> {
  return finding.code === 'ignored-unit' && !finding.harmless;
}

/** The causes of an inconclusive verdict, then the warnings, then the rest. */
function notesOf(
  request: Request,
  dataset: Dataset,
  { computed, acting }: ChosenTest,
  assessment: Pick<Assessment, 'findings'>,
  conclusion: Conclusion,
  p: PValue,
): ToldNote[] {
  const { question } = request;
  const findings = [
    ...conclusion.findings,
    ...withoutSortingArtefacts(assessment.findings, request, dataset),
    ...p.findings,
    ...withoutRepeatedUnits(dataset.notes, [...conclusion.doubts, ...assessment.findings]),
    ...request.findings,
  ];
  const strength = {
    pValue: computed.law.pValue(computed.statistic),
    discounted: () => discountedPValue(dataset, computed),
    n: computed.n,
    verdict: conclusion.verdict,
  };
  const weighed = withGroupOffers(weighedNotes(findings, strength, question.notes), request, dataset);
  return [
    ...conclusion.doubts.map((doubt) => tellNote(doubt, question.notes)),
    ...weighed.filter(({ kind }) => kind === 'warning'),
    ...acting.map((safeguard) => tellSafeguard(safeguard, question)),
    ...weighed.filter(({ kind }) => kind === 'info'),
  ];
}

function resultOf(
  request: Request,
  dataset: Dataset,
  { computed, acting }: ChosenTest,
  { estimates }: Pick<Assessment, 'estimates'>,
  conclusion: Conclusion,
  p: PValue,
  notes: ToldNote[],
): Result {
  const { question, keys } = request;
  return {
    test: question.descriptor.id,
    method: keys.method,
    score: isScored(request) ? keys.score : null,
    n: computed.n,
    k: dataset.sample.k,
    columns: dataset.columns,
    statistic: computed.statistic,
    df: computed.law.df,
    pValue: p.pValue,
    pValueMethod: p.method,
    asymptoticPValue: computed.law.pValue(computed.statistic),
    replicates: p.used,
    alpha: keys.alpha,
    verdict: conclusion.verdict,
    safeguard: acting[0]?.name ?? null,
    estimates: estimates as Record<string, Json>,
    notes: notes.map(publicNote),
    reading: dataset.reading,
  };
}

function methodChoice({ question, keys }: Request): Choice | undefined {
  const { type } = question.descriptor.keys.find(({ name }) => name === 'method') ?? {};
  return type?.kind === 'choice' ? type.choices.find(({ value }) => value === keys.method) : undefined;
}

export function methodName(request: Request, chosen?: ChosenTest): string {
  const label = methodChoice(request)?.label ?? request.keys.method;
  const guards = chosen?.acting.map(({ name }) => name) ?? [];
  return [
    label,
    ...(isScored(request) ? [scoreInWords(request.keys.score)] : []),
    ...(guards.length > 0 ? [`with the ${listed(guards)} safeguard${guards.length > 1 ? 's' : ''}`] : []),
  ].join(', ');
}
