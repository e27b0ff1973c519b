import { Option, type Command } from 'commander';
import type { Field } from '../analysis/field-types';
import type { AnalysisKeys } from '../analysis/types';
import { flagName } from '../common/flag-name';
import type { Json } from '../common/note';
import { flagValue, placeholders } from './flag-values';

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
  };
  fields.forEach((field) => add(field, () => keys));
  return keys;
}

export function flagSyntax({ name, type, default: fallback }: Field): string {
  return type.kind === 'flag' && fallback === false ? flagName(name) : `${flagName(name)} <${placeholders[type.kind]}>`;
}

function describe({ type, help, default: fallback, absent }: Field): string {
  const choices = type.kind === 'choice' || type.kind === 'score' ? type.choices : [];
  const values =
    choices.length > 0 ? ` One of: ${choices.map(({ value }) => value.replace(/:$/, ':N')).join(', ')}.` : '';
  const repeat = type.kind === 'matrices' || type.kind === 'filter' ? ' Repeat the flag for more.' : '';
  const otherwise = absent ?? (fallback === false ? undefined : fallback);
  return `${help}${values}${repeat}${otherwise === undefined ? '' : ` Default: ${String(otherwise)}.`}`;
}
