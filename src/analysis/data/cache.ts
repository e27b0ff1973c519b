import { InputError } from '../../common/input-error';
import type { Monitor } from '../../common/monitor';
import { readLayout, type Layout } from '../../table/layout/layout';
import { glance, NOTHING, readTable, type FileTable } from '../../table/read';
import type { ByteSource } from '../../table/source';
import { chooseColumns, guessWanted, holds, refuseFarTooMany, wantedBy } from './choice';
import { datasetOf } from './dataset';
import { overviewOf } from './overview';
import type { DataKeys, DataNeeds, Dataset, Format, Overview } from './types';

function fileKey({ name, version }: ByteSource, format: Format = {}): string {
  const { encoding, delimiter, decimal, header, missing, block } = format;
  return JSON.stringify([name, version, encoding, delimiter, decimal, header, missing, block]);
}

/** Keeps the last table and dataset, so that a change of keys reads the file again only when it must. */
export class DataCache {
  private file?: { key: string; first: FileTable; table?: FileTable };
  private last?: { key: string; dataset: Dataset };

  async load(source: ByteSource, keys: DataKeys, needs: DataNeeds, monitor: Monitor): Promise<Dataset> {
    const { columns, minus, contrasts = false, rows, lines, where, transform = 'none', format } = keys;
    const key = JSON.stringify([
      fileKey(source, format),
      columns,
      minus,
      contrasts,
      rows,
      lines,
      where,
      transform,
      needs,
    ]);
    if (this.last?.key === key) return this.last.dataset;
    this.last = undefined;

    const file = await this.open(source, format, monitor, (layout) => refuseFarTooMany(layout, keys));
    file.table ??= await readTable(source, file.first, guessWanted(file.first, keys, needs), monitor);
    let choice = chooseColumns(file.table, keys, needs);
    if (!holds(file.table, wantedBy(choice))) {
      // Let go of the old cells before reading the new.
      file.first = { ...file.first, columns: file.table.columns };
      file.table = undefined;
      file.table = await readTable(source, file.first, wantedBy(choice), monitor);
      choice = chooseColumns(file.table, keys, needs);
    }
    this.last = { key, dataset: datasetOf(file.table, choice, keys, needs) };
    return this.last.dataset;
  }

  /** What the form can show after an error, from the first rows if the rest are unread or unreadable. */
  async overview(source: ByteSource, format: Format | undefined, monitor: Monitor): Promise<Overview | undefined> {
    let file: DataCache['file'];
    try {
      file = await this.open(source, format, monitor);
      if (source.size < 2 ** 24) file.table ??= await readTable(source, file.first, NOTHING, monitor);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return file && overviewOf(file.table ?? file.first);
  }

  private async open(
    source: ByteSource,
    format: Format = {},
    monitor: Monitor,
    check?: (layout: Layout) => void,
  ): Promise<NonNullable<DataCache['file']>> {
    const key = fileKey(source, format);
    if (this.file?.key === key) return this.file;
    this.file = undefined;
    const layout = await readLayout(source, format);
    check?.(layout);
    return (this.file = { key, first: await glance(source, layout, monitor) });
  }
}
