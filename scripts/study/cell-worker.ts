// Measures each figure whose name it is sent. Its argument, if any, is the most samples to draw for one.
import { limitSamples, type Cell } from './measure';
import { pages } from './pages';

const cells = new Map<string, Parameters<Cell>[1]>();

for (const page of Object.values(pages)) {
  page((name, compute) => {
    cells.set(name, compute);
    // A level of 1 is a miss, which lists its second look too.
    return 1;
  });
}

async function answer(name: string): Promise<void> {
  const value = await cells.get(name)?.();
  process.send?.([name, value]);
}

limitSamples(Number(process.argv[2] ?? Infinity));
process.on('message', (name: string) => void answer(name));
