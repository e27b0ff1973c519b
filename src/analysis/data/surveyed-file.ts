import type { Monitor } from '../../common/monitor';
import type { TableFile } from '../../table/open';
import { NOTHING, type FileTable } from '../../table/read';
import type { Wanted } from '../../table/table';
import { chooseColumns } from './choice';
import { datasetOf } from './dataset';
import { overviewOf } from './overview';
import { rolesOf, type Roles } from './roles';
import { surveyWanted } from './roles/survey';
import type { DataKeys, DataNeeds, Dataset, Overview } from './types';
import { guessWanted, holds, wantedBy } from './wanted';

const OVERVIEW_BYTES = 2 ** 24;

/** A file whose columns have their roles. It keeps its last reading, and reads again only for cells that it lacks. */
export class SurveyedFile {
  private roles: Roles;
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
    if (!this.table || this.table.wanted.alone) {
      const guess = guessWanted(this.survey, this.roles, keys, needs);
      if (!this.table || !guess.alone) await this.read(guess, monitor);
    }
    const choice = chooseColumns(this.fullest, this.roles, keys, needs);
    const wanted = wantedBy(choice, this.fullest, true);
    if (this.isWhole && holds(this.survey, wanted)) return datasetOf(this.survey, this.roles, choice, keys, needs);
    if (!holds(this.fullest, wanted)) await this.read(wanted, monitor);
    return datasetOf(this.fullest, this.roles, choice, keys, needs);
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
