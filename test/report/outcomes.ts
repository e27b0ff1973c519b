import { join } from 'node:path';
import { catalog, fileSource, Session, textSource } from '../../src/analysis';
import { hostileCsv, hostileNames } from './hostile';

const quick = { replicates: 99 };
const options = { figures: true, threads: 1 };

export async function sampleOutcome(test: string, keys = {}) {
  const { sample } = catalog.tests.find(({ id }) => id === test);
  const source = await fileSource(join(__dirname, '../../media/samples', sample.file));
  return new Session().run({ test, ...quick, ...sample.keys, ...keys }, source, options);
}

export function outcomeOf(csv: string, keys: object) {
  return new Session().run({ ...quick, ...keys }, textSource('data.csv', csv), options);
}

export const hostileOutcome = (test = 'groups') =>
  outcomeOf(hostileCsv, { test, ...(test === 'independence' && { against: hostileNames.slice(0, 2) }) });
