import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseRequest } from '../../src/analysis/request';
import { helpWith } from '../../src/analysis/threads/task';
import { doNext, gathered, newWorkQueue } from '../../src/analysis/threads/work-queue';
import { runningLoops } from '../../src/engine/inference/replicates';
import { Memo } from '../../src/engine/numeric/memo';
import { drawRows, sampleOf } from '../support';

const analysis = { test: 'groups' };
const labels = { column: 'g', names: ['a', 'b', 'c'], codes: Int32Array.from({ length: 45 }, (_, i) => i % 3) };
const data = { sample: sampleOf(drawRows(1, 45, { k: 2 })), columns: ['x', 'y'], labels };
const calibration = { method: 'resampled', replicates: 199, seed: 1 };
const significance = { calibration, pValue: 0.5, rejected: false, drawn: new Float64Array(199) };

/** Assesses the groups as their owner would, and lets a helper in after the first replicates of each follow-up loop. */
function helpedLoops(dataOfHelper) {
  const { question, keys } = parseRequest(analysis);
  const spec = { kind: 'replicates', analysis, data: dataOfHelper, safeguards: [], calibration, significance };
  const [earlier, loops] = [[], []];
  const run = ({ count, width, draw }) => {
    const queue = newWorkQueue(count, width);
    for (let i = 0; i < 5; i++) doNext(queue, draw);
    helpWith(structuredClone({ ...spec, earlier }), queue);
    const [drawn, alone] = [queue, newWorkQueue(count, width)].map((each) => gathered(each, draw));
    loops.push({ helped: queue.finished.every(Boolean), drawn, alone });
    earlier.push(drawn);
    return drawn;
  };
  runningLoops(run, () => question.test.run({ ...data, fits: new Memo() }, keys, []).assess(significance));
  assert.ok(loops.length > 1);
  for (const { drawn, alone } of loops) assert.deepEqual(drawn, alone);
  return loops.map(({ helped }) => helped);
}

test('a helper finds each loop of the follow-up tests again, and draws the same replicates', () => {
  assert.ok(helpedLoops(data).every(Boolean));
});

test('a helper whose loop is another one adds nothing', () => {
  assert.ok(!helpedLoops({ ...data, sample: sampleOf(drawRows(2, 45, { k: 2 })) }).some(Boolean));
});
