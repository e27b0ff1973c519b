import type { Json } from '../../../common/note';
import type { EstimateTable } from '../../../questions/shared/figure';
import { diagonalChoice } from '../../../questions/shared/keys';
import { termTable } from '../../../questions/shared/term-table';
import { lazy } from '../../numeric/memo';
import { times } from '../../numeric/vector';
import type { RepeatedMeasures } from '../framework/design';
import type { CommonKeys, Significance, Explanation, TestData } from '../framework/test';
import { differenceTable } from '../groups/tables';
import { isDiagonal } from '../shared/diagonal-safeguard';
import { comparisonsOf, effectInWords, loneChange, type Comparisons } from './comparisons';
import { followUp, residualChanges } from './follow-up';
import { partingTable, type GroupComparison } from './group-changes';
import { changeNotes, fewSubjectsNotes, spreadNotes, unchangedNotes } from './notes';
import { occasionTable } from './occasions';
import { groupProfiles, measureFigure, profileTable } from './profiles';
import { testTerms, type LastTerm } from './term-tests';
import { verdictsOf } from './verdict';
import { measuresOf, type Change } from './views';

const MOST_MEASURES_DRAWN = 4;

export function explainRepeated(data: TestData, keys: CommonKeys, last: LastTerm, evidence: Significance): Explanation {
  const design = measuresOf(data);
  const { alpha } = keys;
  const tested = testTerms(data, keys, last, evidence);
  const { terms } = tested;
  const comparisons = comparisonsOf(data, keys, tested, evidence);
  const { occasions, leading, changeFound, parting } = comparisons;
  const { verdicts, doubt } = verdictsOf(data, terms, alpha);
  const lone = loneChange(data, comparisons, evidence, alpha);
  const profiles = groupProfiles(data, keys);
  const fitted = lazy(() => residualChanges(data, profiles));
  const diagonal = isDiagonal(keys, last.safeguards);
  const measures = new Set([occasions.changes[leading].measure, ...times(design.measures.length, (m) => m)]);
  return {
    verdicts,
    doubt: lone.doubt ?? doubt,
    ...(parting && { tested: terms[terms.length - 1].term }),
    effect: effectInWords(data, keys, comparisons, evidence),
    citation: diagonal ? diagonalChoice.citation : undefined,
    estimates: {
      terms,
      occasions: design.occasions,
      profiles: profiles.map(({ label, n, center, intervals }) => ({ label: label ?? null, n, center, intervals })),
      ...publicComparisons(design, comparisons),
    },
    tables: [
      ...(parting ? [termTable('Each term', keys.method === 'classical' ? 'T² or V' : 'Q', terms, evidence)] : []),
      occasionTable(design, occasions, alpha),
      ...(parting ? partingTables(design, parting, alpha) : []),
      profileTable(data, profiles, alpha),
    ],
    notes: [
      ...tested.notes,
      ...lone.notes,
      ...fewSubjectsNotes(data, keys, tested),
      ...changeNotes(data, keys, occasions, changeFound, fitted),
      ...(parting ? spreadNotes(data, keys, parting.data, evidence.rejected) : []),
      ...unchangedNotes(data.sample.n - last.computed.n),
    ],
    standing: ['skewed'],
    fitted,
    figures: (shown) =>
      [...measures].slice(0, MOST_MEASURES_DRAWN).map((m) => measureFigure(data, profiles, m, alpha, shown)),
    ...(design.measures.length === 1 && !diagonal && { followUp: () => followUp(data, profiles, fitted()) }),
  };
}

function partingTables(design: RepeatedMeasures, parting: GroupComparison, alpha: number): EstimateTable[] {
  const { data, differences, floor, clearest } = parting;
  // With more than two groups, all pairs in all changes would bury the reader.
  const shown =
    data.labels.names.length > 2 ? differences.filter(({ column }) => column === clearest.column) : differences;
  const { title, head, rows } = differenceTable(data, shown, floor, alpha);
  const gaps = {
    title: title.replace('Differences', 'Differences in change'),
    head: [`Change in ${design.within}`, ...head.slice(1)],
    rows,
  };
  return shown.length < differences.length ? [partingTable(design, parting), gaps] : [gaps];
}

function publicComparisons(
  { measures, occasions: names }: RepeatedMeasures,
  { occasions, parting }: Comparisons,
): Record<string, Json> {
  const named = ({ measure, from, to }: Change): Record<string, string> => ({
    measure: measures[measure],
    from: names[from],
    to: names[to],
  });
  const changes = occasions.columns.map(({ estimate, interval, pValue }, c) => ({
    ...named(occasions.changes[c]),
    estimate,
    interval,
    pValue,
  }));
  if (!parting) return { changes };
  const groups = parting.data.labels.names;
  const differences = parting.differences.map(({ column, group, against, estimate, interval, pValue }) => ({
    ...named(parting.changes[column]),
    group: groups[group],
    against: groups[against],
    estimate,
    interval,
    pValue,
  }));
  return { changes, differences };
}
