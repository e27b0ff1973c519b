import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { Command } from 'commander';
import { run } from '../../scripts/support/run';
import { catalog } from '../../src/analysis';
import { addFlags } from '../../src/cli/flags';
import { commandLine } from '../../src/report/command-line';
import { shellOf, shells } from '../../src/report/shells';
import { shellPath } from './real-shells';
import { scratchFolder } from './support';

const awkward = [
  ...['a,b', "mother's age", "x'; echo RAN; #", 'x’; echo RAN; #', '$(echo RAN)', '`echo RAN`', 'say "a b" & c'],
  ...[
    ' padded ',
    'a=b',
    '=ls',
    '--json',
    '-a.b',
    '007',
    '1kb',
    '@a',
    '~a',
    '*.csv',
    '50%_\\x',
    'a b\\',
    '!!',
    '体重 😀',
  ],
  ...['two\nlines', 'end\n', '\u001b[2J', '\u009b31m', 'a\u202eb', '\u0003echo RAN\r'],
];
const files = ["my 'data'.csv", '$a `b` 50%.csv', '1e3', 'a\u202e\u001b$x\n“%s\\n.csv'];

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
  { test: 'groups', where: { age: { '>': -30, '<=': 1e21 }, site: { '!=': ['a', 'b'] } }, omit: [3, [7, 9]] },
  { test: 'groups', where: { day: { '>': '2020-01-31' }, 'a<b': ['<5'] }, exclude: [], stack: true, sheet: 'My data' },
  ...awkward.map((name) => ({
    test: 'groups',
    by: name,
    columns: [name, 'x'],
    where: { [name]: [name] },
    format: { missing: [name] },
  })),
];

const cases = [
  ...analyses.map((analysis) => ({ ...analysis, file: 'data.csv' })),
  ...files.map((file) => ({ test: 'location', file, format: { delimiter: '\t' } })),
];

// Stand-ins for the two commands that npm installs. They print the arguments that reach the program.
const folder = scratchFolder();
writeFileSync(join(folder, 'rankwise'), `#!/bin/sh\nprintf '%s\\0' "$@" '<end>'\n`, { mode: 0o755 });
writeFileSync(join(folder, 'rankwise.ps1'), '& "$PSScriptRoot/rankwise" $args');
const env = {
  ...process.env,
  HOME: folder,
  PATH: folder + delimiter + process.env.PATH,
  LC_ALL: 'C.UTF-8',
  POWERSHELL_TELEMETRY_OPTOUT: '1',
  POWERSHELL_UPDATECHECK: 'Off',
  DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1',
};

function analysisOf([id, ...words]) {
  const command = new Command().argument('<file>').exitOverride();
  const keys = addFlags(command, catalog.tests.find((descriptor) => descriptor.id === id).keys);
  return { test: id, file: command.parse(words, { from: 'user' }).args[0], ...keys };
}

const asScript = "Set-Alias rankwise (Join-Path $PSScriptRoot 'rankwise.ps1')";
const realShells = [
  ...['sh', 'bash', 'zsh', 'fish', 'pwsh'].map((program) => ({ name: program, program, shell: shellOf(program) })),
  { name: "pwsh, through npm's script", program: 'pwsh', shell: shellOf('pwsh'), opening: asScript },
  {
    name: 'pwsh, passing arguments as Windows PowerShell does',
    program: 'pwsh',
    shell: shellOf('C:\\Windows\\System32\\WindowsPowerShell\\v1.0\\powershell.exe'),
    opening: `${asScript}; $PSNativeCommandArgumentPassing = 'Legacy'`,
  },
];

for (const { name, program, shell, opening = '' } of realShells) {
  test(`the copied command reaches the program unchanged in ${name}`, () => {
    const lines = cases.map((analysis) => commandLine(analysis, catalog, shell));
    for (const line of lines) assert.doesNotMatch(line, /[\p{Cc}\p{Bidi_Control}]/u);
    const script = join(folder, 'commands.ps1');
    writeFileSync(script, [opening, ...lines, ''].join('\n'));
    const printed = run(shellPath(program), [script], { env, cwd: folder }).split('\0<end>\0');
    assert.equal(printed.pop().trim(), '');
    assert.deepEqual(
      printed.map((words) => analysisOf(words.split('\0'))),
      cases,
    );
  });
}

test('for the Command Prompt and unknown shells, a name travels as JSON escapes, and an unsafe path is refused', () => {
  const line = (shell, file = 'my data.csv') =>
    commandLine({ test: 'location', file, columns: ['"a" & 5%', "it's"] }, catalog, shell);
  const json = String.raw`["\u0022a\u0022\u0020\u0026\u00205\u0025","it\u0027s"]`;
  assert.equal(
    line(shellOf('C:\\Windows\\cmd.exe')),
    `rankwise location "my data.csv" --columns "${json.replaceAll('"', '\\"')}"`,
  );
  assert.equal(line(shellOf('/usr/bin/nu')), `rankwise location 'my data.csv' --columns '${json}'`);
  assert.throws(() => line(shells.cmd, '%PATH%.csv'), { name: 'InputError', message: /Command Prompt/ });
  assert.throws(() => line(shells.other, "it's.csv"), { name: 'InputError' });
});
