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

function keyTable(fields: Field[], label: (field: Field) => string = () => ''): string {
  const rows = (field: Field, prefix: string): string[][] => {
    const { name, type, help, absent, required } = field;
    if (type.kind === 'object') return type.keys.flatMap((inner) => rows(inner, `${name}.`));
    const otherwise = required ? 'required' : (absent ?? code(String(field.default)));
    // Most flags are a key and a plain value, as the page says. The others are spelt out.
    const flag = flagSyntax(field);
    const key = code(prefix + name) + (/[:=;]/.test(flag) ? `, ${code(flag)}` : '');
    return [[key + label(field), help, otherwise]];
  };
  return markdownTable(
    ['Key', 'Meaning', 'Default'],
    fields.flatMap((field) => rows(field, '')),
  );
}

function choiceList(choices: Choice[]): string {
  const item = ({ value, help }: Choice): string =>
    `- ${code(value.replace(/:$/, ':N'))}${help === value ? '' : `: ${help}`}`;
  return choices.map(item).join('\n');
}

function choiceLists(fields: Field[]): string[] {
  return fields.flatMap(({ name, type }) =>
    type.kind === 'choice' ? [`The values of ${code(name)} are:\n\n${choiceList(type.choices)}`] : [],
  );
}

function keysWithChoices(fields: Field[]): string {
  return [keyTable(fields), ...choiceLists(fields)].join('\n\n');
}

function scores(): string {
  const all = catalog.tests.flatMap(({ keys }) =>
    keys.flatMap(({ type }) => (type.kind === 'score' ? type.choices : [])),
  );
  return choiceList([...new Set(all)]);
}

const isAlike = (a: Field, b: Field): boolean => a.name === b.name && a.help === b.help && a.absent === b.absent;

/** Each of the owners' keys once. One that only some of them have is labelled with their names. */
function mergedKeys(owners: { id: string; keys: Field[] }[]): string {
  const all = owners.flatMap(({ keys }) => keys);
  const distinct = all.filter((field, at) => all.findIndex((other) => isAlike(field, other)) === at);
  const label = (field: Field): string => {
    const having = owners.filter(({ keys }) => keys.some((other) => isAlike(field, other)));
    return ` (${having.map(({ id }) => id).join(', ')})`;
  };
  return [keyTable(distinct, label), ...choiceLists(distinct)].join('\n\n');
}

function testKeys(): string {
  const elsewhere: Field[] = [...dataKeys, ...calibrationKeys];
  const isOwn = (key: Field): boolean => !elsewhere.includes(key) && key.name !== 'method' && key.name !== 'score';
  return mergedKeys(catalog.tests.map(({ id, keys }) => ({ id, keys: keys.filter(isOwn) })));
}

function methods(): string {
  const lists = catalog.tests.flatMap(({ id, keys }) =>
    keys.flatMap(({ name, type }) =>
      name === 'method' && type.kind === 'choice'
        ? [`### ${code(id)}\n\n${choiceList(type.choices.filter(({ value }) => value !== 'rank'))}`]
        : [],
    ),
  );
  return lists.join('\n\n');
}

function plans(): string {
  const owners = Object.entries(planFields).map(([id, fields]) => ({
    id,
    keys: fields.filter((field) => field !== population),
  }));
  return `${mergedKeys(owners)}\n\n${keyTable([population])}`;
}

export const referenceParts: Record<string, () => string> = {
  'data keys': () => keysWithChoices(dataKeys),
  'test keys': testKeys,
  methods,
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
    Object.values(limits)
      .map(({ most, of }) => `- ${count(most)} ${of}`)
      .join('\n'),
};
