import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from 'node:fs';
import { Random, streams } from '../../src/engine/numeric/random';
import { rowOf } from '../../src/engine/numeric/sample';
import { times } from '../../src/engine/numeric/vector';
import { samplerFor } from '../../src/engine/planning/population';

export const FOLDER = '.cache/bench';
const BATCH = 10000;

export interface Input {
  n: number;
  k: number;
  /** Adds this many columns, each of three labels. */
  labels?: number;
}

/** The path of a seeded file of correlated Student rows (5 df) with 7 significant digits. It is written once. */
export function inputFile({ n, k, labels = 0 }: Input): string {
  const file = `${FOLDER}/${n}x${k}${labels ? `-${labels}-labels` : ''}.csv`;
  if (existsSync(file)) return file;
  mkdirSync(FOLDER, { recursive: true });
  const shape = times(k, (a) => times(k, (b) => 0.5 ** Math.abs(a - b)));
  const sampler = samplerFor({ k, density: 't:5', shape }, Math.min(n, BATCH));
  const random = new Random(1, streams.population);
  const line = (cells: string[], label: (j: number) => string): string =>
    `${[...cells, ...times(labels, label)].join()}\n`;
  const handle = openSync(`${file}.part`, 'w');
  writeSync(
    handle,
    line(sampler.columns, (j) => `group${j + 1}`),
  );
  for (let done = 0; done < n; done += BATCH) {
    const sample = sampler.draw(random);
    const rows = times(Math.min(BATCH, n - done), (i) =>
      line(
        rowOf(sample, i).map((x) => x.toPrecision(7)),
        () => 'abc'[random.below(3)],
      ),
    );
    writeSync(handle, rows.join(''));
  }
  closeSync(handle);
  renameSync(`${file}.part`, file);
  return file;
}
