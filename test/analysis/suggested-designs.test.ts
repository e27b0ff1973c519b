import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Session, textSource } from '../../src/analysis';
import type { Suggestion } from '../../src/analysis/suggest/types';
import { csvLines } from '../../src/common/csv';
import { combinations } from '../../src/engine/inference/model/terms';
import { Random } from '../../src/engine/numeric/random';
import { times } from '../../src/engine/numeric/vector';

type Cell = string | number;

const random = new Random(3, 0);
const value = (): number => Number((20 + 3 * random.normal()).toFixed(2));
const numbered = (count: number, prefix = ''): string[] => times(count, (i) => `${prefix}${i + 1}`);
/** A row for every combination, with a measurement after it. */
const crossed = (...lists: Cell[][]): Cell[][] => combinations(lists).map((cells) => [...cells, value()]);

function suggested(head: string, rows: Cell[][]): Promise<Suggestion[]> {
  return new Session().suggest({}, textSource('data.csv', csvLines([head.split(','), ...rows])));
}

interface Study {
  name: string;
  head: string;
  rows: Cell[][];
  line: string;
  analysis: object;
  /** The order of the rows is what marks a part of its design. */
  ordered?: boolean;
}

const studies: Study[] = [
  {
    name: 'a split plot whose headers say nothing',
    head: 'P,Q,R,Z',
    rows: crossed(['I', 'II', 'III', 'IV', 'V', 'VI'], ['Alba', 'Brio', 'Ceres'], ['none', 'some', 'much']),
    line: 'Split plot: 6 blocks (P), with Q and R within each',
    analysis: { test: 'effects', columns: ['Z'], factors: ['Q', 'R'], cluster: 'P' },
  },
  {
    name: 'a factorial with replicates, where numbered levels are no blocks',
    head: 'alloy,coating,wear',
    rows: crossed(numbered(6, 'A'), ['matt', 'gloss'], [1, 2, 3]).map(([a, b, , y]) => [a, b, y]),
    line: 'Factorial: 6 × 2 levels of alloy and coating',
    analysis: { test: 'effects', columns: ['wear'], factors: ['alloy', 'coating'] },
  },
  {
    name: 'a Latin square',
    head: 'row,col,spray,loss',
    rows: crossed([1, 2, 3, 4, 5], [1, 2, 3, 4, 5]).map(([r, c, y]) => [r, c, 'ABCDE'[(+r + +c) % 5], y]),
    line: 'Crossed blocks: 5 rows and 5 levels of col, with spray within each',
    analysis: { test: 'effects', columns: ['loss'], factors: ['spray', 'row', 'col'], interactions: false },
  },
  {
    name: 'subsamples of units that are nested in the treatment',
    head: 'mesocosm,warming,biomass',
    rows: crossed(numbered(12, 'M'), [1, 2, 3, 4]).map(([unit, , y], i) => [unit, i < 24 ? 'cool' : 'warm', y]),
    line: 'Rows in clusters: 12 units (mesocosm), with warming between them',
    analysis: { test: 'groups', columns: ['biomass'], by: 'warming', cluster: 'mesocosm' },
  },
  {
    name: 'fish whose numbers start again in each tank',
    head: 'tank,water,fish,length',
    rows: crossed(numbered(9), numbered(8)).map(([tank, fish, y]) => [
      tank,
      ['cold', 'mild', 'warm'][+tank % 3],
      fish,
      y,
    ]),
    line: 'Rows in clusters: 9 tanks, with water between them',
    analysis: { test: 'groups', columns: ['length'], by: 'water', cluster: 'tank' },
  },
  {
    name: 'plots whose numbers start again under each treatment',
    head: 'plot,treatment,cover',
    rows: crossed(numbered(4), ['burn', 'mow', 'graze'], numbered(5)).map(([plot, treatment, , y]) => [
      plot,
      treatment,
      y,
    ]),
    line: 'Rows in clusters: 12 plots, with treatment between them',
    analysis: { test: 'groups', columns: ['cover'], by: 'treatment', cluster: ['treatment', 'plot'] },
  },
  {
    name: 'two factors within subjects, and a label that only numbers their cells',
    head: 'participant,screen,noise,load,errors',
    rows: crossed(numbered(10, 'S'), ['quiet', 'loud'], ['low', 'high']).map(([s, a, b, y], i) => [
      s,
      `K${i % 4}`,
      a,
      b,
      y,
    ]),
    line: 'Repeated measures: 10 participants, with noise and load within each',
    analysis: { test: 'repeated', columns: ['errors'], subject: 'participant', within: ['noise', 'load'] },
  },
  {
    name: 'ids that start again in each arm, and a time that is given twice',
    head: 'arm,subject,visit,day,pain',
    rows: crossed(['drug', 'sham'], numbered(8), [1, 2, 3]).map(([arm, s, visit, y]) => [
      arm,
      s,
      visit,
      7 * (+visit) ** 2,
      y,
    ]),
    line: 'Repeated measures in groups: 16 subjects, with arm between them and day within each',
    analysis: { test: 'repeated', columns: ['pain'], subject: ['arm', 'subject'], within: 'day', by: 'arm' },
  },
  {
    name: 'visits at ages that differ between children',
    head: 'child,feeding,age,length',
    rows: crossed(numbered(20, 'C'), [1, 2, 3, 4]).map(([c, t, y], i) => [
      c,
      i < 40 ? 'breast' : 'bottle',
      +t + value() / 50,
      y,
    ]),
    line: 'Trends within subjects: 20 children, with feeding between them and age within each',
    analysis: {
      test: 'effects',
      columns: ['length'],
      factors: ['feeding'],
      covariates: ['age'],
      cluster: 'child',
      terms: ['feeding', 'age', 'feeding:age'],
    },
    ordered: true,
  },
  {
    name: 'a crossover, whose period and treatment cannot interact within a patient',
    head: 'patient,period,treatment,flow',
    rows: crossed(numbered(12), [1, 2]).map(([p, t, y]) => [p, t, (+p + +t) % 2 ? 'new' : 'old', y]),
    line: 'Crossover: 12 patients, with treatment and period within each',
    analysis: {
      test: 'effects',
      columns: ['flow'],
      factors: ['treatment', 'period'],
      cluster: 'patient',
      interactions: false,
    },
  },
  {
    name: 'a column for each condition, beside the subject',
    head: 'subject,placebo,caffeine,sugar',
    rows: numbered(30, 'S').map((subject) => [subject, value(), value(), value()]),
    line: 'Repeated measures: each row is a subject, under 3 conditions',
    analysis: { test: 'repeated', columns: ['placebo', 'caffeine', 'sugar'] },
  },
  {
    name: 'a column for each pair of a condition and an occasion',
    head: 'subject,drug_1,drug_2,placebo_1,placebo_2',
    rows: numbered(60, 'S').map((subject) => [subject, ...times(4, value)]),
    line: 'Repeated measures: each row is a subject, with condition and occasion in the names of 4 columns',
    analysis: {
      test: 'repeated',
      columns: ['drug_1', 'drug_2', 'placebo_1', 'placebo_2'],
      within: ['condition', 'occasion'],
    },
  },
  {
    name: 'a trial with a baseline, and the logarithm of its outcome',
    head: 'programme,baseline,strength,log strength',
    rows: crossed(['free', 'machine', 'band'], numbered(12)).map(([g, , y]) => [g, value(), y, Math.log(+y)]),
    line: 'Groups: 3 levels of programme; with a baseline',
    analysis: { test: 'effects', columns: ['strength'], factors: ['programme'], covariates: ['baseline'] },
  },
  {
    name: 'a Latin square that lost a plot',
    head: 'row,col,spray,loss',
    rows: crossed([1, 2, 3, 4, 5], [1, 2, 3, 4, 5])
      .map(([r, c, y]) => [r, c, 'ABCDE'[(+r + +c) % 5], y])
      .slice(1),
    line: 'Crossed blocks: 5 rows and 5 levels of col, with spray within each',
    analysis: { test: 'effects', columns: ['loss'], factors: ['spray', 'row', 'col'], interactions: false },
  },
  {
    name: 'a factorial whose settings are all numbers',
    head: 'speed,feed,angle,wear',
    rows: crossed([90, 120, 150], [0.1, 0.2, 0.4], [15, 25, 35]),
    line: 'Factorial: 3 × 3 × 3 levels of speed, feed and angle',
    analysis: { test: 'effects', columns: ['wear'], factors: ['speed', 'feed', 'angle'] },
  },
  {
    name: 'a split plot in three blocks',
    head: 'block,tillage,seed,crop',
    rows: crossed([1, 2, 3], ['deep', 'light', 'none'], ['Alba', 'Brio']),
    line: 'Split plot: 9 plots in 3 blocks, with tillage between them and seed within each',
    analysis: {
      test: 'effects',
      columns: ['crop'],
      factors: ['tillage', 'seed', 'block'],
      cluster: ['tillage', 'block'],
      terms: ['tillage', 'seed', 'block', 'tillage:seed'],
    },
    ordered: true,
  },
  {
    name: 'blocks that each hold half of a factorial',
    head: 'block,heat,salt,stir,gel',
    rows: crossed([1, 2, 3, 4, 5, 6], [0, 1], [0, 1]).map(([k, a, b, y]) => [k, a, b, (+k + +a + +b) % 2, y]),
    line: 'Blocks: 6 blocks, with heat, salt and stir within each',
    analysis: {
      test: 'effects',
      columns: ['gel'],
      factors: ['heat', 'salt', 'stir', 'block'],
      terms: ['heat', 'salt', 'stir', 'block', 'heat:salt', 'heat:stir', 'salt:stir'],
    },
  },
  {
    name: 'pairs that each get two of six amounts',
    head: 'pair,sugar,taste',
    rows: combinations([
      [0, 2, 5, 10, 30, 50],
      [0, 2, 5, 10, 30, 50],
    ])
      .filter(([a, b]) => a < b)
      .flatMap((amounts, pair) => amounts.map((amount) => [`P${pair}`, amount, value()])),
    line: 'Rows in clusters: 15 pairs, with sugar within each',
    analysis: { test: 'groups', columns: ['taste'], by: 'sugar', cluster: 'pair' },
    ordered: true,
  },
  {
    name: 'days on each of which every oven was tried',
    head: 'day,oven,rise',
    rows: crossed(numbered(12, 'D'), ['gas', 'wood', 'fan']),
    line: 'Blocks: 12 levels of day, with oven within each',
    analysis: { test: 'effects', columns: ['rise'], factors: ['oven', 'day'], interactions: false },
  },
  {
    name: 'people under a header that says nothing, in two groups',
    head: 'who,hand,grip,force',
    rows: crossed(['Al', 'Bo', 'Cy', 'Di', 'Ed', 'Flo', 'Gus', 'Hal'], ['wide', 'narrow']).map(([who, grip, y], i) => [
      who,
      i < 8 ? 'left' : 'right',
      grip,
      y,
    ]),
    line: 'Repeated measures in groups: 8 subjects (who), with hand between them and grip within each',
    analysis: { test: 'repeated', columns: ['force'], subject: 'who', within: 'grip', by: 'hand' },
  },
  {
    name: 'numbered clutches of unequal size, which only a trait of theirs marks as units',
    head: 'k,food,laid,mass',
    rows: times(16, (k) =>
      times(2 + ((5 * k) % 9), () => [
        k + 1,
        k < 8 ? 'rich' : 'poor',
        [4, 9, 6, 4, 7, 3, 9, 5, 8, 4, 6, 11, 3, 7, 5, 9][k],
        value(),
      ]),
    ).flat(),
    line: 'Rows in clusters: 16 subjects (k), with food between them; laid as a covariate',
    analysis: { test: 'effects', columns: ['mass'], factors: ['food'], covariates: ['laid'], cluster: 'k' },
  },
  {
    name: 'visits that many subjects left early',
    head: 'cow,diet,time,fat',
    rows: crossed(
      numbered(20, 'C'),
      times(14, (t) => 5 * t),
    )
      .filter((_, i) => i % 14 < 8 || i % 42 < 14)
      .map(([cow, time, y]) => [cow, String(cow).length > 2 ? 'hay' : 'oats', time, y]),
    line: 'Repeated measures in groups: 20 cows, with diet between them and time within each',
    analysis: { test: 'repeated', columns: ['fat'], subject: 'cow', within: 'time', by: 'diet' },
  },
  {
    name: 'a setting that is raised between many indexed readings',
    head: 'subject,index,load,strain',
    rows: crossed(numbered(10, 'S'), numbered(8)).map(([s, at, y]) => [s, at, +at + value() / 50, y]),
    line: 'Curves within subjects: 10 subjects, with load within each',
    analysis: {
      test: 'effects',
      columns: ['strain'],
      factors: [],
      covariates: ['load'],
      curves: ['load'],
      cluster: 'subject',
    },
    ordered: true,
  },
  {
    name: 'a number beside the even bands that were cut from it',
    head: 'band,cue,recall,span',
    rows: crossed(times(60, (i) => i)).map(([i, y]) => [
      ['low', 'mid', 'high'][Math.floor(+i / 20)],
      +i % 2 ? 'word' : 'tone',
      y,
      30 + 1.5 * +i,
    ]),
    line: 'Factorial: 3 × 2 levels of band and cue',
    analysis: { test: 'effects', columns: ['recall'], factors: ['band', 'cue'] },
  },
  {
    name: 'a flag that was cut from the outcome',
    head: 'heavy,feed,mass',
    rows: crossed(['corn', 'soy'], numbered(60)).map(([feed, , y]) => [+y > 22 ? 'yes' : 'no', feed, y]),
    line: 'Compares 2 groups',
    analysis: { test: 'groups', columns: ['mass'], by: 'feed' },
  },
  {
    name: 'groups so far apart that a column does not overlap',
    head: 'habitat,wing,tail',
    rows: crossed([0, 1], numbered(20)).map(([far, , y]) => [far ? 'coast' : 'hill', +y + 30 * +far, value()]),
    line: 'Compares 2 groups',
    analysis: { test: 'groups', columns: ['wing', 'tail'], by: 'habitat' },
  },
  {
    name: 'a column for each of the weeks, counted from 1',
    head: 'calf,feed,girth1,girth2,girth3,girth4',
    rows: numbered(20, 'C').map((calf, i) => [calf, i % 2 ? 'hay' : 'oats', ...times(4, value)]),
    line: 'Repeated measures in groups: each row is a subject, with 4 occasions',
    analysis: { test: 'repeated', columns: ['girth1', 'girth2', 'girth3', 'girth4'], by: 'feed' },
  },
  {
    name: 'a column for each treatment, beside the block',
    head: 'block,A,B,C',
    rows: numbered(12).map((block) => [block, ...times(3, value)]),
    line: 'Repeated measures: each row is a subject, under 3 conditions',
    analysis: { test: 'repeated', columns: ['A', 'B', 'C'] },
  },
  {
    name: 'two parts beside their total',
    head: 'school,oral,written,marks',
    rows: crossed(['north', 'south'], times(20, value)).map(([school, oral, y]) => [school, oral, y, +oral + +y]),
    line: 'Compares 2 groups',
    analysis: { test: 'groups', columns: ['oral', 'written'], by: 'school' },
  },
  {
    name: 'blocks that are numbered through two sites',
    head: 'site,block,treatment,seed,crop',
    rows: crossed(numbered(6), ['wet', 'dry'], ['Alba', 'Brio']).map((cells) => [
      +cells[0] > 3 ? 'hill' : 'vale',
      ...cells,
    ]),
    line: 'Split plot: 6 blocks, with treatment and seed within each',
    analysis: { test: 'effects', columns: ['crop'], factors: ['treatment', 'seed'], cluster: 'block' },
  },
  {
    name: 'amounts in order, with more rows for the control',
    head: 'zinc,root',
    rows: crossed([0, 0, 0.5, 1, 2, 4], numbered(3)).map(([zinc, , y]) => [zinc, y]),
    line: 'Compares 5 groups',
    analysis: { test: 'groups', columns: ['root'], by: 'zinc' },
    ordered: true,
  },
  {
    name: 'pairs beside their difference, and the pots that held them',
    head: 'pot,left,right,diff',
    rows: times(20, value)
      .map((left, i) => [`P${i >> 2}`, left, value()])
      .map((cells) => [...cells, +cells[1] - +cells[2]]),
    line: 'Compares the two as pairs',
    analysis: { test: 'location', columns: ['right'], minus: ['left'] },
  },
  {
    name: 'depths that both cores share, with unequally many samples',
    head: 'core,carbon,depth',
    rows: crossed(['east', 'west'], [5, 5, 5, 5, 5, 12, 12, 20, 20, 20, 45])
      .map(([core, depth, y]) => [core, y, depth])
      .slice(0, -1)
      .concat([
        ['west', value(), 45],
        ['west', value(), 45],
        ['east', value(), 12],
      ]),
    line: 'Groups of unequal size: 2 × 4 levels of core and depth',
    analysis: { test: 'effects', columns: ['carbon'], factors: ['core', 'depth'] },
  },
  {
    name: 'five factors, of which one is not balanced',
    head: 'flux,mask,paste,oven,belt,flaws',
    rows: crossed(['dry', 'wet'], ['thin', 'thick'], ['tin', 'tin', 'lead'], ['gas', 'fan'], ['slow', 'fast']),
    line: 'Groups of unequal size: 2 × 2 × 2 × 2 × 2 levels of flux, mask, paste, oven and belt',
    analysis: {
      test: 'effects',
      columns: ['flaws'],
      factors: ['flux', 'mask', 'paste', 'oven', 'belt'],
      terms: ['flux', 'mask', 'paste', 'oven', 'belt', 'flux:mask'],
    },
  },
  {
    name: 'a factorial in codes that lost two rows',
    head: 'make,filter,hum',
    rows: crossed([1, 2, 3], [1, 2], numbered(6))
      .map(([make, filter, , y]) => [make, filter, y])
      .slice(1, -1),
    line: 'Factorial: 3 × 2 levels of make and filter',
    analysis: { test: 'effects', columns: ['hum'], factors: ['make', 'filter'] },
  },
];

for (const { name, head, rows, line, analysis, ordered } of studies) {
  test(`${name}: the whole design comes first`, async () => {
    const [first] = await suggested(head, rows);
    assert.deepEqual([first.detail, first.analysis], [line, analysis]);
  });

  if (ordered) continue;
  test(`${name}: shuffling the rows changes nothing`, async () => {
    const order = Int32Array.from(rows.keys());
    new Random(4, 0).shuffle(order);
    const [first] = await suggested(
      head,
      Array.from(order, (i) => rows[i]),
    );
    assert.deepEqual(first.analysis, analysis);
  });
}

test('no question about a long file pools its rows', async () => {
  const rows = crossed(numbered(12, 'R'), [0, 1, 2, 4]).map((cells, i) => [
    i < 24 ? 'fat' : 'lean',
    ...cells,
    value(),
    value(),
  ]);
  const suggestions = await suggested('diet,rat,week,mass,glucose,insulin', rows);
  assert.ok(suggestions.length > 2);
  for (const { question, analysis } of suggestions)
    assert.ok(analysis.subject ?? analysis.cluster ?? analysis.where, question);
});

test('the prices of several shares, one below another, are asked about as returns', async () => {
  const days = times(60, (day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10));
  const [{ analysis }] = await suggested('ticker,date,price', crossed(['AA', 'BB', 'CC'], days));
  assert.deepEqual(analysis, { test: 'varma', columns: ['price'], transform: 'log-return', where: { ticker: 'AA' } });
});

test('a large file that is sorted by its groups keeps them, though its first rows show only one', async () => {
  const rows = times(100_000, (i) => [i < 50_000 ? 'inland' : 'coastal', value(), value(), value()]);
  assert.equal((await suggested('habitat,wing,tail,bill', rows))[0].analysis.by, 'habitat');
});

test('one mistyped group is named, and does not turn the group into a factor within subjects', async () => {
  const rows = crossed(numbered(16, 'P'), [0, 2, 4]).map((cells, i) => [i < 24 ? 'usual' : 'new', ...cells]);
  rows[4][0] = 'USUAL';
  const text = csvLines([['therapy', 'patient', 'week', 'grip'], ...rows]);
  const message = /patient "P2" .* "USUAL" on line 6/;
  await assert.rejects(new Session().suggest({}, textSource('data.csv', text)), message);
  await assert.rejects(new Session().run({ test: 'repeated' }, textSource('data.csv', text)), message);
});
