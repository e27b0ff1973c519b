import { InputError } from '../../common/input-error';
import type { Monitor } from '../../common/monitor';
import { openTable, type FileKeys, type TableFile } from '../../table/open';
import { NOTHING, type FileTable } from '../../table/read';
import type { ByteSource } from '../../table/source';
import { chooseColumns, guessWanted, holds, refuseFarTooMany, wantedBy } from './choice';
import { datasetOf } from './dataset';
import { overviewOf } from './overview';
import type { DataKeys, DataNeeds, Dataset, Overview } from './types';

const LINES_AROUND = 4;

interface OpenFile {
  key: string;
  file: TableFile;
  first: FileTable;
  table?: FileTable;
}

function fileKey({ name, version }: ByteSource, { format = {}, sheet }: FileKeys): string {
  return JSON.stringify([name, version, sheet, Object.entries(format).sort()]);
}

/** Keeps the last table and dataset, so that a change of keys reads the file again only when it must. */
export class DataCache {
  private opened?: OpenFile;
  private last?: { key: string; dataset: Dataset };

  async load(source: ByteSource, keys: DataKeys, needs: DataNeeds, monitor: Monitor): Promise<Dataset> {
    const key = JSON.stringify([fileKey(source, keys), keys, needs]);
    if (this.last?.key === key) return this.last.dataset;
    this.last = undefined;
    const open = await this.open(source, keys, monitor);
    try {
      refuseFarTooMany(open.file.layout, keys);
      open.table ??= await open.file.read(open.first, guessWanted(open.first, keys, needs), monitor);
      let choice = chooseColumns(open.table, keys, needs);
      if (!holds(open.table, wantedBy(choice))) {
        open.first = { ...open.first, columns: open.table.columns };
        open.table = undefined;
        open.table = await open.file.read(open.first, wantedBy(choice), monitor);
        choice = chooseColumns(open.table, keys, needs);
      }
      this.last = { key, dataset: datasetOf(open.table, choice, keys, needs) };
      return this.last.dataset;
    } catch (error) {
      throw error instanceof InputError ? open.file.explained(error) : error;
    }
  }

  async overview(source: ByteSource, keys: FileKeys = {}, monitor: Monitor): Promise<Overview | undefined> {
    let open: OpenFile | undefined;
    try {
      open = await this.open(source, keys, monitor);
      if (open.file.size < 2 ** 24) open.table ??= await open.file.read(open.first, NOTHING, monitor);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return open && overviewOf(open.table ?? open.first);
  }

  async rowsAround(source: ByteSource, keys: FileKeys, line: number, monitor: Monitor): Promise<Overview['preview']> {
    return (await this.open(source, keys, monitor)).file.rowsAround(line, LINES_AROUND, monitor);
  }

  private async open(source: ByteSource, keys: FileKeys, monitor: Monitor): Promise<OpenFile> {
    const key = fileKey(source, keys);
    if (this.opened?.key === key) return this.opened;
    this.opened = undefined;
    const file = await openTable(source, keys, monitor);
    return (this.opened = { key, file, first: await file.glance(monitor) });
  }
}
