import type { Outcome } from '../../src/analysis/types';
import { listed, plural } from '../../src/common/words';
import { notesOf } from '../../src/report/facts';

const MOST_REASONS = 3;
const MOST_NAMED = 3;

/** The columns that the default passed over, gathered by their reason. */
function columnItems({ analysis, result }: Outcome): string[] {
  if (analysis.columns) return [];
  const filtered = Object.keys(analysis.where ?? {});
  const unused = result.reading.unusedColumns.filter(({ name }) => !filtered.includes(name));
  const reasons = [...new Set(unused.map(({ reason }) => reason))].slice(0, MOST_REASONS);
  const items = reasons.map((shared) => {
    const names = unused.filter(({ reason }) => reason === shared).map(({ name }) => name);
    return `${listed(names, 'and', names.length > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED)} (${shared})`;
  });
  const others = unused.filter(({ reason }) => !reasons.includes(reason)).length;
  return others > 0 ? [...items, plural(others, 'more column')] : items;
}

/** The columns, rows and subjects that were left out without being asked. */
export function leftOutItems(outcome: Outcome): string[] {
  const { droppedRows } = outcome.result.reading;
  return [
    ...columnItems(outcome),
    ...(droppedRows > 0 ? [`${plural(droppedRows, 'row')} with a missing value`] : []),
    ...notesOf(outcome).flatMap(({ leftOut }) => leftOut ?? []),
  ];
}
