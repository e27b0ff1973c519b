import assert from 'node:assert/strict';
import { test } from 'node:test';
import { load, rowsOf, warningsOf } from './support';

const ROWS = [
  [0.5, 12],
  [1.25, -7],
  [2, 30],
  [-3.5, 9],
];
const BODY = '0.5,12\n1.25,-7\n2,30\n-3.5,9\n';
const prefixed = (...labels) => BODY.replace(/^(?=.)/gm, () => `${labels.shift()},`);
const hex = (text) => Buffer.from(text, 'hex');

/** Each file holds ROWS under the names a and b, unless it says otherwise, and warns only of what it lists. */
const files = {
  'settings above the header': `Operator,Bob\nRate,100\n\na,b\n${BODY}`,
  'settings straight above the header': `Operator,Bob\na,b\n${BODY}`,
  'many settings': `${'Gain,2\n'.repeat(6)}site,a,b\n${prefixed(...'pqrs')}`,
  'a line of numbers above the header': { text: `4,2\na,b\n${BODY}`, warnings: ['guessed-header'] },
  'a long preamble': `${'The logger was calibrated, twice\n'.repeat(300)}${'# note\n'.repeat(3000)}a,b\n${BODY}`,
  'a title with commas': `Soil survey, spring, north field\nsite,a,b\n${prefixed(...'pqrs')}`,
  'group names above the header': `,Before,After\nsite,a,b\n${prefixed(...'pqrs')}`,
  'unknown units': `site,a,b\nname,furlongs,stones\n${prefixed(...'pqrs')}`,
  'a unit of 1': `site,a,b\n-,mg/kg,1\n${prefixed(...'pqrs')}`,
  'a commented header': `# run 4\n# a b\n${BODY.replaceAll(',', ' ')}`,
  'a column named #': `#,a,b\n${prefixed(4, 9, 11, 20)}`,
  'labels that start with #': `colour,a,b\n${prefixed('#f00', '#0f0', '#00f', '#fff')}`,
  'a row commented out': `a,b\n#7,8\n${BODY}# 9,9\n`,
  'a repeated header': 'a,b\n0.5,12\n1.25,-7\na,b\n2,30\n-3.5,9\n',
  'empty rows between the data': 'a,b\n\n0.5,12\n,\n1.25,-7\n  \n2,30\n"",""\n-3.5,9',
  'doubled line ends': `a,b\n${BODY}`.replaceAll('\n', '\r\r\n'),
  'an empty first column': `,a,b\n${prefixed('', '', '', '')}`,
  'a delimiter after each row only': `a,b\n${BODY.replaceAll('\n', ',\n')}`,
  'a remark on some rows': 'a,b,remark\n0.5,12\n1.25,-7,cloudy\n2,30\n-3.5,9\n',
  'a wide footer': `a,b\n${BODY}Measured by Ann, Bob, Eve, and others\n`,
  'a footer with a year': `a,b\n${BODY}Source: field notes, 2024\n`,
  'a count below the table': `site,a,b\n${prefixed(...'pqrs')}\nRows,4\n`,
  'summary rows': `site,a,b\n${prefixed(...'pqrs')}N,4,4\nMean,0.06,11\nSD,2.4,15\n\nend\n`,
  'a total in the id column': `id,a,b\n${prefixed(1, 2, 3, 4)}Total (all sites):,0.25,44\n`,
  'a total with more words': `site,a,b\n${prefixed(...'pqrs')}Total cost,0.25,44\n`,
  'a total in a numeric column': `a,b\n${BODY}Summe,44\n`,
  'a last row named Max': `name,a,b\n${prefixed('Ann', 'Bob', 'Eve', 'Max')}`,
  'a category named average': `grade,a,b\n${prefixed('poor', 'poor', 'average', 'average')}`,
  'ids in no order': `Patient No.,a,b\n${prefixed(40, 7, 1003, 12)}`,
  'ids written as floats': `x,a,b\n${prefixed('7.0', '8.0', '9.0', '10.0')}`,
  'ids with a footer': `x,a,b\n${prefixed(7, 8, 9, 10)}2024,field notes\n`,
  'repeated ids': `subject_id,a,b\n${prefixed(1, 1, 2, 2)}`,
  'compact dates': `day,a,b\n${prefixed(20240301, 20240305, 20240402, 20240517)}`,
  'serial dates': `Date,a,b\n${prefixed(45352, 45356.5, 45384, 45429)}`,
  'dates with points': `day;a;b\n${prefixed('1.3.2024', '5.3.2024', '2.4.2024', '7.5.2024').replaceAll(',', ';')}`,
  'named rows from R': '"a" "b"\n"Mazda RX4" 0.5 12\n"Fiat \\"128\\"" 1.25 -7\n"Volvo" 2 30\n"Lotus" -3.5 9\n',
  'a printed data frame': '      a   b\n0  0.50  12\n1  1.25  -7\n2  2.00  30\n3 -3.50   9\n',
  'aligned labels with spaces':
    'site       a     b\nPlot 1   0.5    12\nPlot 2  1.25    -7\nOld mill   2    30\nPlot 4  -3.5     9\n',
  'aligned names with spaces': {
    text: `Body weight  Shoe size\n${BODY.replaceAll(',', ' ')}`,
    names: ['Body weight', 'Shoe size'],
  },
  'runs of tabs': 'a\t\tb\n0.5\t\t12\n1.25\t-7\n2\t\t\t30\n-3.5\t9\n',
  'a Markdown table': '| a | b |\n|--:|:-:|\n| 0.5 | 12 |\n| 1.25 | -7 |\n| 2 | 30 |\n| -3.5 | 9 |\n',
  'a code fence': `\`\`\`csv\na,b\n${BODY}\`\`\`\n`,
  'an array in code': {
    text: 'data = [\n  [0.5, 12],\n  [1.25, -7],\n  [2, 30],\n  [-3.5, 9],\n]',
    names: ['column 1', 'column 2'],
  },
  'spaces around commas': `a , b\n${BODY.replaceAll(',', ' , ')}End of data`,
  'inch marks': `size,a,b\n${prefixed('5"', '7" wide', '"9" wide', '12"')}`,
  'a DOS end mark': `a,b\r\n${BODY}\x1a`,
  'another declared delimiter': `sep=:\na:b\n${BODY.replaceAll(',', ':')}`,
  'years as names': {
    text: `land,2019,2020\n${prefixed(...'pqrs')}`,
    names: ['2019', '2020'],
    warnings: ['guessed-header'],
  },
  'wavelengths as names': {
    text: `Sample,400.5,401\n${prefixed(...'pqrs')}`,
    names: ['400.5', '401'],
    warnings: ['guessed-header'],
  },
  'unnamed columns from pandas': {
    text: `,0,1\n${prefixed(0, 1, 2, 3)}`,
    names: ['0', '1'],
    warnings: ['guessed-header'],
  },
  'names that are missing codes': { text: `Na,K\n${BODY}`, names: ['Na', 'K'] },
  'a name on two lines': { text: `"Lead\n(mg)",b\n${BODY}`, names: ['Lead (mg)', 'b'] },
  'Windows-1252': { text: Buffer.from(`\x80 net,a \x96 b\n${BODY}`, 'latin1'), names: ['€ net', 'a – b'] },
  'Windows-1251': { text: Buffer.concat([hex('c2e5f12cd0eef1f20a'), Buffer.from(BODY)]), names: ['Вес', 'Рост'] },
  'Shift JIS': { text: Buffer.concat([hex('91cc8f642c906792b70a'), Buffer.from(BODY)]), names: ['体重', '身長'] },
  'Mac Roman': {
    text: Buffer.from(`L\x8ange,H\x9ahe\n${BODY}`.replaceAll('\n', '\r'), 'latin1'),
    names: ['Länge', 'Höhe'],
  },
  'one Windows letter in UTF-8': {
    text: Buffer.concat([Buffer.from('Größe,'), hex('b5670a'), Buffer.from(BODY)]),
    names: ['Größe', 'µg'],
  },
};

for (const [name, file] of Object.entries(files)) {
  test(`reads ${name}`, async () => {
    const { text = file, names = ['a', 'b'], warnings = [] } = file;
    const dataset = await load(text);
    assert.deepEqual([dataset.columns, rowsOf(dataset), warningsOf(dataset)], [names, ROWS, warnings]);
  });
}

test('settings override what is detected', async () => {
  assert.deepEqual((await load(`1,2\n${BODY}`, { format: { header: true } })).columns, ['1', '2']);
  assert.deepEqual(rowsOf(await load(`2019,2020\n${BODY}`, { format: { header: false } }))[0], [2019, 2020]);
  assert.deepEqual(rowsOf(await load('1,5\n7,25\n', { format: { delimiter: 'none' } })), [[1.5], [7.25]]);
  assert.deepEqual(rowsOf(await load('1,5\n7,25\n', { format: { decimal: 'comma' } })), [[1.5], [7.25]]);
  const polish = Buffer.concat([hex('44b37567f39ce62c620a'), Buffer.from(BODY)]);
  assert.deepEqual((await load(polish, { format: { encoding: 'cp1250' } })).columns, ['Długóść', 'b']);
});

test('a blank line is a missing value only in one column', async () => {
  const { reading } = await load('x\n\n1.5\n\n\n2.5\n7\n\n');
  assert.deepEqual([reading.rows, reading.droppedLines], [5, [4, 5]]);
  assert.deepEqual(
    reading.skippedLines.map(({ line }) => line),
    [2, 8],
  );
});

test('what is read by the rules but may mislead gets a warning', async () => {
  const cases = [
    [`a,b\n${BODY}0.25,44\n`, 'summary-row'],
    [`site,a,b\n${prefixed('p', 'Subtotal', 'r', 's')}`, 'summary-row'],
    ['x\n<0.05\n1.5\n2.5\n7\n', 'skipped-cell'],
    [`mass,a,b\n${prefixed('3.2 kg', '4.1 kg', '2.9 kg', '5.0 kg')}`, 'nearly-numeric'],
    [`lead,a,b\n${prefixed('BDL', 'BDL', '2.9', 'BDL')}`, 'nearly-numeric'],
    ['x\n12%\n0.15\n9%\n', 'percent-signs'],
    ['1,5\n7,25\n3,8\n', 'guessed-delimiter'],
    ['1 200.5   7.5\n3 400.5   2.5\n9 100.5   1.5\n', 'guessed-delimiter'],
    ['id,a,b\n1,0.5,2,196.5\n2,0.7,3,208.1\n3,0.2,1,333.2\n', 'guessed-header'],
    ['Results: 1.5 2.5\n3.5 4.5\n7.5 1.5\n2.5 9.5\n', 'guessed-header'],
  ];
  for (const [text, code] of cases) assert.deepEqual(warningsOf(await load(text)), [code], text);
});
