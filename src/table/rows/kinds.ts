import { BARE, FLAGGED, FORMS, MISSING, TEXT, type Cell, type CellReader } from '../cells/cell';
import { isDate, namesDate } from '../cells/words';
import { distinctNames } from '../layout/names';
import type { Column, Declared, PlacedCell } from '../table';
import type { DistinctCells } from './distinct';
import type { IdDetector } from './id-detector';

const MOST_LABELS = 20;
const ALL_FORMS = [...Array(FORMS).keys()];

export const isNumberForm = (form: number): boolean => form >= BARE;
export const isTextForm = (form: number): boolean => form === TEXT;

/** Whether a column numbers its items like sections, where 1.10 comes after 1.9 and is not 1.1. */
export function isNumberedLikeSections({ cells }: Pick<Column, 'cells'>): boolean {
  const texts = new Set(cells.filter(({ form }) => form !== MISSING).map(({ text }) => text));
  // Where 2 is also written 2.0, trailing zeros mean nothing.
  const padded = (text: string): boolean => /[.,]0+$/.test(text) && texts.has(text.replace(/[.,]0+$/, ''));
  const hasTenth = (text: string): boolean => /^[1-9]\d*[.,]1$/.test(text) && texts.has(`${text}0`);
  return [...texts].some(hasTenth) && ![...texts].some(padded);
}

/** A double would round a whole number of so many digits, and could make two ids one. */
const isLongCode = ({ text, value }: Cell): boolean => /^-?\d{16,}$/.test(text) && !Number.isSafeInteger(value);

/** Where a file stores its cells as text, 01 and 001 are two labels. */
function hasLookAlikes({ cells, declared }: Column): boolean {
  const spellings = new Set(declared?.isText ? cells.map(({ text }) => text).filter((text) => /^\d+$/.test(text)) : []);
  return new Set([...spellings].map(Number)).size < spellings.size;
}

/** Whether the column has labels that are equal as numbers and still differ, such as 1.1 and 1.10, or long ids. */
export function tellsSpellingsApart(column: Column): boolean {
  return isNumberedLikeSections(column) || hasLookAlikes(column) || column.cells.some(isLongCode);
}

const labelsByColumn = new WeakMap<Column, (string | undefined)[]>();

/** The label that each distinct cell gives its rows, if any. As a rule, spellings of one number give the same label. */
export function labelsOfCells(column: Column): readonly (string | undefined)[] {
  const labels = labelsByColumn.get(column) ?? findLabels(column);
  labelsByColumn.set(column, labels);
  return labels;
}

function findLabels(column: Column): (string | undefined)[] {
  const { cells, reader, kind } = column;
  const literal = kind === 'text' || tellsSpellingsApart(column);
  const spellings = new Map<number, string>();
  return cells.map((cell) => {
    if (!reader.hasLabel(cell) || (kind !== 'text' && cell.form === MISSING)) return undefined;
    if (literal || cell.form === FLAGGED || !Number.isFinite(cell.value)) return cell.text;
    if (!spellings.has(cell.value)) spellings.set(cell.value, cell.text);
    return spellings.get(cell.value);
  });
}

function kindOf(column: Column, isId: boolean, literal = false): Column['kind'] {
  const [numbers, texts] = [column.count(isNumberForm), column.count(isTextForm)];
  const filled = column.cells.slice(0, 64).filter(({ form }) => form !== MISSING);
  if (numbers + texts === 0) return 'empty';
  if (texts > numbers) return filled.filter(({ text }) => isDate(text)).length > filled.length / 2 ? 'date' : 'text';
  if (column.isDuration) return 'number';
  // Spreadsheet day counts, Unix times, 202401 and 20240131 are dates written as numbers.
  const serial = namesDate(column.header) && filled.every(({ value }) => value >= 10_000);
  const compact = filled.every(({ text }) => /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])?$/.test(text));
  if (!literal && filled.length > 2 && (serial || compact)) return 'date';
  const areCodes = hasLookAlikes(column) || filled.filter(isLongCode).length > filled.length / 2;
  return areCodes && !literal ? 'text' : isId ? 'id' : 'number';
}

/** Remarks may repeat as labels do, but some of them are far longer than any label or than the others. */
function areRemarks(texts: readonly string[]): boolean {
  const lengths = texts.map(({ length }) => length).sort((a, b) => a - b);
  return (lengths.at(-1) ?? 0) > Math.min(1000, Math.max(200, 4 * lengths[0]));
}

function repeatedLabels(column: Column): string[] | undefined {
  if (!column.complete) return undefined;
  const labels = [...new Set(labelsOfCells(column))].filter((label) => label !== undefined);
  if (labels.length > MOST_LABELS || areRemarks(labels)) return undefined;
  // Numbers must repeat more often than text, as measurements have some ties too.
  const repeats = column.kind === 'text' ? 4 / 3 : 2;
  // A label such as "None" has the form of a missing number, but its rows count as filled.
  const coded = column.cells.some(({ form, text }) => form === MISSING && labels.includes(text));
  const filled = column.count((form) => coded || form !== MISSING);
  return labels.length >= 2 && labels.length <= filled / repeats ? labels : undefined;
}

/** What a `TableBuilder` has gathered on each column. */
interface Tallies {
  plan: {
    headers: (string | undefined)[];
    readers: CellReader[];
    literal?: boolean;
    durations?: boolean[];
    declared?: (Declared | undefined)[];
  };
  counts: Uint32Array;
  examples: Map<number, PlacedCell>;
  distinct: (DistinctCells | undefined)[];
  ids: IdDetector[];
}

export function describeColumns({ plan, counts: shared, examples, distinct, ids }: Tallies): Column[] {
  // A copy, so that the columns do not keep the memory of the fast path alive.
  const counts = shared.slice();
  const headers = plan.headers.map((header) => header ?? '');
  const idColumns = new Set(ids.filter((id) => id.isId).map((id) => id.column));
  return distinctNames(headers).map((name, j) => {
    const column: Column = {
      name,
      header: headers[j],
      kind: 'empty',
      ...(plan.declared?.[j] && { declared: plan.declared[j] }),
      ...(plan.durations?.[j] && { isDuration: true }),
      reader: plan.readers[j],
      count(test) {
        let sum = 0;
        for (let form = 0; form < FORMS; form++)
          if (counts[j * FORMS + form] > 0 && test(form)) sum += counts[j * FORMS + form];
        return sum;
      },
      example: (test) =>
        ALL_FORMS.filter(test)
          .flatMap((form) => examples.get(j * FORMS + form) ?? [])
          .sort((a, b) => a.line - b.line)[0],
      cells: distinct[j]?.cells ?? [],
      complete: distinct[j]?.complete ?? false,
    };
    column.kind = kindOf(column, idColumns.has(j), plan.literal);
    column.labels = repeatedLabels(column);
    return column;
  });
}
