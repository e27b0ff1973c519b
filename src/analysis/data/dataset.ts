import { lazy } from '../../engine/numeric/memo';
import type { Labels } from '../../engine/numeric/sample';
import { readingNotes } from '../../table/column-notes';
import { account, refuseOneMeasurement, sourcesOf } from './account';
import { checkCells, checkLayout } from './checks';
import { arrangingColumn } from './checks/layout';
import {
  contextOf,
  labellingColumns,
  numberColumns,
  type Arranged,
  type ChosenColumns,
  type Context,
  type Inputs,
  type SelectedRows,
} from './context';
import { arrange } from './design';
import { colorsOf, labelsOfRows } from './design/labels';
import { overviewOf } from './overview';
import { nameOf, rowNamesOf } from './roles/structure';
import { completeTable, selectRows } from './rows';
import type { Dataset } from './types';
import { sidesOf, valuesOf, type DerivedValues } from './values';
import { transformedNames } from './values/derive';
import { lostRowFindings } from './values/lost-rows';

const LISTED_ABSENCES = 1000;

/** The columns of labels that describe each row of an arrangement, as the file writes them. */
function rowLabelsOf({ table, roles, choice }: Context, { rows, labels, factors = [], design }: Arranged): Labels[] {
  const ofFile = labellingColumns(choice).filter(
    (j) => design?.repeated === undefined || !choice.occasions.includes(j),
  );
  const naming = choice.subject.length === 0 ? rowNamesOf(roles.cast) : undefined;
  const { names = [], codes = [] } = naming?.levels() ?? {};
  const all = [
    ...(naming ? [{ column: nameOf(naming), names, codes: Int32Array.from(rows, (row) => codes[row] ?? -1) }] : []),
    ...[...new Set([...choice.subject, ...choice.cluster, ...ofFile])].map((j) =>
      labelsOfRows(table, rows, j, 'columns'),
    ),
    ...(labels ? [labels] : []),
    ...factors,
  ];
  return all.filter(({ column }, at) => all.findIndex((each) => each.column === column) === at);
}

/** An arrangement of the rows, with its checks and the account of all that it lacks. */
function finished(context: Context, selected: SelectedRows, values: DerivedValues, arranged: Arranged): Dataset {
  const { table, roles, choice, needs } = context;
  const { sample, columns, rows, labels, design, subjects, dropped = values.dropped, byVisit } = arranged;
  const kept = arranged.dropped ? Uint32Array.from(new Set(rows)) : values.rows;
  const used = { ...values, rows: kept, dropped };
  const { reading, findings: omissions } = account(context, { ...selected, ...used });
  const lost = lostRowFindings(context, used);
  refuseOneMeasurement(context, columns, reading);
  const { attendance } = design ?? {};
  if (attendance) reading.attendance = { ...attendance, absences: attendance.absences.slice(0, LISTED_ABSENCES) };
  const pairs = arranged.dropped ? undefined : sidesOf(context, values);
  const arrangedBy = needs.unchecked ? undefined : arrangingColumn(context, rows);
  const overview = overviewOf(table, roles);
  const colors = needs.unchecked ? undefined : colorsOf(context, rows, overview.structure.groupings);
  const { lines } = table;
  const isLong = subjects && choice.occasions.length > 0;
  return {
    sample,
    columns,
    transformedNames: transformedNames(context, columns),
    sources: sourcesOf(context),
    locate: (index) => ({
      row: rows[index] + 1,
      line: lines[rows[index]],
      ...(isLong
        ? { label: `${subjects.column} ${subjects.names[subjects.codes[index]]}` }
        : roles.nameRow(rows[index])),
    }),
    rowLabels: () => rowLabelsOf(context, arranged),
    ...(labels && { labels }),
    ...(colors && { colors }),
    ...(design && { design }),
    ...(pairs && { pairs }),
    ...(arrangedBy !== undefined && { arrangedBy }),
    ...(byVisit && { byVisit: lazy(() => finished(context, selected, values, byVisit())) }),
    reading,
    overview,
    notes: [
      ...(needs.unchecked ? [] : checkLayout(context, arranged)),
      ...context.findings,
      ...arranged.findings,
      ...(needs.unchecked ? [] : checkCells(context, used)),
      ...lost,
      ...omissions,
    ],
  };
}

/** Runs the stages on a table that holds the chosen columns: rows, values, design, and checks. */
export function datasetOf(inputs: Inputs, choice: ChosenColumns): Dataset {
  const context = contextOf(inputs, choice);
  const used = numberColumns(choice).map((j) => context.table.columns[j]);
  context.findings.push(...readingNotes(context.table, used));
  completeTable(context);
  const selected = selectRows(context);
  const values = valuesOf(context, selected.rows);
  return finished(context, selected, values, arrange(context, values, selected));
}
