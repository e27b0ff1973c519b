// Reads a file and fits one estimator, in a process of its own, and prints the seconds. The code is loaded by then.
import { fileSource } from '../../src/analysis';
import { DataCache } from '../../src/analysis/data';
import { allowThreads } from '../../src/analysis/threads/helpers';
import { unmonitored } from '../../src/common/monitor';
import { estimators } from './estimators';

async function main([index, file]: string[]): Promise<void> {
  allowThreads();
  const started = performance.now();
  const { sample } = await new DataCache().load(
    await fileSource(file),
    {},
    { series: false, unchecked: true },
    unmonitored,
  );
  estimators[Number(index)].fit(sample);
  console.log((performance.now() - started) / 1000);
}

void main(process.argv.slice(2));
