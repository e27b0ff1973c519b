// Measures the figures that the pages of docs/validity lack, and writes the pages: all, or those named.
// docs/development.md describes the flags.
import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { bundleScript } from '../bundle-script';
import { writePage } from '../write-page';
import { drafted, readFigures, writeFigures } from './figures';
import { percentage } from './measure';
import { pages } from './pages';

const { values: flags, positionals } = parseArgs({
  options: {
    again: { type: 'string' },
    try: { type: 'string' },
    samples: { type: 'string' },
    processes: { type: 'string', default: String(availableParallelism()) },
  },
  allowPositionals: true,
});

/** Hands the names, one at a time, to a few processes. */
async function measure(names: string[], onValue: (name: string, value: number) => void): Promise<void> {
  if (names.length === 0) return;
  const worker = bundleScript('scripts/study/cell-worker.ts');
  const waiting = [...names];
  const serve = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const child = fork(worker, flags.samples ? [flags.samples] : [], { execArgv: [] });
      const next = (): unknown => (waiting.length > 0 ? child.send(waiting.shift() as string) : child.disconnect());
      child.on('message', ([name, value]: [string, number]) => {
        onValue(name, value);
        next();
      });
      child.on('exit', (code) => (code === 0 ? resolve() : reject(new Error(`A study process ended with ${code}.`))));
      next();
    });
  await Promise.all(Array.from({ length: Math.min(names.length, Number(flags.processes)) }, serve));
}

function report(name: string, value: number, before?: number): void {
  console.log(`${name}: ${percentage(value)}${before === undefined ? '' : ` (was ${percentage(before)})`}`);
}

function matching(names: string[], pattern?: string): string[] {
  return pattern === undefined ? [] : names.filter((name) => new RegExp(pattern, 'i').test(name));
}

/** Each figure is saved as it ends, so a stopped run goes on when it is started without `--again`. */
async function updatePage(pageName: string): Promise<void> {
  const [before, figures] = [readFigures(pageName), readFigures(pageName)];
  for (const name of matching([...figures.keys()], flags.again)) figures.delete(name);
  // A second round takes another look at each level that the first found to be off.
  for (;;) {
    const { text, names } = drafted(pages[pageName], figures);
    const lacking = names.filter((name) => !figures.has(name));
    if (lacking.length === 0) {
      writeFigures(pageName, new Map(names.map((name) => [name, figures.get(name) as number])));
      return writePage(`docs/validity/${pageName}.md`, text);
    }
    await measure(lacking, (name, value) => {
      writeFigures(pageName, figures.set(name, Number(value.toFixed(4))));
      report(name, value, before.get(name));
    });
  }
}

async function tryFigures(pageName: string): Promise<void> {
  const figures = readFigures(pageName);
  const { names } = drafted(pages[pageName], figures);
  await measure(matching(names, flags.try), (name, value) => report(name, value, figures.get(name)));
}

async function main(): Promise<void> {
  if (flags.samples && flags.try === undefined) throw new Error('A page states its samples, so --samples needs --try.');
  for (const name of positionals.length > 0 ? positionals : Object.keys(pages)) {
    if (!(name in pages)) throw new Error(`The pages are ${Object.keys(pages).join(', ')}.`);
    await (flags.try === undefined ? updatePage(name) : tryFigures(name));
  }
}

void main();
