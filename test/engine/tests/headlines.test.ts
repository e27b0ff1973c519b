import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runAnalysis } from '../../../src/analysis';
import { changeGapInWords, differingInWords } from '../../../src/questions/shared/differences';
import { renderSentence } from '../../../src/report/sentence';
import { drawRows } from '../../support';
import { fileOf } from './designs/support';

const noise = (seed, n) => drawRows(seed, n, { k: 1, density: 'normal' }).flat();
const effectOf = async (records, keys) =>
  (await runAnalysis({ file: fileOf(records), replicates: 199, ...keys }, {})).story.effect;

test('the headline of repeated measures is the largest gap, and not the clearest', async () => {
  const [gaps, spreads] = [
    [0, 1, 50],
    [0.01, 0.01, 20],
  ];
  const rows = noise(1, 120).map((error, i) => {
    const [id, day] = [Math.floor(i / 3), i % 3];
    return {
      id: `s${id}`,
      diet: ['plain', 'rich'][id % 2],
      day,
      weight: 40 + 60 * day + gaps[day] * (id % 2) + spreads[day] * error,
    };
  });
  const effect = await effectOf(rows, {
    test: 'repeated',
    columns: ['weight'],
    subject: 'id',
    within: 'day',
    by: 'diet',
  });
  assert.match(effect, /from day 0 to day 2: "weight" rises by [456]\d\.\d more for "rich" than for "plain"/);
});

test('after logarithms, groups and pairs are told in ratios', async () => {
  const rows = noise(2, 40).map((error, i) => ({
    arm: ['low', 'high'][i % 2],
    before: 3 + i,
    y: (i % 2 ? 22 : 1) * Math.exp(error / 100),
    after: ((3 + i) * Math.exp(error / 100)) / 2,
  }));
  const logged = { transform: 'log' };
  assert.match(
    await effectOf(rows, { test: 'groups', columns: ['y'], by: 'arm', ...logged }),
    /is 2[12]\.\d+ times as high for "high" as for "low"/,
  );
  assert.match(
    await effectOf(rows, { test: 'location', columns: ['after'], minus: ['before'], ...logged }),
    /"after" is typically 0\.(49|50)\d+ times "before"/,
  );
});

test('a gap between two changes takes the direction in which the groups move', () => {
  const words = (estimate, typical) =>
    changeGapInWords({ estimate, interval: [estimate - 2, estimate + 2], typical }, ['drug', 'placebo'], {
      alpha: 0.05,
    });
  assert.equal(words(-6.9, [-10, -3]), 'falls by 6.90 more for drug than for placebo (95% interval 4.90 to 8.90)');
  assert.equal(words(6.9, [-3, -10]), 'falls by 6.90 more for placebo than for drug (95% interval 4.90 to 8.90)');
  assert.match(words(-6.9, [3, 10]), /^rises by 6.90 more for placebo than for drug/);
  assert.match(words(-6.9, [-3, 4]), /^rises for placebo and falls for drug/);
});

test('pairs that differ are named from the level that they share', () => {
  assert.equal(
    differingInWords(
      [
        ['a', 'c'],
        ['b', 'c'],
      ],
      3,
      'groups',
    ),
    'C differs from a and b.',
  );
  assert.equal(
    differingInWords(
      [
        ['a', 'b'],
        ['c', 'd'],
      ],
      6,
      'groups',
    ),
    'A differs from b, and so does c from d.',
  );
});

test('pairs with no change are counted, and stay out of n', async () => {
  const rows = noise(3, 40).map((error, i) => ({ before: 10 + i, after: 10 + i + (i < 26 ? 0 : 2 + error) }));
  const outcome = await runAnalysis(
    { test: 'location', file: fileOf(rows), columns: ['after'], minus: ['before'] },
    {},
  );
  assert.equal(outcome.result.n, 14);
  assert.match(renderSentence(outcome), /40 pairs, 26 with no change/);
});
