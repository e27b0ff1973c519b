// Writes the pages of docs/validity: all, or those named. Each cell is saved as it ends, so a stopped run resumes.
// With --cells, it only computes and prints the cells whose names hold one of the arguments.
import { fork } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { bundleScript } from '../bundle-script';
import { writePage } from '../write-page';
import { cells } from './cells';
import { pages } from './pages';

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

async function writeStudyPage(pageName: string): Promise<void> {
  if (!(pageName in pages)) throw new Error(`The pages are ${Object.keys(pages).join(', ')}.`);
  const savedCells = `.cache/study-${pageName}.jsonl`;
  mkdirSync('.cache', { recursive: true });
  const saved = existsSync(savedCells) ? readFileSync(savedCells, 'utf8').split('\n').slice(0, -1) : [];
  const values = new Map(saved.map((line) => JSON.parse(line) as [string, number]));
  // A second round takes another look at each level that the first found to be off.
  for (;;) {
    const lacking: string[] = [];
    const page = pages[pageName]((name) => {
      if (!values.has(name)) lacking.push(name);
      return values.get(name) ?? NaN;
    });
    if (lacking.length === 0) {
      await writePage(`docs/validity/${pageName}.md`, page);
      break;
    }
    await computeAll(lacking, (name, value) => {
      values.set(name, value);
      appendFileSync(savedCells, `${JSON.stringify([name, value])}\n`);
      console.log(`${name}: ${value}`);
    });
  }
  rmSync(savedCells);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: { cells: { type: 'boolean' } }, allowPositionals: true });
  if (values.cells) {
    const names = [...cells.keys()].filter((name) => positionals.some((part) => name.includes(part)));
    return computeAll(names, (name, value) => console.log(`${name}: ${value.toFixed(4)}`));
  }
  for (const name of positionals.length > 0 ? positionals : Object.keys(pages)) await writeStudyPage(name);
}

void main();
