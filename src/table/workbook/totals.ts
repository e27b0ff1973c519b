import type { Monitor } from '../../common/monitor';
import { columnOfAddress, rowOfAddress, type SheetCell } from './sheet-reader';
import { elementsOf, relationshipsOf, relationshipsPath, type Sheet, type Workbook } from './workbook';

/** The rows that the tables of a sheet declare to be their totals. Such a row may have no label to tell it by. */
export class TotalsRows {
  /** The rows of which a cell was held back. */
  readonly met = new Set<number>();

  /** By row: the first and last column of each table that ends there. */
  private constructor(private readonly spans: Map<number, [first: number, last: number][]>) {}

  static async of({ archive }: Workbook, sheet: Sheet, monitor: Monitor): Promise<TotalsRows> {
    const parts = archive.has(relationshipsPath(sheet.path)) ? await relationshipsOf(archive, sheet.path, monitor) : [];
    const spans = new Map<number, [number, number][]>();
    for (const path of new Set(parts.filter(({ type }) => type === 'table').map((part) => part.path))) {
      const [table] = archive.has(path) ? await elementsOf(archive, path, ['table'], monitor) : [];
      if (table?.totalsRowCount !== '1') continue;
      const [first, last = first] = (table.ref ?? '').replaceAll('$', '').split(':');
      spans.set(rowOfAddress(last), [
        ...(spans.get(rowOfAddress(last)) ?? []),
        [columnOfAddress(first), columnOfAddress(last)],
      ]);
    }
    return new TotalsRows(spans);
  }

  holdsBack({ row, column }: SheetCell): boolean {
    const isTotal = this.spans.get(row)?.some(([first, last]) => column >= first && column <= last) ?? false;
    if (isTotal) this.met.add(row);
    return isTotal;
  }
}
