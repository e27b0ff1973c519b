// Writes docs/validity.md. Each cell is saved as it ends, so a run that is stopped resumes where it was.
// With arguments, only the cells whose names hold one of them are computed, and printed.
import { fork } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { bundleScript } from '../bundle-script';
import { writePage } from '../write-page';
import { cells } from './cells';
import { validityPage } from './page';

const SAVED = '.cache/study.jsonl';

/** Hands the names, one at a time, to a process on each core. */
async function computeAll(names: string[], onValue: (name: string, value: number) => void): Promise<void> {
  const worker = bundleScript('scripts/study/cell-worker.ts');
  const serve = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const child = fork(worker, { execArgv: [] });
      const next = (): unknown => (names.length > 0 ? child.send(names.shift() as string) : child.disconnect());
      child.on('message', ([name, value]: [string, number]) => {
        onValue(name, value);
        next();
      });
      child.on('exit', (code) => (code === 0 ? resolve() : reject(new Error(`A study process ended with ${code}.`))));
      next();
    });
  await Promise.all(Array.from({ length: availableParallelism() }, serve));
}

async function writeStudy(): Promise<void> {
  mkdirSync('.cache', { recursive: true });
  const saved = existsSync(SAVED) ? readFileSync(SAVED, 'utf8').split('\n').slice(0, -1) : [];
  const values = new Map(saved.map((line) => JSON.parse(line) as [string, number]));
  // A second round takes another look at each level that the first found to be off.
  for (;;) {
    const lacking: string[] = [];
    const page = validityPage((name) => {
      if (!values.has(name)) lacking.push(name);
      return values.get(name) ?? NaN;
    });
    if (lacking.length === 0) {
      await writePage('docs/validity.md', page);
      break;
    }
    await computeAll(lacking, (name, value) => {
      values.set(name, value);
      appendFileSync(SAVED, `${JSON.stringify([name, value])}\n`);
      console.log(`${name}: ${value}`);
    });
  }
  rmSync(SAVED);
}

const wanted = process.argv.slice(2);
if (wanted.length === 0) void writeStudy();
else
  void computeAll(
    [...cells.keys()].filter((name) => wanted.some((part) => name.includes(part))),
    (name, value) => console.log(`${name}: ${value.toFixed(4)}`),
  );
