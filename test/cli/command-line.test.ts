import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Command } from 'commander';
import { catalog } from '../../src/analysis';
import { addFlags } from '../../src/cli/flags';
import { commandLine } from '../../src/report/command-line';
import { shellWords } from '../../scripts/shell-words';

const hostile = ['a,b', "it's", '$(touch x)', '[x](command:y)', ' padded ', 'a=b', '--json', '<img src=x>', '50%_\\x'];

const analyses = [
  {
    test: 'location',
    columns: ['HR after', 'BP'],
    minus: [3, 4],
    score: ['t:3', 'vdw'],
    center: [-1e-7, 2],
    contrasts: true,
  },
  {
    test: 'varma',
    ar: [
      [
        [0.5, -0.1],
        [0, 0.2],
      ],
      [
        [0.1, 0],
        [0, 0.1],
      ],
    ],
    ma: [
      [
        [0.3, 0],
        [0, 0],
      ],
    ],
    rows: [2, 9],
    lines: [
      [1, 4],
      [8, 8],
    ],
  },
  {
    test: 'sphericity',
    shape: [
      [1, 0],
      [0, 2],
    ],
    where: { arm: ['a', 'b'], sex: ['f'] },
    format: { delimiter: ';', decimal: ',', header: false, missing: ['-99'] },
  },
  ...hostile.map((name) => ({
    test: 'groups',
    by: name,
    columns: [name, 'x'],
    where: { [name]: [name] },
    format: { missing: [name] },
  })),
];

for (const { test: id, ...keys } of analyses) {
  test(`the copied command line reads back as ${JSON.stringify(keys)}`, () => {
    const [, name, ...words] = shellWords(commandLine({ test: id, file: "my 'data'.csv", ...keys }, catalog));
    const command = new Command().argument('<file>');
    const parsed = addFlags(command, catalog.tests.find((descriptor) => descriptor.id === name).keys);
    assert.deepEqual(command.parse(words, { from: 'user' }).args, ["my 'data'.csv"]);
    assert.deepEqual(parsed, keys);
  });
}
