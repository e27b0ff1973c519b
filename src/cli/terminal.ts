import type { Command } from 'commander';
import { bytesSource, type ByteSource, type RunOptions } from '../analysis';
import { InputError } from '../common/input-error';
import { limits } from '../common/limits';
import type { Monitor } from '../common/monitor';
import { count } from '../common/words';
import { printable, printableJson } from '../report/printable';

export const BAD_INPUT = 2;
const QUIET_MS = 400;

export interface CommonFlags {
  json?: boolean;
  threads?: string;
  report?: string;
  full?: boolean;
}

export function addCommonFlags(command: Command): Command {
  return command
    .option('--json', 'Print the result as JSON.')
    .option('--threads <number>', 'Use at most this many threads. It never changes a result.');
}

export function runOptionsOf({ threads }: CommonFlags): RunOptions {
  if (threads !== undefined && !/^[1-9]\d*$/.test(threads))
    throw new InputError(`--threads takes a whole number from 1, not "${threads}".`);
  return { threads: threads === undefined ? undefined : Number(threads), monitor: progressLine };
}

let showing = false;

/** Progress goes to standard error, on a terminal only, and only once the work proves slow. */
const progressLine: Monitor = {
  cancelled: () => false,
  progress: (stage, fraction) => {
    if (1000 * process.uptime() < QUIET_MS || !process.stderr.isTTY) return;
    showing = true;
    process.stderr.write(`\r\x1b[K${stage}${fraction === undefined ? '…' : `: ${Math.round(100 * fraction)}%`}`);
  },
};

function clearProgress(): void {
  if (showing) process.stderr.write('\r\x1b[K');
  showing = false;
}

export function print(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

export function printJson(value: unknown): void {
  print(`${printableJson(value)}\n`);
}

export function complain(message: string): void {
  clearProgress();
  process.stderr.write(`rankwise: ${printable(message)}\n`);
  process.exitCode = BAD_INPUT;
}

export async function readStandardInput(most: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > most) throw new InputError(`Standard input passes the limit of ${count(most)} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

let source: Promise<ByteSource> | undefined;

/** Standard input can be read only once, and the reader may need a second pass, so it is kept. */
export function standardInput(): Promise<ByteSource> {
  return (source ??= readStandardInput(limits.fileBytes.most).then((bytes) => bytesSource('standard input', bytes)));
}
