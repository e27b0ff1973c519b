import { Option, type Command } from 'commander';
import type { Field } from '../analysis/field-types';
import type { AnalysisKeys } from '../analysis/types';
import { flagName } from '../common/keys';
import type { Json } from '../common/note';
import { flagValue, placeholderOf } from './flag-values';

/** Gives each field a flag, and returns the object that the flags fill. The keys of an inner object get their own. */
export function addFlags(command: Command, fields: Field[]): AnalysisKeys {
  const keys: AnalysisKeys = {};
  const add = (field: Field, owner: () => AnalysisKeys): void => {
    const { name, type } = field;
    if (type.kind === 'object')
      return type.keys.forEach((inner) => add(inner, () => (owner()[name] ??= {}) as AnalysisKeys));
    const option = new Option(flagSyntax(field), describe(field));
    command.addOption(option).on(`option:${option.name()}`, (text?: string) => {
      owner()[name] = text === undefined ? true : flagValue(field, text, owner()[name] as Json | undefined);
    });
    if (type.kind !== 'flag' || field.default !== true) return;
    const off = flagName(name).replace('--', '--no-');
    command.addOption(new Option(off, `The same as ${flagName(name)} false.`));
    command.on(`option:${off.slice(2)}`, () => (owner()[name] = false));
  };
  fields.forEach((field) => add(field, () => keys));
  return keys;
}

export function flagSyntax({ name, type, default: fallback }: Field): string {
  return type.kind === 'flag' && fallback === false ? flagName(name) : `${flagName(name)} <${placeholderOf(type)}>`;
}

function describe({ type, help, default: fallback, absent }: Field): string {
  const choices = type.kind === 'choice' || type.kind === 'score' ? type.choices : [];
  const values =
    choices.length > 0 ? ` One of: ${choices.map(({ value }) => value.replace(/:$/, ':N')).join(', ')}.` : '';
  const repeat = ['matrices', 'filter', 'levels', 'weights'].includes(type.kind) ? ' Repeat the flag for more.' : '';
  const forms = type.kind === 'filter' ? " Such as site=north,south or 'age>30'; also >=, <, <= and !=." : '';
  const otherwise = absent ?? (fallback === false ? undefined : fallback);
  return `${help}${values}${forms}${repeat}${otherwise === undefined ? '' : ` Default: ${String(otherwise)}.`}`;
}
