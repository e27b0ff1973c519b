import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, test } from 'node:test';
import { textSource } from '../../src/analysis';
import { DataCache } from '../../src/analysis/data';
import { unmonitored } from '../../src/common/monitor';
import { Claims, help, lendHelpers, runJob } from '../../src/common/parallel';
import { hettmanspergerRandles } from '../../src/engine/estimators/hettmansperger-randles';
import { binnedTallies } from '../../src/engine/numeric/bins';
import { drawNormal } from '../../src/engine/numeric/draws';
import { rowsIn } from '../../src/engine/numeric/frame';
import { numericJobs } from '../../src/engine/numeric/jobs';
import { laggedProducts } from '../../src/engine/numeric/lagged-products';
import { emptySample } from '../../src/engine/numeric/sample';
import { signedRanksIn } from '../../src/engine/numeric/signed-ranks';
import { times } from '../../src/engine/numeric/vector';
import { readerJobs } from '../../src/table/rows/scan-ahead';
import { randomFrom } from '../support';

const folder = mkdtempSync(join(tmpdir(), 'rankwise-threads-'));
after(() => rmSync(folder, { recursive: true }));
afterEach(() => lendHelpers(undefined));

/** Lends a helper that does every part as soon as it is offered, and returns the names of the jobs that it got. */
function lendEagerHelper() {
  const names = new Set();
  lendHelpers({
    wake: () => true,
    post(name, input, claims) {
      names.add(name);
      const job = [...readerJobs, ...numericJobs].find((each) => each.name === name);
      help(job, structuredClone(input), claims);
    },
  });
  return names;
}

/** Over 4 MB, with missing cells, comments, and quoted cells of many lines, in which some parts begin. */
function untidyText(newline) {
  const random = randomFrom(5);
  const lines = times(70000, (i) => {
    const cells = times(8, () => random.normal().toPrecision(i % 5000 === 4999 ? 17 : 7));
    if (i % 997 === 500) cells[i % 8] = 'NA';
    if (i % 20011 === 20010) return '# paused';
    const label = i > 60000 && i % 3 === 0 ? 'late' : 'abc'[i % 3];
    const remark = i % 400 === 399 ? `"${`see the notebook${newline}`.repeat(200)}"` : 'ok';
    return `${cells.join()},${label},${remark}`;
  });
  return ['a,b,c,d,e,f,g,h,group,remark', ...lines].join(newline);
}

test('a helper changes no digit of a fit, of the ranks, of the lagged products or of the bins', () => {
  const sample = drawNormal(emptySample(70000, 8), randomFrom(1));
  const compute = () => {
    const frame = hettmanspergerRandles(sample);
    return [
      frame,
      signedRanksIn(sample, frame, 'ranked'),
      laggedProducts(sample, rowsIn(sample, frame), 2),
      binnedTallies(sample),
    ];
  };
  const alone = compute();
  const helped = lendEagerHelper();
  assert.deepEqual(compute(), alone);
  assert.equal(helped.size, numericJobs.length);
});

for (const [name, newline] of Object.entries({ LF: '\n', CRLF: '\r\n' })) {
  test(`a helper changes nothing that is read from an untidy file with ${name}`, async () => {
    const source = textSource('untidy.csv', untidyText(newline));
    const read = async () => {
      const keys = { columns: ['a', 'c', 'h'], where: { group: ['a', 'late'] } };
      const dataset = await new DataCache().load(source, keys, { series: false }, unmonitored);
      const { sample, reading, overview } = dataset;
      return [sample, reading, overview, dataset.locate(sample.n - 1)];
    };
    const alone = await read();
    const helped = lendEagerHelper();
    assert.deepEqual(await read(), alone);
    assert.ok(helped.has('scan rows'));
  });
}

const counting = { name: 'count', run: ({ counts }, part) => Atomics.add.bind(Atomics, counts, part, 1) };
const newCounts = () => new Int32Array(new SharedArrayBuffer(12));

test('the owner does a part whose helper fails', () => {
  const counts = newCounts();
  const failing = { run: (input, part) => (part === 1 ? assert.fail() : counting.run(input, part)) };
  lendHelpers({ wake: () => true, post: (_, input, claims) => help(failing, input, claims) });
  runJob(counting, { counts }, 3);
  assert.deepEqual([...counts], [1, 1, 1]);
});

test('the owner takes back a part whose helper hangs, and a late helper writes nothing', () => {
  const counts = newCounts();
  const claims = new Claims(3);
  let ownParts;
  // The owner goes through the whole job while the helper is in the middle of its first part.
  const late = {
    run(input, part) {
      ownParts = [0, 1, 2].filter((each) => !claims.doneByHelper(each));
      return counting.run(input, part);
    },
  };
  lendHelpers({ wake: () => true, post: (_, input, states) => help(late, input, states) });
  claims.offer(counting, { counts });
  assert.deepEqual(ownParts, [0, 1, 2]);
  assert.deepEqual([...counts], [0, 0, 0]);
});

test('real threads give the digits of one, and let the process end', () => {
  const file = join(folder, 'untidy.csv');
  writeFileSync(file, untidyText('\n'));
  const script = `
    const { analyze } = require('./dist/index.js');
    const file = process.argv[1];
    const threads = Number(process.argv[2]);
    (async () => {
      for (const test of ['location', 'groups']) console.log(JSON.stringify(await analyze({ test, file, exclude: ['remark'], pValue: 'asymptotic' }, { threads })));
    })();`;
  const run = (threads) =>
    execFileSync(process.execPath, ['-e', script, file, threads], { encoding: 'utf8', timeout: 120_000 });
  const alone = run('1');
  assert.match(alone, /"test":"groups"/);
  assert.equal(run('2'), alone);
});
