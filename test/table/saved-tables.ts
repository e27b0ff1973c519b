import fc from 'fast-check';

/** Random tables, saved in random combinations of the forms that programs and people use. */

const one = fc.constantFrom;
const sometimes = (arbitrary, freq = 2) => fc.oneof({ arbitrary: fc.constant(undefined), weight: freq }, arbitrary);

const column = fc.record({
  decimals: fc.integer({ min: 0, max: 4 }),
  size: one(1, 10, 1e3, 1e5, 1e7),
  signed: fc.boolean(),
  trimmed: fc.boolean(),
  style: one('', '', '', '', 'exponent', 'grouped', 'grouped', 'currency', 'percent'),
  minus: one('-', '-', '−', '()'),
});

export const savedTable = fc
  .record({
    seed: fc.integer({ min: 1, max: 2 ** 30 }),
    n: one(6, 14, 30, 90, 150),
    columns: fc.array(column, { minLength: 1, maxLength: 4 }),
    encoding: one('utf8', 'utf8', 'bom', 'utf16le', 'utf16le-bom', 'utf16be', 'utf16be-bom', 'cp1252'),
    lineEnd: one(['\n'], ['\r\n'], ['\r'], ['\n', '\r\n']),
    finalLineEnd: fc.boolean(),
    delimiter: one(',', ',', ';', '\t', '|', ' ', '   '),
    sepLine: sometimes(one(true), 6),
    comma: fc.boolean(),
    group: one('other', 'other', ' ', '\u00a0', "'"),
    quoteAll: sometimes(one(true)),
    padded: sometimes(one(true)),
    header: one('names', 'names', 'names', 'equal', 'none'),
    title: sometimes(
      one(
        ['Soil survey'],
        ['Soil survey 2024', ''],
        ['# logger 4', '# gain 1.5, offset 2'],
        ['Export', 'Operator: Ann', ''],
      ),
    ),
    units: sometimes(one(true)),
    index: sometimes(one('pandas', 'r', 'r-short', 'id')),
    label: sometimes(one('first', 'last')),
    date: sometimes(one(true), 4),
    emptyColumn: sometimes(one(true), 4),
    missing: sometimes(one('NA', '', 'NaN', '#N/A', '.', 'null')),
    blankLine: sometimes(one(true), 4),
    total: sometimes(one('Total', 'Mean'), 3),
    footer: sometimes(one(['', ''], ['', 'Source: field notes'], ['End of data'])),
  })
  .map(save);

function spellNumber(value, column, form) {
  const mark = form.comma ? ',' : '.';
  let text = Math.abs(value).toFixed(column.decimals);
  if (column.trimmed) text = String(Number(text));
  if (column.style === 'exponent') text = Math.abs(value).toExponential().toUpperCase();
  const [whole, fraction] = text.split('.');
  // Between commas, nothing could show that the point of 1.234 groups thousands.
  const point = form.delimiter === ',' && column.decimals === 0 ? ' ' : '.';
  const group = form.group === 'other' ? (form.comma ? point : ',') : form.group;
  const grouped = column.style === 'grouped' || column.style === 'currency';
  text = (grouped ? whole.replace(/\B(?=(\d{3})+$)/g, group) : whole) + (fraction ? mark + fraction : '');
  if (column.style === 'currency') text = form.comma ? `${text} €` : `$${text}`;
  if (column.style === 'percent') text += '%';
  if (value >= 0) return text;
  return column.minus === '()' ? `(${text})` : (form.encoding === 'cp1252' ? '-' : column.minus) + text;
}

function encode(text, encoding) {
  if (encoding === 'cp1252') return Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
  const marked = encoding.endsWith('bom') ? `\ufeff${text}` : text;
  if (!encoding.startsWith('utf16')) return Buffer.from(marked);
  const bytes = Buffer.from(marked, 'utf16le');
  return encoding.startsWith('utf16be') ? bytes.swap16() : bytes;
}

function save(form) {
  let state = form.seed;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const { columns, delimiter, n } = form;
  const blanks = delimiter.trim() === '' && delimiter !== '\t';
  const headed = form.header !== 'none';
  const draw = ({ size, decimals, signed }) =>
    Number(((random() - (signed ? 0.5 : 0)) * size * (decimals ? 1 : 50)).toFixed(decimals)) + 0;
  const numbers = Array.from({ length: n }, () => columns.map(draw));
  const code = form.missing === '' && blanks ? 'NA' : form.missing;
  const isGap = (i, j) => code !== undefined && i % 5 === 2 && i < n - 1 && j === i % columns.length;

  // Each column is its header, its unit, its cell in a summary row, and its cells.
  const table = columns.map((column, j) => [
    form.header === 'equal' ? 'value' : ['Lead', 'Größe', 'Body weight', 'x4'][j],
    ['mg/kg', '%', '(g)', '°C'][j],
    spellNumber(
      numbers.reduce((sum, row) => sum + row[j], 0),
      column,
      form,
    ),
    ...numbers.map((row, i) => (isGap(i, j) ? code : spellNumber(row[j], column, form))),
  ]);
  const other = (name, cell) => [name, '', '', ...numbers.map((_, i) => cell(i))];
  const sites = ['North, upper', 'Süd', 'Plot 12', 'say "hi"', 'two\nlines', 'a;b|c'];
  if (form.label)
    table[form.label === 'first' ? 'unshift' : 'push'](other('Site', () => sites[Math.floor(random() * 6)]));
  if (form.date) table.unshift(other('Day', (i) => `2024-0${1 + (i % 9)}-${10 + (i % 17)}`));
  const index = headed || form.index === 'id' ? form.index : undefined;
  if (index) table.unshift(other(index === 'id' ? 'id' : '', (i) => String(i + (index === 'pandas' ? 0 : 1))));
  const labelled = table[0][2] === '';
  if (labelled) table[0][2] = form.total ?? '';
  if (form.emptyColumn && !blanks) table.push(other('', () => ''));

  const quote = (cell, j) => {
    const needs = cell.includes(delimiter[0]) || /["\n]/.test(cell) || (blanks && cell === '');
    const text =
      needs || form.quoteAll || (j === 0 && index?.startsWith('r')) ? `"${cell.replaceAll('"', '""')}"` : cell;
    return form.padded && !blanks ? ` ${text} ` : text;
  };
  const line = (i) =>
    table
      .map((cells, j) => quote(cells[i], j))
      .slice(Number(i < 2 && index === 'r-short'))
      .join(delimiter);
  const wide = (text) =>
    blanks || text.startsWith('#') || form.seed % 2 ? text : text + delimiter.repeat(table.length - 1);
  const rows = numbers.map((_, i) => line(i + 3));
  if (form.blankLine) rows.splice(3, 0, '');
  const lines = [
    ...(form.sepLine && !blanks ? [`sep=${delimiter}`] : []),
    ...(form.title ?? []).map(wide),
    ...(headed ? [line(0), ...(form.units ? [line(1)] : [])] : []),
    ...rows,
    ...(form.total && labelled ? [line(2)] : []),
    ...(form.footer ?? []).map(wide),
  ];
  const ends = (i) => (i < lines.length - 1 || form.finalLineEnd ? form.lineEnd[i % form.lineEnd.length] : '');
  const text = lines.map((text, i) => text + ends(i)).join('');
  return {
    text,
    bytes: encode(text, form.encoding),
    names: form.header === 'names' ? columns.map((_, j) => ['Lead', 'Größe', 'Body weight', 'x4'][j]) : undefined,
    rows: numbers.filter((row, i) => !row.some((_, j) => isGap(i, j))),
    [fc.toStringMethod]: () => `${form.encoding} ${JSON.stringify(text)}`,
  };
}

/** A saved table with bytes overwritten, inserted, removed or cut off. */
export const damagedBytes = fc
  .tuple(
    savedTable,
    fc.array(
      fc.tuple(
        fc.noBias(fc.nat(2 ** 20)),
        one(0, 0, 1, 1, 2, 7, 400),
        fc.oneof(
          fc.uint8Array({ maxLength: 3 }),
          one(...'"\n\r,;\t #.-e0/'.split(''), '', 'NA', 'Total', '1e999', '""', '9999', '\nTotal', '```').map((text) =>
            Buffer.from(text),
          ),
        ),
      ),
      { minLength: 1, maxLength: 6 },
    ),
  )
  .map(([{ bytes }, edits]) =>
    edits.reduce((damaged, [place, removed, added]) => {
      const at = place % (damaged.length + 1);
      return Buffer.concat([damaged.subarray(0, at), added, damaged.subarray(at + removed)]);
    }, bytes),
  );
