import { plural, quoted } from '../../common/words';
import type { NamedTerm, TermResult } from '../../engine/inference/model/values';
import { foundRoles, type RepeatedAssessment, type RepeatedKeys } from '../../engine/tests/repeated/summary';
import { measureColumns } from '../../engine/tests/repeated/visit-model';
import { isDiagonal } from '../../engine/tests/shared/diagonal-safeguard';
import type { EstimateTable } from '../shared/figure';
import { diagonalChoice } from '../shared/keys';
import { sizeSentences } from '../shared/model/sizes';
import { modelTables } from '../shared/model/tables';
import {
  CLUSTERED_CITATION,
  isInteraction,
  modelVerdicts,
  plannedResults,
  reservations,
  termPValues,
  variablesOf,
  type ModelResults,
  type TestedTerm,
} from '../shared/model/verdict';
import type { TestRun, Telling } from '../shared/question';
import { termTable } from '../shared/term-table';
import { countWithUnchanged } from '../shared/wording';
import { profileFigures } from './figures';
import { plainEffect, plainVerdicts } from './sentences';
import { attendanceTables, changeTable, gapTables, profileTable } from './tables';

export function tellRepeated(assessment: RepeatedAssessment, run: TestRun<RepeatedKeys>): Telling {
  const { data, keys, safeguards, significance } = run;
  const { summary, estimates, clustered } = assessment;
  const { terms, profiles } = estimates;
  const { tables, ...sentences } =
    clustered?.plain === false ? tellGeneral(assessment, clustered, run) : tellPlain(assessment, run);
  const symbol = clustered ? 'F' : keys.method === 'classical' ? 'T² or V' : 'Q';
  const between = clustered?.visits.between ?? (data.labels ? [data.labels] : []);
  const lines = clustered ? clustered.layout.lines : data.labels;
  return {
    ...sentences,
    counted: clustered
      ? `${plural(clustered.visits.subjects.names.length, 'subject')}, ${plural(clustered.visits.sample.n, 'visit')}`
      : countWithUnchanged(data.sample.n, assessment.unchanged ?? 0, 'subject'),
    citation: clustered ? CLUSTERED_CITATION : isDiagonal(keys, safeguards) ? diagonalChoice.citation : undefined,
    tables: [
      ...(terms.length > 1 ? [termTable('Each term', symbol, terms, significance)] : []),
      ...tables.first,
      ...attendanceTables(
        data.design?.attendance,
        between.map(({ column }) => column),
      ),
      profileTable(summary.design, lines?.column, profiles, keys.alpha),
      ...tables.last,
    ],
    figures: (shown) => profileFigures(assessment, data, keys, shown),
  };
}

/** `first` are the tables that answer the question, and `last` those for a reader who wants everything. */
type Told = Pick<Telling, 'verdicts' | 'inconclusive' | 'tested' | 'effect'> & {
  tables: Record<'first' | 'last', EstimateTable[]>;
};

function tellPlain(
  { summary, estimates, doubt, clustered }: RepeatedAssessment,
  { keys }: TestRun<RepeatedKeys>,
): Told {
  const { terms, weighted } = estimates;
  const found = foundRoles(terms, summary.roles, keys.alpha);
  const { verdicts, inconclusive } = plainVerdicts(summary, found);
  const planned = plannedResults(weighted, measureColumns(summary.design), keys);
  const gaps = gapTables(summary, keys);
  const changes = summary.changes.length > 0 ? [changeTable(summary, keys)] : [];
  const ofGroups = <Item extends { factor: string }>(items: Item[] = []): Item[] =>
    items.filter(({ factor }) => factor === summary.by?.column);
  const levels = {
    ...planned,
    terms: testedTerms(clustered?.terms ?? [], terms),
    estimates: {
      ...planned.estimates,
      weighted: [],
      differences: ofGroups(estimates.levelDifferences),
      simpleEffects: ofGroups(estimates.simpleEffects),
    },
  };
  return {
    verdicts,
    inconclusive: doubt?.code === 'other-term' ? inconclusive : undefined,
    tested: summary.by && terms[terms.length - 1].term,
    effect: [...sizeSentences(planned), plainEffect(summary, found, keys)].join(' '),
    tables: {
      first: [
        ...modelTables(planned),
        ...(found.has('interaction') ? [...gaps.slice(0, 1), ...changes] : [...changes, ...gaps.slice(0, 1)]),
      ],
      last: [...modelTables(levels), ...gaps.slice(1)],
    },
  };
}

function tellGeneral(
  { summary, estimates }: RepeatedAssessment,
  { terms: named, levels }: NonNullable<RepeatedAssessment['clustered']>,
  { keys, significance }: TestRun<RepeatedKeys>,
): Told {
  const terms = testedTerms(named, estimates.terms);
  const interacting = terms.filter(isInteraction).flatMap(variablesOf);
  const results: ModelResults = {
    ...plannedResults([], measureColumns(summary.design), keys),
    terms,
    estimates: levels,
    nuisances: terms.flatMap(({ covariates }) => covariates).filter((name) => !interacting.includes(name)),
  };
  const clearest = terms.reduce((best, term) => (term.pValue < best.pValue ? term : best));
  const tables = modelTables(results);
  return {
    verdicts: modelVerdicts(results),
    tested: terms.length > 1 ? `${quoted(clearest.name)}, adjusted for ${terms.length} terms` : undefined,
    effect: [...sizeSentences(results), ...termPValues(results, significance), ...reservations(results)].join(' '),
    tables: { first: tables.slice(0, 2), last: [...tables.slice(2), ...gapTables(summary, keys)] },
  };
}

function testedTerms(named: NamedTerm[], results: TermResult[]): TestedTerm[] {
  return named.map((term, t) => ({ ...term, ...results[t] }));
}
