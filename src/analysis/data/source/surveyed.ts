import type { Monitor } from '../../../common/monitor';
import { inlineTable, type InlineRows } from '../../../table/inline';
import { NOTHING, type FileTable } from '../../../table/read';
import type { Wanted } from '../../../table/table';
import type { TableFile } from '../../../table/table-file';
import { chooseColumns } from '../columns';
import type { Inputs } from '../context';
import { datasetOf } from '../dataset';
import { overviewOf } from '../overview';
import { partsIn, wantedBySplit } from '../parts';
import { rolesOf } from '../roles';
import type { Roles } from '../roles/profile';
import type { DataKeys, DataNeeds, Dataset, Overview, Parts } from '../types';
import { guessWanted, holds, surveyedRows, surveyWanted, wantedBy, withNumberedLabels } from './wanted';

const OVERVIEW_BYTES = 2 ** 24;

/** A file whose columns have their roles. It keeps its last reading, and reads again only for cells that it lacks. */
export class SurveyedFile {
  roles: Roles;
  /** All rows, with the cells that the last analysis wanted. */
  private table?: FileTable;
  private readonly isWhole: boolean;

  private constructor(
    private readonly file: TableFile,
    private readonly survey: FileTable,
  ) {
    this.roles = rolesOf(survey);
    // Fewer rows than were asked for do not show the end of the file: some lines are no rows.
    this.isWhole = survey.wanted.mostRows === undefined;
    if (this.isWhole) this.table = survey;
  }

  static async of(file: TableFile, first: FileTable, monitor: Monitor): Promise<SurveyedFile> {
    let survey = await file.read(first, surveyWanted(first, file.size), monitor);
    // A column that began empty may turn out to be text.
    const wanted = surveyWanted(survey, file.size);
    if (!holds(survey, wanted)) survey = await file.read(survey, wanted, monitor);
    return new SurveyedFile(file, survey);
  }

  async dataset(keys: DataKeys, needs: DataNeeds, monitor: Monitor): Promise<Dataset> {
    const inputsOf = (table: FileTable): Inputs => ({ table, roles: this.roles, keys, needs });
    if (!this.table || this.table.wanted.alone) {
      const guess = guessWanted(inputsOf(this.survey));
      if (!this.table || !guess.alone) await this.read(guess, monitor);
    }
    const choice = chooseColumns(inputsOf(this.fullest));
    const wanted = wantedBy(choice, this.fullest, true);
    const surveyed = this.isWhole ? withNumberedLabels(this.survey, wanted) : undefined;
    if (surveyed && holds(surveyed, wanted)) return datasetOf(inputsOf(surveyed), choice);
    if (!holds(this.fullest, wanted)) await this.read(wanted, monitor);
    return datasetOf(inputsOf(this.fullest), choice);
  }

  async parts(keys: DataKeys, needs: DataNeeds, monitor: Monitor): Promise<Parts> {
    const inputsOf = (table: FileTable): Inputs => ({ table, roles: this.roles, keys, needs });
    const wanted = wantedBySplit(inputsOf(this.survey));
    if (!this.table || !holds(this.table, wanted)) await this.read(wanted, monitor);
    return partsIn(inputsOf(this.fullest));
  }

  /** The first rows stand for a large file until a test has read the rest. */
  async overview(monitor: Monitor): Promise<Overview> {
    if (!this.table && this.file.size < OVERVIEW_BYTES) await this.read(NOTHING, monitor);
    return overviewOf(this.fullest, this.roles);
  }

  private get fullest(): FileTable {
    return this.table ?? this.survey;
  }

  private async read(wanted: Wanted, monitor: Monitor): Promise<void> {
    const earlier = { ...this.survey, columns: this.fullest.columns };
    // Let go of the old cells before reading the new.
    this.table = undefined;
    this.table = await this.file.read(earlier, wanted, monitor);
    if (!this.isWhole) this.roles = rolesOf(this.survey, this.table);
  }
}

/** The dataset for rows given in an analysis. */
export function inlineDataset(rows: InlineRows, keys: DataKeys, needs: DataNeeds): Dataset {
  const missing = keys.format?.missing;
  const first = inlineTable(rows.slice(0, 24), NOTHING, missing);
  const survey = inlineTable(rows.slice(0, surveyedRows(first.columns.length * 10)), surveyWanted(first), missing);
  let table = survey;
  if (survey.rows < rows.length) {
    table = inlineTable(
      rows,
      { ...guessWanted({ table: survey, roles: rolesOf(survey), keys, needs }), alone: false },
      missing,
    );
  }
  const roles = rolesOf(survey, table);
  const choice = chooseColumns({ table, roles, keys, needs });
  const wanted = wantedBy(choice, table, true);
  if (!holds(table, wanted)) table = inlineTable(rows, wanted, missing);
  return datasetOf({ table, roles, keys, needs }, choice);
}

export function inlineParts(rows: InlineRows, keys: DataKeys, needs: DataNeeds): Parts {
  const missing = keys.format?.missing;
  const first = inlineTable(rows.slice(0, 24), NOTHING, missing);
  const inputs = { table: first, roles: rolesOf(first), keys, needs };
  return partsIn({ ...inputs, table: inlineTable(rows, wantedBySplit(inputs), missing) });
}
