import { labellingColumns, numberColumns, type Arranged, type CompleteRows, type Context } from '../context';
import type { DataFinding } from '../findings';
import {
  censoringFindings,
  emptyRowFindings,
  nearlyNumericFindings,
  percentFindings,
  possibleCodeFindings,
} from './cells';
import { compositionFindings } from './composition';
import { crossedHeaderFindings, guessedOccasionFindings, stackFindings, timelessFindings } from './layout';
import { naLabelFindings, sentinelFindings } from './missing-codes';
import { summaryRowFindings } from './summary-rows';
import { repeatedRowFindings } from './units';

/** Warnings that the rows or columns may not be laid out as the test assumes. */
export function checkLayout(context: Context, arranged: Arranged): DataFinding[] {
  return [
    ...repeatedRowFindings(context, arranged),
    ...guessedOccasionFindings(context),
    ...crossedHeaderFindings(context),
    ...compositionFindings(context),
    ...timelessFindings(context, arranged.rows),
    ...stackFindings(context),
  ];
}

/** Cells that were read by the rules, yet may not mean what they say. */
export function checkCells(context: Context, { rows, dropped }: CompleteRows): DataFinding[] {
  const { table, roles, choice, keys, needs } = context;
  const used = numberColumns(choice);
  return [
    ...summaryRowFindings(context, rows, used),
    ...sentinelFindings(context, rows),
    ...censoringFindings(context),
    ...possibleCodeFindings(context),
    ...percentFindings(used.map((j) => table.columns[j])),
    ...(choice.byDefault ? nearlyNumericFindings(roles) : []),
    ...(needs.series && keys.gaps !== 'skip' ? emptyRowFindings(table, rows) : []),
    ...labellingColumns(choice).flatMap((j) => naLabelFindings(context, dropped, j)),
  ];
}
