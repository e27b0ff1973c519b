/** The names that the manifest and the code share. Users' keybindings and scripts hold them, so they never change. */
export const commands = {
  suggest: 'rankwise.suggest',
  plan: 'rankwise.plan',
  trySample: 'rankwise.trySample',
  runSaved: 'rankwise.runSaved',
  reopen: 'rankwise.history.reopen',
  rerun: 'rankwise.history.rerun',
  forget: 'rankwise.history.forget',
  clearHistory: 'rankwise.history.clear',
} as const;

export function testCommand(test: string): string {
  return `rankwise.${test.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}`;
}

/** The context key that ticks a sample's step of the walkthrough. */
export function triedKey(test: string): string {
  return `${testCommand(test)}.tried`;
}

export const suggestTitle = 'What Can I Ask?';
export const panelType = 'rankwise.panel';
export const historyView = 'rankwise.history';
export const headerHoverSetting = 'rankwise.headerHover';
export const savedSuffix = '.rankwise.json';

export const textEnding = /\.(csv|tsv|txt|dat)$/i;
/** Workbooks, Parquet, the files of statistical packages and packed text: tables that an editor cannot show as text. */
export const binaryEnding =
  /\.(xlsx|xlsm|parquet|pq|sav|zsav|dta|xpt|rds|rdata|rda|sas7bdat|(csv|tsv|txt|dat)\.(gz|zst|zip))$/i;
/** Excel keeps such a file beside a workbook that is open. */
export const lockFileName = /^~\$/;
/** The language ids of Rainbow CSV. */
export const dataLanguages = ['csv', 'tsv', 'csv (semicolon)', 'csv (pipe)', 'csv (whitespace)', 'dynamic csv'];
