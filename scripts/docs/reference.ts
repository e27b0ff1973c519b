import manifest from '../../package.json';
import { catalog } from '../../src/analysis';
import { calibrationKeys } from '../../src/analysis/calibration-keys';
import { dataKeys } from '../../src/analysis/data-keys';
import type { Field } from '../../src/analysis/field-types';
import { planFields, population } from '../../src/analysis/plans/fields';
import type { Choice } from '../../src/analysis/types';
import { flagSyntax } from '../../src/cli/flags';
import { limits } from '../../src/common/limits';
import { count } from '../../src/common/words';
import { markdownTable } from '../markdown-table';

const code = (text: string): string => `\`${text}\``;

function keyTable(fields: Field[]): string {
  const rows = (field: Field, prefix: string): string[][] => {
    const { name, type, help, absent, required } = field;
    if (type.kind === 'object') return type.keys.flatMap((inner) => rows(inner, `${name}.`));
    return [
      [
        code(prefix + name),
        code(flagSyntax(field)),
        help,
        required ? 'required' : (absent ?? code(String(field.default))),
      ],
    ];
  };
  return markdownTable(
    ['Key', 'Flag', 'Meaning', 'Default'],
    fields.flatMap((field) => rows(field, '')),
  );
}

function choiceTable(name: string, choices: Choice[]): string {
  return markdownTable(
    [code(name), 'Name', 'Meaning'],
    choices.map(({ value, label, help }) => [code(value.replace(/:$/, ':N')), label, help]),
  );
}

function keysWithChoices(fields: Field[]): string {
  const choices = fields.flatMap(({ name, type }) => (type.kind === 'choice' ? [choiceTable(name, type.choices)] : []));
  return [keyTable(fields), ...choices].join('\n\n');
}

function scores(): string {
  const all = catalog.tests.flatMap(({ keys }) =>
    keys.flatMap(({ type }) => (type.kind === 'score' ? type.choices : [])),
  );
  return choiceTable('score', [...new Set(all)]);
}

function testKeys(): string {
  const common = [...dataKeys, ...calibrationKeys];
  const own = catalog.tests.map(
    ({ id, about, keys }) =>
      `### ${code(id)}\n\n${about}\n\n${keysWithChoices(keys.filter((key) => !common.includes(key)))}`,
  );
  return own.join('\n\n');
}

function plans(): string {
  const own = Object.entries(planFields).map(
    ([plan, fields]) => `### ${code(plan)}\n\n${keyTable(fields.filter((field) => field !== population))}`,
  );
  return [...own, `### ${code('population')}\n\n${keyTable([population])}`].join('\n\n');
}

export const referenceParts: Record<string, () => string> = {
  'data keys': () => keysWithChoices(dataKeys),
  'test keys': testKeys,
  scores,
  'p-value keys': () => keysWithChoices(calibrationKeys),
  'plan keys': plans,
  commands: () =>
    markdownTable(
      ['Command', 'Title'],
      manifest.contributes.commands.map(({ command, title }) => [code(command), title]),
    ),
  settings: () =>
    markdownTable(
      ['Setting', 'Meaning', 'Default'],
      Object.entries(manifest.contributes.configuration.properties).map(([name, setting]) => [
        code(name),
        setting.description,
        code(String(setting.default)),
      ]),
    ),
  limits: () =>
    markdownTable(
      ['At most', 'Of'],
      Object.values(limits).map(({ most, of }) => [count(most), of]),
    ),
};
