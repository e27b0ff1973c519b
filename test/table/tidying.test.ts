import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError } from '../../src/common/input-error';
import { codesOf, notesOf, opened, read, refusal } from './support';

const GROUPS = ['control', 'low', 'high'];
/** Three groups of six rows. */
const ROWS = Array.from({ length: 18 }, (_, i) => [
  GROUPS[Math.floor(i / 6)],
  (800 + ((i * 137) % 611)) / 100,
  (1500 + ((i * 389) % 977)) / 100,
]);
const NAMES = ['group', 'weight', 'length'];
const HEADER = NAMES.join();
const line = ([label, ...values]) => [label, ...values.map((value) => value.toFixed(2))].join();
const BODY = ROWS.map(line).join('\n');
const sums = (rows, by = 1) => [1, 2].map((j) => rows.reduce((sum, row) => sum + row[j], 0) / by);
const blocks = (write) =>
  GROUPS.map((group, g) => {
    const rows = ROWS.slice(6 * g, 6 * g + 6);
    return write(group, rows.map(line), rows).flat().join('\n');
  }).join('\n');
const once = (lines) => lines.map((text, i) => (i === 0 ? text : text.replace(/^\w+/, '')));
const total = (label, rows) => line([label, ...sums(rows)]);
const mean = (label, rows) => line([label, ...sums(rows, rows.length)]);
const german = (text) => text.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2');

/** Each holds ROWS, and has the note that is given. */
const files = {
  "Excel's subtotals": ['subtotals', blocks((group, lines, rows) => [lines, total(`${group} Total`, rows)])],
  "Excel's group averages": ['subtotals', blocks((group, lines, rows) => [lines, mean(`${group} Average`, rows)])],
  'group counts': ['subtotals', blocks((group, lines) => [lines, `${group} Count,6,6`])],
  'bare subtotals': ['subtotals', blocks((_, lines, rows) => [lines, total('Subtotal', rows), ''])],
  'a total after each group': ['subtotals', blocks((_, lines, rows) => [lines, total('Total', rows)])],
  'totals that name their group last': ['subtotals', blocks((g, lines, rows) => [lines, total(`Total ${g}`, rows)])],
  'a mean and SD after each group': [
    'subtotals',
    blocks((_, lines, rows) => [lines, mean('Mean', rows), 'SD,1.70,2.90', 'n,6,6', ',,']),
  ],
  'merged labels': ['merged-labels', blocks((_, lines) => once(lines))],
  'merged labels with subtotals': [
    'merged-labels',
    `${blocks((group, lines, rows) => [once(lines), total(`${group} Total`, rows)])}\n${total('Grand Total', ROWS)}`,
  ],
  'merged labels between empty lines': ['merged-labels', blocks((_, lines) => [once(lines), ',,'])],
  'labels on lines of their own': [
    'merged-labels',
    blocks((group, lines) => [`${group},,`, lines.map((text) => text.replace(/^\w+/, ''))]),
  ],
  "Prism's statistics": [
    undefined,
    `${BODY}\nNumber of values,18,18\n25% Percentile,9.1,17.2\nStd. Deviation,1.8,2.9\nLower 95% CI of mean,9,18`,
  ],
  "pandas' statistics": [undefined, `${BODY}\ncount,18,18\nmean,11,19\nstd,1.8,2.9\n25%,9.1,17\n50%,11,19\nmax,14,24`],
  'statistics in French': [undefined, `${BODY}\nMoyenne,11,19\nÉcart-type,1.8,2.9`],
  'a statistic that no list has': [undefined, `${BODY}\n\nMean,11,19\nGini,0.1,0.1\nBiweight scale,1.8,2.9`],
  'means under a word that no list has': [undefined, `${BODY}\n\n${mean('Meðaltal', ROWS)}\nStaðalfrávik,1.8,2.9`],
  'a second table of the same width': ['second-table', `${BODY}\n\nsite,depth,slope\nnorth,1.5,2\nsouth,2.5,4`],
  'a second, wider table': ['second-table', `${BODY}\n\nCalibration\ngain,1.5,2,7\noffset,0.25,3,9`],
  'a second table under the same header': ['second-table', `${BODY}\n,,\nCorrected,,\n${HEADER}\nlow,1.5,2\nlow,2.5,4`],
  'a plate below the table': ['second-table', `${BODY}\n,,\nResults,,\n,1,2\nA,0.5,0.7\nB,0.6,0.8`],
  'a summary and then a second table': [
    'second-table',
    `${BODY}\n${mean('Mean', ROWS)}\n\nBy group\ngroup,mean,n\ncontrol,10.5,6\nlow,11.5,6`,
  ],
  'flags after figures': ['flagged-numbers', BODY.replace(/(\.\d[147])\b/g, '$1 p').replace(/(\.\d3)\b/g, '$1*')],
  'a column that is all flagged': ['flagged-numbers', BODY.replace(/$/gm, ' e').replace('9.37', '9.37 bp')],
  'formulas around numbers': ['formula-cells', BODY.replace(/[\d.]+/g, '="$&"')],
  'quoted formulas around all cells': ['formula-cells', BODY.replace(/[\w.]+/g, '"=""$&"""')],
};

for (const [name, [code, body]] of Object.entries(files)) {
  test(`reads ${name}`, async () => {
    for (const text of [`${HEADER}\n${body}\n`, german(`${HEADER}\n${body}`).replaceAll('\n', '\r\n')]) {
      const table = await read(text);
      assert.deepEqual([table.names, table.rows], [NAMES, ROWS], text);
      if (code) assert.ok(codesOf(table).includes(code), text);
      assert.deepEqual(codesOf(table, 'warning'), [], text);
    }
  });
}

test('reads lines that are wrapped in quotes', async () => {
  const plain = `${HEADER}\n${BODY}`;
  const wrap = (text) => `"${text.replaceAll('"', '""')}"`;
  const texts = [
    plain.replace(/.+/g, wrap),
    german(plain).replace(/.+/g, wrap),
    plain.replace(/.+/g, (text) => `${wrap(text)};;`),
    plain.replace(/[a-z]+/g, '"$&"').replace(/.+/g, wrap),
    plain.replace(/^low.*/gm, (text) => wrap(text.replace('low', '"low"'))),
  ];
  for (const text of texts) {
    const table = await read(text);
    assert.deepEqual([table.names, table.rows, codesOf(table)], [NAMES, ROWS, ['quoted-lines']], text);
  }
  assert.deepEqual((await read('"x"\n"1,5"\n"2,25"\n"7,5"\n')).rows, [[1.5], [2.25], [7.5]]);
});

test('the codes of statistics offices are missing values', async () => {
  for (const code of ['..', '...', ':', ': c', '[x]', '…']) {
    assert.deepEqual((await read(`a\tb\n1.5\t2\n${code}\t3\n2.5\t7\n`)).rows[1], [NaN, 3]);
  }
});

test('times, codes and units are not taken for flagged or wrapped numbers', async () => {
  const { rows } = await read('age,id,x\n7 d,="007",1.5\n14 d,="012",2.5\n7 d,="031",3.5\n');
  assert.deepEqual(rows[1], ['14 d', '012', 2.5]);
  assert.deepEqual((await read('x,y\n1.5,1\n2.5 kg,2\n3.5,7\n')).rows[1], [Infinity, 2]);
});

test('rows that only look like summaries or sections stay', async () => {
  const relabelled = (labels) => ROWS.map(([group, ...values], i) => [labels[i] ?? group, ...values]);
  const cases = [
    { 7: 'Total' },
    { 4: 'average', 9: 'average' },
    { 8: 'Max', 9: 'SD' },
    { 17: 'Serum total' },
    { 5: 'Subtotal', 9: 'Subtotal' },
    { 6: 'control total', 7: 'control total' },
  ];
  for (const rows of cases.map(relabelled)) {
    assert.deepEqual((await read(`${HEADER}\n${rows.map(line).join('\n')}`)).rows, rows);
  }
  for (const between of ['\n\n', `\n\n${HEADER}\n`, `\n\nPage 2\n${HEADER}\n`]) {
    const { rows } = await read(`${HEADER}\n${BODY.replace('\nlow', `${between}low`)}`);
    assert.deepEqual(
      rows.filter((row) => row[0] !== 'Page 2'),
      ROWS,
    );
  }
});

test('labels and measurements that are truly missing stay so', async () => {
  const blanked = (keep) => ROWS.map((row, i) => line(keep(i) ? row : ['', row[1], row[2]])).join('\n');
  for (const keep of [(i) => i % 5 !== 3, (i) => [0, 2, 7, 8, 13].includes(i), (i) => i % 6 === 1]) {
    assert.deepEqual(codesOf(await read(`${HEADER}\n${blanked(keep)}`)), []);
  }
  const sparse = ROWS.map(([, a, b], i) => `${i % 3 === 0 ? a : ''},${b}`).join('\n');
  assert.deepEqual((await read(`a,b\n${sparse}`)).rows[1], [NaN, ROWS[1][2]]);
  const remarks = ROWS.map((row, i) => `${line(row)},${{ 0: 'wet', 4: 'torn' }[i] ?? ''}`).join('\n');
  assert.deepEqual(codesOf(await read(`${HEADER},remark\n${remarks}`)), []);
});

test('merged labels may nest, and may be numbers', async () => {
  const text = ROWS.map(([, a], i) => [i % 9 ? '' : 10 * (1 + i / 9), i % 3 ? '' : 'ABC'[(i / 3) % 3], a].join());
  const { rows } = await read(`dose,diet,weight\n${text.join('\n')}`);
  assert.deepEqual(
    rows,
    ROWS.map(([, a], i) => [i < 9 ? 10 : 20, 'ABC'[Math.floor(i / 3) % 3], a]),
  );
});

test('format.tidy turns the tidying off, and a second table can be chosen', async () => {
  const format = { tidy: false };
  assert.equal((await read(`${HEADER}\n${files['merged labels'][1]}`, { format })).rows[1][0], '');
  assert.equal((await read(`${HEADER}\n${files["Excel's subtotals"][1]}`, { format })).rows[6][0], 'control Total');
  const text = `${HEADER}\n${files['a second table of the same width'][1]}\n\nThird\nx,y,z\np,1,7\n`;
  const { fixes } = notesOf(await read(text)).find(({ code }) => code === 'second-table');
  const { names, rows } = await read(text, fixes[0].set);
  assert.deepEqual([names, rows.length], [['site', 'depth', 'slope'], 2]);
});

test('1.1 and 1.10 are two labels, but 0.5 and 0.50 are one', async () => {
  const labels = async (...spellings) => {
    const text = ROWS.map(([, a], i) => `${spellings[i % spellings.length]},${a}`).join('\n');
    return (await read(`plot,x\n${text}`)).columns[0].labels;
  };
  assert.deepEqual(await labels('1.1', '1.2', '1.10'), ['1.1', '1.2', '1.10']);
  assert.deepEqual(await labels('0.5', '0.50', '1'), ['0.5', '1']);
  assert.deepEqual(await labels('1.1', '1.10', '2', '2.0'), ['1.1', '2']);
});

const wide = (first) =>
  ROWS.map(([group, a, b], i) => [first(group, i), ...[a, b, a + 3, b + 3].map((x) => x.toFixed(2))]);
const labelled = wide((group) => group);
const headers = {
  doses: ['Group,2.5,5,10,20', labelled],
  'falling doses': ['Group,100,10,1,0.1', labelled],
  'times over numbered animals': ['Mouse,0.5,1,2,4', wide((_, i) => i + 1)],
  'times over named people': ['Name,0,0.5,1,1.5', wide((_, i) => `${'ABCDEFGHIJKLMNOPQR'[i]}nn`)],
  'times with no label column': ['0,0.5,1,1.5', labelled.map((row) => row.slice(1))],
  'doses under drugs': [',A,,B,\nGroup,0.5,1,0.5,1', labelled, 'Group,A 0.5,A 1,B 0.5,B 1'],
  'doses under repeated drugs': [',A,A,B,B\nGroup,0.5,1,0.5,1', labelled, 'Group,A 0.5,A 1,B 0.5,B 1'],
  'names under merged cells': [
    'Trial 4,,,,\n,Before,,After,\narm,HR,BP,HR,BP',
    labelled,
    'arm,Before HR,Before BP,After HR,After BP',
  ],
  'a corner on the upper row': ['arm,Left,,Right,\n,x,y,x,y', labelled, 'arm,Left x,Left y,Right x,Right y'],
  'names, parts and units': ['arm,Left,,Right,\n,x,y,x,y\n,mm,mm,mm,mm', labelled, 'arm,Left x,Left y,Right x,Right y'],
  "pandas' levels": [',w,w,h,h\n,mean,std,mean,std\narm,,,,', labelled, 'arm,w mean,w std,h mean,h std'],
  'prices of one ticker': [
    'Price,Close,High,Low,Open\nTicker,AAA,AAA,AAA,AAA\nDate,,,,',
    wide((_, i) => `2024-01-${i + 10}`),
    'Date,Close,High,Low,Open',
  ],
  'commented names and units': [
    '# buoy 7\n#site,WSPD,PRES,ATMP,WDIR\n#-,m/s,hPa,degC,degT',
    labelled,
    'site,WSPD,PRES,ATMP,WDIR',
  ],
  'commented names over plain units': [
    '# WSPD,PRES,ATMP,WDIR\n[m/s],[hPa],[K],[deg]',
    labelled.map((row) => row.slice(1)),
    'WSPD,PRES,ATMP,WDIR',
  ],
};

for (const [name, [header, rows, names = header]] of Object.entries(headers)) {
  test(`reads a header of ${name}`, async () => {
    const table = await read(`${header}\n${rows.join('\n')}`);
    assert.deepEqual([table.names.join(), table.rows.length], [names, 18]);
  });
}

test('a first row of data is not taken for a header because it rises', async () => {
  for (const first of ['control,9.10,12.20,13.30,21.40', 'other,9.11,16.25,17.31,21.44']) {
    assert.equal((await read(`${first}\n${labelled.join('\n')}`)).rows.length, 19);
  }
});

test('a name of the main header row still finds its column', async () => {
  const { columns } = await read(`${headers['a corner on the upper row'][0]}\n${labelled.join('\n')}`);
  assert.ok(['x (1)', 'Left'].includes(columns[1].alias));
});

test('text alone is not split on spaces', async () => {
  const people = ['Ann,12 High Street', 'Bob,7 Mill Lane', 'Eve,140 Old Road', 'Tom,3 The Green'];
  for (const text of [`name,address\n${people.join('\n')}`, 'plot\nField 12\nField 7\nField 140\nField 3']) {
    const { layout } = await opened(text);
    assert.deepEqual([layout.numericColumns, layout.splitter.delimiter === 'space'], [0, false]);
  }
});

const sideways = (corner, join = ',') =>
  [[corner, ...ROWS.map((_, i) => `S${i}`)], ...NAMES.map((name, j) => [name, ...ROWS.map((row) => row[j])])]
    .map((cells) => cells.join(join).trim())
    .join('\n');

test('variables in rows are offered, and read when asked for', async () => {
  for (const text of [sideways('id'), `Study 4\n# by plate\n${sideways('', ';')}\nSource: lab`, sideways('', ' ')]) {
    const { fixes } = notesOf(await read(text)).find(({ code }) => code === 'variables-in-rows') ?? assert.fail(text);
    const { names, rows } = await read(text, fixes[0].set);
    assert.deepEqual([names.slice(1), rows.map((row) => row.slice(1))], [NAMES, ROWS], text);
  }
  assert.deepEqual(codesOf(await read(`${HEADER}\n${BODY}`)), []);
  await refusal(read('1\n2\n', { format: { transpose: true } }), /nothing to transpose/);
});

test('an error about a table that lies on its side offers to turn it', async () => {
  const file = await opened(sideways('id'));
  await file.glance({ cancelled: () => false });
  assert.deepEqual(file.explained(new InputError('No labels.')).place.fixes[0].set, { format: { transpose: true } });
});

test('code page 949 has the syllables that EUC-KR lacks', async () => {
  const bytes = Buffer.concat([Buffer.from('8c63b9e6b0a2c7cf2cc3bcc1df0a', 'hex'), Buffer.from('1.5,2\n2.5,7\n')]);
  for (const format of [{ encoding: 'cp949' }, {}]) {
    assert.deepEqual((await read(bytes, { format })).names, ['똠방각하', '체중']);
  }
});
