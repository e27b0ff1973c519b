import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import type { Monitor } from '../../../common/monitor';
import { BARE } from '../../../table/cells/cell';
import { openTable } from '../../../table/open';
import type { FileTable } from '../../../table/read';
import type { ByteSource } from '../../../table/source';
import type { FileKeys, TableFile } from '../../../table/table-file';
import { freeColumns, refuseFarTooMany, refuseTooMany } from '../columns/defaults';
import { columnsNamedByKeys } from '../columns/named';
import { contextOf } from '../context';
import { overviewOf } from '../overview';
import { rolesOf } from '../roles';
import type { CastColumn } from '../roles/profile';
import type { DataKeys, DataNeeds, Dataset, Overview, Parts } from '../types';
import { SurveyedFile } from './surveyed';

const LINES_AROUND = 4;

interface OpenFile {
  key: string;
  file: TableFile;
  first: FileTable;
  surveyed?: SurveyedFile;
}

function fileKey({ name, version }: ByteSource, { format = {}, sheet }: FileKeys): string {
  return JSON.stringify([name, version, sheet, Object.entries(format).sort()]);
}

/** Spares a very wide file its survey, where the first rows already show too many measurements with fractions. */
function refuseAtAGlance(table: FileTable, keys: DataKeys, needs: DataNeeds): void {
  if (keys.columns || table.layout.numericColumns <= limits.diagonalColumns.most) return;
  const inputs = { table, roles: rolesOf(table), keys, needs };
  const sure = freeColumns(contextOf(inputs, columnsNamedByKeys(inputs))).filter(
    ({ role, column }) => role === 'measurement' && column.count((form) => form > BARE) > 0,
  );
  if (sure.length > limits.diagonalColumns.most) refuseTooMany(sure.length, needs);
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
      refuseFarTooMany(open.file.layout, keys, needs);
      if (!open.surveyed) refuseAtAGlance(open.first, keys, needs);
      open.surveyed ??= await SurveyedFile.of(open.file, open.first, monitor);
      this.last = { key, dataset: await open.surveyed.dataset(keys, needs, monitor) };
      return this.last.dataset;
    } catch (error) {
      throw this.explained(error);
    }
  }

  /** The parts into which `split` divides the rows. */
  async parts(source: ByteSource, keys: DataKeys, needs: DataNeeds, monitor: Monitor): Promise<Parts> {
    const open = await this.open(source, keys, monitor);
    try {
      open.surveyed ??= await SurveyedFile.of(open.file, open.first, monitor);
      return await open.surveyed.parts(keys, needs, monitor);
    } catch (error) {
      throw this.explained(error);
    }
  }

  /** An error about the last file, with any remedy that its layout suggests. */
  explained(error: unknown): unknown {
    return error instanceof InputError && this.opened ? this.opened.file.explained(error) : error;
  }

  /** What the form can show after an error, from the first rows if the rest are unread or unreadable. */
  async overview(source: ByteSource, keys: FileKeys = {}, monitor: Monitor): Promise<Overview | undefined> {
    let open: OpenFile | undefined;
    try {
      open = await this.open(source, keys, monitor);
      open.surveyed ??= await SurveyedFile.of(open.file, open.first, monitor);
      return await open.surveyed.overview(monitor);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return open && overviewOf(open.first, rolesOf(open.first));
  }

  /** The columns of the last file in their roles, if it could be surveyed. */
  cast(): CastColumn[] | undefined {
    return this.opened?.surveyed?.roles.cast;
  }

  async rowsAround(
    source: ByteSource,
    keys: FileKeys,
    line: number,
    monitor: Monitor,
    reach = LINES_AROUND,
  ): Promise<Overview['preview']> {
    return (await this.open(source, keys, monitor)).file.rowsAround(line, reach, monitor);
  }

  private async open(source: ByteSource, keys: FileKeys, monitor: Monitor): Promise<OpenFile> {
    const key = fileKey(source, keys);
    if (this.opened?.key === key) return this.opened;
    this.opened = undefined;
    const file = await openTable(source, keys, monitor);
    return (this.opened = { key, file, first: await file.glance(monitor) });
  }
}
