// Times workbooks against R's readxl, and Parquet against CSV.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { count, rounded } from '../../src/common/words';
import { times } from '../../src/engine/numeric/vector';
import { markdownTable } from '../markdown-table';
import { rowXml, workbookParts, zipped } from '../support/workbook';
import { inputFile, type Input } from './inputs';

const ROUNDS = 5;
const WORKBOOK: Input = { n: 1e5, k: 10 };
const PARQUET: Input = { n: 1e6, k: 10 };

/** A whole result from the built library in a new process, which prints its seconds and its peak megabytes. */
const TIMED_RESULT = `
  const { analyze } = require('./dist/index.js');
  const started = performance.now();
  analyze({ file: process.argv[1], test: 'location' }).then(() =>
    console.log((performance.now() - started) / 1000, process.resourceUsage().maxRSS / 1024));`;

type Writer = (names: string[], rows: number[][]) => Promise<Uint8Array>;

const writeWorkbook: Writer = async (names, rows) =>
  zipped({
    ...workbookParts([names, ...rows].map((cells, i) => rowXml(cells, i + 1)).join('')),
    // readxl wants every part that the workbook names.
    'xl/sharedStrings.xml': '<sst/>',
    'xl/styles.xml': '<styleSheet/>',
  });

const writeParquet: Writer = async (names, rows) => {
  const { parquetWriteBuffer } = await import('hyparquet-writer');
  const columnData = names.map((name, j) => ({ name, data: rows.map((row) => row[j]), type: 'DOUBLE' as const }));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
};

/** The path of the benchmark's CSV file in another format. It is written once. */
async function converted(input: Input, ending: string, write: Writer): Promise<string> {
  const csv = inputFile(input);
  const file = csv.replace(/csv$/, ending);
  if (existsSync(file)) return file;
  const [header, ...lines] = readFileSync(csv, 'latin1').trimEnd().split('\n');
  const rows = lines.map((line) => line.split(',').map(Number));
  writeFileSync(`${file}.part`, await write(header.split(','), rows));
  renameSync(`${file}.part`, file);
  return file;
}

function timeResult(file: string): number[] {
  return execFileSync(process.execPath, ['-e', TIMED_RESULT, file], { encoding: 'utf8' }).split(' ').map(Number);
}

/** NaN without R or readxl. */
function timeReadxl(file: string): number {
  const script = `library(readxl); cat(system.time(read_xlsx("${file}"))[["elapsed"]])`;
  const { status, stdout } = spawnSync('Rscript', ['-e', script], { encoding: 'utf8' });
  return status === 0 ? Number(stdout) : NaN;
}

/** The medians of some rounds. The two sides take turns, to share any drift. */
function race(file: string, timeOther: () => number): number[] {
  const rounds = times(ROUNDS, () => [...timeResult(file), timeOther()]);
  return times(3, (i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1]);
}

function tableRow(format: string, { n, k }: Input, [ours, megabytes, theirs]: number[], other: string): string[] {
  const against = Number.isNaN(theirs)
    ? ['not found', '']
    : [`${rounded(theirs, 2)} s`, `${rounded(ours / theirs, 2)}×`];
  return [format, `${count(n)} × ${k}`, `${rounded(ours, 2)} s`, `${Math.round(megabytes)} MB`, other, ...against];
}

export async function formatsTable(): Promise<string> {
  const workbook = await converted(WORKBOOK, 'xlsx', writeWorkbook);
  const parquet = await converted(PARQUET, 'parquet', writeParquet);
  const againstReadxl = race(workbook, () => timeReadxl(workbook));
  const againstCsv = race(parquet, () => timeResult(inputFile(PARQUET))[0]);
  return markdownTable(
    ['Format', 'Size', '`location`, first run', 'Memory', 'Against', 'Its time', 'Ratio of the times'],
    [
      tableRow('workbook', WORKBOOK, againstReadxl, "R's `readxl`, reading alone"),
      tableRow('Parquet', PARQUET, againstCsv, 'the same test on CSV'),
    ],
  );
}
