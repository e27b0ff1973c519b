import { execFileSync, spawnSync } from 'node:child_process';
import { inputFile, type Input } from './inputs';

const PACKAGES =
  'suppressMessages(for (name in c("ICSNP", "SpatialNP", "fastM", "data.table")) library(name, character.only = TRUE))';

/** The versions of R and of the peers, if all are installed. */
export function peerVersions(): string | undefined {
  const list =
    'names <- c("base", "ICS", "ICSNP", "SpatialNP", "fastM", "data.table"); cat(paste(names, sapply(names, function(n) format(packageVersion(n)))), sep = ", ")';
  const { status, stdout } = spawnSync('Rscript', ['-e', `${PACKAGES}; ${list}`], { encoding: 'utf8' });
  return status === 0 ? stdout.replace('base', 'R') : undefined;
}

/** The median seconds of three runs in one R process; of one run, where that takes over 5 s. */
function timeInR(code: string): number {
  const once = `function() system.time({ ${code} })[["elapsed"]]`;
  const script = `${PACKAGES}; once <- ${once}; first <- once(); cat(if (first > 5) first else median(c(first, once(), once())))`;
  return Number(execFileSync('Rscript', ['-e', script], { encoding: 'utf8' }));
}

/** From the file to the result. */
export function timePeer(input: Input, call: string): number {
  return timeInR(`X <- as.matrix(fread("${inputFile(input)}")); ${call}`);
}

export function timeFread(input: Input, threads: number): number {
  return timeInR(`fread("${inputFile(input)}", nThread = ${threads})`);
}
