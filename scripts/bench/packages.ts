// Times the files of statistical packages against R's haven, which also writes them.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, renameSync } from 'node:fs';
import { count, rounded } from '../../src/common/words';
import { markdownTable } from '../markdown-table';
import { inputFile, type Input } from './inputs';

const ROUNDS = 5;
const INPUT: Input = { n: 1e5, k: 20 };

/** How R writes a data frame `x` to `file`, and the function that reads it back. */
const FORMATS = [
  { ending: 'sav', write: 'haven::write_sav(x, file)', read: 'haven::read_sav' },
  { ending: 'zsav', write: 'haven::write_sav(x, file, compress = "zsav")', read: 'haven::read_sav' },
  { ending: 'dta', write: 'haven::write_dta(x, file)', read: 'haven::read_dta' },
  { ending: 'xpt', write: 'haven::write_xpt(x, file, name = "BENCH")', read: 'haven::read_xpt' },
  { ending: 'rds', write: 'saveRDS(x, file)', read: 'readRDS' },
];

/** The quickest whole analysis that uses every cell, in a new process, which prints its seconds and peak megabytes. */
const TIMED_READING = `
  const { analyze } = require('./dist/index.js');
  const started = performance.now();
  analyze({ file: process.argv[1], test: 'location', method: 'hotelling', estimates: false }, { threads: 1 }).then(() =>
    console.log((performance.now() - started) / 1000, process.resourceUsage().maxRSS / 1024));`;

function inR(script: string, ...words: string[]): string | undefined {
  const { status, stdout } = spawnSync('Rscript', ['-e', `words <- commandArgs(TRUE); ${script}`, ...words], {
    encoding: 'utf8',
  });
  return status === 0 ? stdout : undefined;
}

function tableRow({ ending, write, read }: (typeof FORMATS)[number]): string[] {
  const csv = inputFile(INPUT);
  const file = csv.replace(/csv$/, ending);
  if (!existsSync(file)) {
    inR(`x <- read.csv(words[1]); file <- words[2]; ${write}`, csv, `${file}.part`);
    renameSync(`${file}.part`, file);
  }
  // The two sides take turns, to share any drift. R's time leaves out the loading of its packages.
  const rounds = Array.from({ length: ROUNDS }, () => [
    ...execFileSync(process.execPath, ['-e', TIMED_READING, file], { encoding: 'utf8' }).split(' ').map(Number),
    Number(
      inR(`reader <- ${read}; invisible(tibble::tibble()); cat(system.time(reader(words[1]))[["elapsed"]])`, file),
    ),
  ]);
  const [ours, megabytes, theirs] = [0, 1, 2].map(
    (i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  const size = `${count(INPUT.n)} × ${INPUT.k}`;
  return [
    `\`.${ending}\``,
    size,
    `${rounded(ours, 2)} s`,
    `${Math.round(megabytes)} MB`,
    `\`${read}\``,
    `${rounded(theirs, 2)} s`,
    `${rounded(ours / theirs, 2)}×`,
  ];
}

export function packagesTable(): string {
  if (inR('library(haven)') === undefined)
    return "R's haven was not found, so the files of statistical packages were not timed.";
  return markdownTable(
    [
      'Format',
      'Size',
      "Reading and Hotelling's test",
      'Memory',
      'R function',
      'Reading in R',
      'Our time over that of R',
    ],
    FORMATS.map(tableRow),
  );
}
