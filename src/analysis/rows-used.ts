import { csvLines } from '../common/csv';
import { checkpoint } from '../common/monitor';
import type { Labels, Sample } from '../engine/numeric/sample';
import { times } from '../engine/numeric/vector';
import { assessWithoutResampling } from '../engine/tests/framework/compute-test';
import { distanceUnit } from '../questions/shared/figures/distances';
import type { Request } from './request';
import { chooseTest, datasetSeenBy, inEngine, testDataOf } from './run-test';
import type { RunOptions } from './threads/share';
import type { Dataset } from './types';

const CELLS_PER_BLOCK = 20_000;
/** Without it, Excel reads UTF-8 in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff';

interface ExportedColumn {
  name: string;
  cell(row: number): string | number | null;
}

/** A label that is a plain number is written as one, so that a dose of −1 gets no apostrophe. */
const labelCell = (label: string): string | number => (String(Number(label)) === label ? Number(label) : label);

function labelColumn({ column, names, codes }: Labels): ExportedColumn {
  const cells = names.map(labelCell);
  return { name: column, cell: (row) => cells[codes[row]] ?? null };
}

function numberColumns({ sample: { values, k }, columns }: { sample: Sample; columns: string[] }): ExportedColumn[] {
  return columns.map((name, j) => ({ name, cell: (row) => values[row * k + j] }));
}

/** The columns that the file gave: each row's name, its groups, and the numbers that the test saw. */
function dataColumns(dataset: Dataset): ExportedColumn[] {
  const { design = {}, colors, transformedNames } = dataset;
  const labels = dataset.rowLabels();
  if (colors && !labels.some(({ column }) => column === colors.column)) labels.push(colors);
  return [
    ...labels.map(labelColumn),
    ...[dataset, design.against, design.covariates]
      .flatMap((set) => (set ? numberColumns(set) : []))
      .map((column) => ({ ...column, name: transformedNames.get(column.name) ?? column.name })),
  ];
}

/** The rows that a test used, as a CSV file in UTF-8, each with its line in the data file and its robust distance. */
export function rowsUsedCsv(request: Request, loaded: Dataset, { monitor }: RunOptions): Uint8Array {
  return inEngine(request, loaded, monitor, () => {
    const { computed } = chooseTest(request, testDataOf(loaded));
    const dataset = datasetSeenBy(computed, loaded);
    const assessment = assessWithoutResampling(computed, request.keys.alpha);
    const fitted = assessment.fitted();
    const computedValues = assessment.rowValues?.();
    const unit = distanceUnit(fitted);
    const { offset = 0 } = computed;
    const given = dataColumns(dataset);
    const taken = new Set(given.map(({ name }) => name.toLowerCase()));
    const unused = (name: string): string => (taken.has(name.toLowerCase()) ? unused(`${name}_`) : name);
    const columns: ExportedColumn[] = [
      { name: unused('line'), cell: (row) => dataset.locate(row).line },
      ...given,
      ...(computedValues ? numberColumns(computedValues) : []).map(({ name, cell }) => ({
        name: unused(name),
        cell: (row: number) => Number((cell(row) as number).toPrecision(7)),
      })),
      {
        name: unused('robust_distance'),
        cell: (row) => (row < offset ? null : Number((fitted.distances[row - offset] / unit).toPrecision(6))),
      },
    ];

    const blocks = [Buffer.from(BYTE_ORDER_MARK + csvLines([columns.map(({ name }) => name)]))];
    const { n } = dataset.sample;
    const step = Math.ceil(CELLS_PER_BLOCK / columns.length);
    for (let first = 0; first < n; first += step) {
      checkpoint();
      const rows = times(Math.min(step, n - first), (i) => columns.map((column) => column.cell(first + i)));
      blocks.push(Buffer.from(csvLines(rows)));
    }
    return Buffer.concat(blocks);
  });
}
