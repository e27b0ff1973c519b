import { MOST_PAIRED_GROUPS } from '../../inference/comparisons/between-groups';
import { comparedPairs, leadingComparison } from '../../inference/comparisons/method';
import { ModelEstimates } from '../../inference/model/level-estimates';
import { namedTerm } from '../../inference/model/terms';
import { checkAssumptions, type AssumedOfRows } from '../diagnostics/assumptions';
import { logKeys } from '../diagnostics/screening';
import type { Visits } from '../framework/design';
import type { TestData, Significance } from '../framework/test';
import {
  clusteredFit,
  loneDifference,
  modelComparisons,
  powerlessFinding,
  type ClusteredAnalysis,
} from '../shared/clustered';
import { termResults } from '../shared/terms';
import { dropoutFindings } from './dropouts';
import { hiddenFactor, loneChange, otherTerm } from './findings';
import { followUp, groupProfiles, namedProfiles, profileLayout, visitProfiles, type ProfileLayout } from './profiles';
import {
  changesOfGroups,
  chosenChanges,
  foundRoles,
  namedChanges,
  type ChangeSummary,
  type GroupGap,
  type RepeatedAssessment,
  type RepeatedKeys,
} from './summary';
import type { Change } from './values';
import { measureColumns } from './visit-model';

/** What the clustered test hands on. With `plain`, its own p-value is that of the last term. */
interface VisitRun {
  visits: Visits;
  analysis: ClusteredAnalysis;
  plain: boolean;
}

/** The assessment of the clustered test. */
export function assessVisits(
  data: TestData,
  keys: RepeatedKeys,
  run: VisitRun,
  significance: Significance,
): RepeatedAssessment {
  const { visits, analysis, plain } = run;
  const { model, tests } = analysis;
  const { alpha } = keys;
  const columns = measureColumns(visits);
  const { fit, fitted, findings } = clusteredFit(analysis, keys, columns);
  const pValues = tests.map(({ law, statistic }) => law.pValue(statistic));
  const terms = termResults(tests, pValues).map((term) => ({
    ...term,
    safeguard: needsSafeguard(keys, plain) ? 'clustered' : null,
  }));
  const layout = profileLayout(visits);
  const summary = summaryOf(data, keys, run, layout, fit);
  const { differences: levelDifferences, ...levels } = fit.all();
  const found = foundRoles(terms, summary.roles, alpha);
  const plainest = summary.gaps.length > 0 ? summary.gaps.reduce((a, b) => (b.pValue < a.pValue ? b : a)) : undefined;
  const ofChanges = plain ? loneChange(summary, found, plainest, alpha) : undefined;
  const lone =
    ofChanges && (found.size > 0 || ofChanges.doubt || ofChanges.findings.length > 0)
      ? ofChanges
      : loneDifference(analysis, levelDifferences, significance, alpha);
  if (!found.has('level') || found.has('interaction')) delete summary.levelGap;
  const doubt =
    (plain ? otherTerm(terms, alpha) : undefined) ??
    lone.doubt ??
    powerlessFinding(findings, significance) ??
    hiddenFactor(data, keys, significance);
  const assumed: AssumedOfRows = {
    skewed: { consequence: 'shifts-fitted-centers', harmless: true, logs: logKeys(visits.sample, keys) },
    ties: { consequence: 'rough-intervals', harmless: true },
    moments: analysis.score ? undefined : { consequence: 'drive-means', order: 3, weighed: terms.length > 1 },
  };
  const complete = data.design?.repeated && !data.design.visits;
  return {
    estimates: {
      terms,
      occasions: layout.occasions.names,
      profiles: complete ? namedProfiles(groupProfiles(data, keys)) : visitProfiles(visits, layout, keys),
      ...namedChanges(summary),
      levelDifferences,
      ...levels,
    },
    doubt,
    findings: [
      ...lone.findings,
      ...findings.filter((finding) => finding !== doubt),
      ...dropoutFindings(visits),
      ...checkAssumptions(fitted().sample, columns, fitted, assumed, visits.sample),
    ],
    summary,
    clustered: {
      plain,
      visits,
      layout,
      terms: model.terms.map((term) => namedTerm(model.spec, term)),
      levels: { ...levels, differences: levelDifferences },
    },
    fitted,
    ...(plain && data.design?.repeated && columns.length === 1 && { followUp: () => followUp(data, keys) }),
  };
}

function needsSafeguard({ method }: RepeatedKeys, plain: boolean): boolean {
  return plain && method === 'rank';
}

/** The changes along the factor that the profiles run over, and how they differ by the first factor between subjects. */
function summaryOf(
  data: TestData,
  keys: RepeatedKeys,
  { visits, analysis, plain }: VisitRun,
  { occasions }: ProfileLayout,
  fit: ModelEstimates,
): ChangeSummary {
  const { measures, subjects, between } = visits;
  const { model } = analysis;
  const { compare = 'pairs', alpha } = keys;
  const design = data.design?.repeated ?? {
    within: occasions.column,
    occasions: occasions.names,
    measures,
    subject: subjects.column,
  };
  const time = model.spec.factors.indexOf(occasions);
  const has = (...factors: number[]): boolean =>
    model.terms.some((term) => factors.every((f) => term.factors.includes(f)));
  const by = between.length > 0 && has(0, time) ? between[0] : undefined;
  const pairs = by ? comparedPairs(by.names.length, by.names.length > MOST_PAIRED_GROUPS ? 'first' : compare) : [];
  /** One contrast gives every measure at once. */
  const spansOf = (changes: Change[]): Change[] => changes.filter(({ measure }) => measure === 0);
  const byMeasure = <Item extends { measure: number }>(items: Item[]): Item[] =>
    items.sort((a, b) => a.measure - b.measure);

  const own = has(time) ? chosenChanges(design, 0, compare) : [];
  const changes = spansOf(own).flatMap(({ from, to }) =>
    modelComparisons(
      fit,
      [
        [1, [[time, to]]],
        [-1, [[time, from]]],
      ],
      own.length,
    ).map((compared, measure) => ({ ...compared, measure, from, to })),
  );
  const ofGroups = changesOfGroups(design, compare);
  const gaps = spansOf(ofGroups).flatMap(({ from, to }) => {
    const change = (g: number, sign: number): Parameters<typeof modelComparisons>[1] => [
      [
        sign,
        [
          [0, g],
          [time, to],
        ],
      ],
      [
        -sign,
        [
          [0, g],
          [time, from],
        ],
      ],
    ];
    const typical = by?.names.map((_, g) => modelComparisons(fit, change(g, 1), 1)) ?? [];
    return pairs.flatMap(([against, group]) =>
      modelComparisons(fit, [...change(group, 1), ...change(against, -1)], ofGroups.length * pairs.length).map(
        (compared, measure): Change & GroupGap => ({
          ...compared,
          measure,
          from,
          to,
          group,
          against,
          typical: [typical[group].at(measure)?.estimate ?? 0, typical[against].at(measure)?.estimate ?? 0],
        }),
      ),
    );
  });
  const levelGaps = pairs.flatMap(([against, group]) =>
    modelComparisons(
      fit,
      [
        [1, [[0, group]]],
        [-1, [[0, against]]],
      ],
      measures.length * pairs.length,
    ).map((compared, measure) => ({ ...compared, measure, group, against })),
  );
  return {
    design,
    by,
    roles: plain ? (by ? ['change', 'level', 'interaction'] : ['change']) : [],
    changes: byMeasure(changes),
    gaps: byMeasure(gaps),
    levelGap: leadingComparison(levelGaps, alpha, ({ measure }) => measure),
    floors: { changes: 0, gaps: 0 },
  };
}
