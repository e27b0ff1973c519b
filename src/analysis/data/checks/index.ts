import type { Note } from '../../../common/note';
import { labellingColumns, numberColumns, type Arranged, type Context } from '../context';
import type { DataFinding } from '../findings';
import type { CompleteRows } from '../values/complete';
import { emptyRowNotes, nearlyNumericNotes, percentNotes } from './cells';
import { crossedHeaderFindings, guessedOccasionNotes, stackNotes, timelessNotes } from './layout';
import { naLabelNotes, sentinelNotes } from './missing-codes';
import { summaryRowNotes } from './summary-rows';
import { pairedRowNotes } from './units';

/** Warnings that the rows or columns may not be laid out as the test assumes. */
export function checkLayout(context: Context, arranged: Arranged): DataFinding[] {
  return [
    ...pairedRowNotes(context, arranged),
    ...guessedOccasionNotes(context),
    ...crossedHeaderFindings(context),
    ...timelessNotes(context, arranged.rows),
    ...stackNotes(context),
  ];
}

/** Notes on cells that were read by the rules, yet may not mean what they say. */
export function checkCells(context: Context, { rows, dropped }: CompleteRows): Note[] {
  const { table, roles, choice, keys, needs } = context;
  const used = numberColumns(choice);
  return [
    ...summaryRowNotes(context, rows, used),
    ...sentinelNotes(context, rows, used),
    ...percentNotes(used.map((j) => table.columns[j])),
    ...(choice.byDefault ? nearlyNumericNotes(roles) : []),
    ...(needs.series && keys.gaps !== 'skip' ? emptyRowNotes(table, rows) : []),
    ...labellingColumns(choice).flatMap((j) => naLabelNotes(context, dropped, j)),
  ];
}
