import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tableLatex } from '../../src/report/latex-table';
import { printTable } from '../../src/report/tables';

test('a table of terms prints each column in one way', () => {
  const rows = [
    ['dose', 104.256, 2, { pValue: 0.0005, atFloor: true }, 0.7],
    ['dose:supp', 0.5, 12, { pValue: 0.031 }, 0.0124],
  ];
  assert.deepEqual(
    printTable({ title: '', head: ['Term', 'Q', 'df', 'p', 'Effect'], rows, byColumn: true }, 0.05).rows,
    [
      ['dose', '104.26', '2', '≤ 0.0005', '0.700'],
      ['dose:supp', '0.50', '12', '0.031', '0.012'],
    ],
  );
});

test('the intervals of one column end at one decimal place, which tells their ends apart', () => {
  const rows = [
    ['weight', 'B', 36.5, -40, 109],
    ['weight', 'C', 62, -4.5, '∞'],
    ['year', 'B', 2000.125, 2000.1, 2000.15],
    ['dose', 'B', 2e-9, 1e-9, 3.5e-9],
  ];
  const printed = printTable({ title: '', head: ['Column', 'Group', 'Estimate', 'Low', 'High'], rows }, 0.05);
  assert.deepEqual(
    printed.rows.map((row) => row.slice(2)),
    [
      ['36.5', '−40.0', '109.0'],
      ['62.0', '−4.5', '∞'],
      ['2000.125', '2000.100', '2000.150'],
      ['2.00 × 10⁻⁹', '1.00 × 10⁻⁹', '3.50 × 10⁻⁹'],
    ],
  );
});

const latexOf = (head: string[], rows: (string | number)[][]) =>
  tableLatex(printTable({ title: 'T', head, rows }, 0.05));
const tabularsIn = (latex: string) => latex.split('\\begin{tabular}').slice(1);

test('long names wrap in LaTeX, so that an interval keeps both its ends on the page', () => {
  const name = 'mean_arterial_pressure_at_the_first_visit_in_millimetres_of_mercury';
  const [tabular, ...more] = tabularsIn(latexOf(['Column', 'Estimate', 'Low', 'High'], [[name, 12.5, 10.5, 14.5]]));
  assert.deepEqual(more, []);
  assert.match(
    tabular,
    /\\parbox\[t\]\{[12]\d\.\dem\}\{\\raggedright mean\\_\\allowbreak\{\}arterial.* & 12\.5 & 10\.5 & 14\.5 /,
  );
});

test('a LaTeX table too wide or too long for a page is continued, and loses no cell', () => {
  const head = ['Column', ...Array.from({ length: 15 }, (_, at) => `c${at}`)];
  const rows = Array.from({ length: 50 }, (_, row) => [
    `r${row}`,
    ...head.slice(1).map((_, at) => 1000 + 15 * row + at),
  ]);
  const tabulars = tabularsIn(latexOf(head, rows));
  // At 9 points a digit is 4.6 points wide and a column has 12 of padding, on a line of 345.
  for (const tabular of tabulars) {
    assert.ok(/^\{l(r+)\}/.exec(tabular)[1].length * (4 * 4.6 + 12) + 45 <= 345);
    assert.ok(tabular.match(/\\\\$/gm).length <= 36);
  }
  assert.equal(new Set(tabulars.join().match(/\b1\d{3}\b/g)).size, 750);
});
