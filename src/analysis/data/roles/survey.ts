import { isTextForm } from '../../../table/rows/kinds';
import type { Column, Table, Wanted } from '../../../table/table';

/** A smaller file is surveyed whole, and the survey then serves as its table. */
const WHOLE_BYTES = 2 ** 21;
const SURVEYED_CELLS = 30_000;
const LEAST_ROWS = 50;
/** Past this many columns of text, the rest are judged without their cells. */
const TEXT_COLUMNS = 250;

export function isNumeric(column: Column): boolean {
  return column.kind === 'date' ? column.count(isTextForm) === 0 : column.kind !== 'text';
}

/** How many rows of a large table are enough to tell what its columns are for. */
export function surveyedRows(width: number): number {
  return Math.max(LEAST_ROWS, Math.ceil(SURVEYED_CELLS / width));
}

/**
 * Roles come from a survey: every column of a small table, or of the first rows of a large one. It does not depend
 * on the analysis, so neither do the roles.
 */
export function surveyWanted({ columns }: Table, bytes = 0): Wanted {
  const all = [...columns.keys()];
  const texts = all.filter((j) => !isNumeric(columns[j])).slice(0, TEXT_COLUMNS);
  return {
    numbers: all.filter((j) => isNumeric(columns[j])),
    labels: new Map(texts.map((j) => [j, []])),
    ...(bytes > WHOLE_BYTES && { mostRows: surveyedRows(columns.length) }),
  };
}
