import * as z from 'zod/mini';
import { count, listed, quoted } from '../common/words';
import { isBound, OPERATORS } from './data/conditions';
import type { KeyDescriptor, KeyType } from './types';

/** A key of an analysis, or of a plan, which may also be required or hold a list of objects. */
export interface Field extends Pick<KeyDescriptor, 'name' | 'help' | 'default' | 'absent'> {
  type: Exclude<KeyType, { kind: 'object' }> | { kind: 'object' | 'objects'; keys: Field[] };
  required?: boolean;
}

type NumberType = Extract<KeyType, { kind: 'number' }>;

/** What a type of key accepts, as a schema and in words. The keys inside an object are checked one by one. */
export function ruleFor(type: Field['type']): [schema: z.ZodMiniType, expected: string] {
  const filled = (item: z.ZodMiniType): z.ZodMiniType => z.array(item).check(z.minLength(1));
  const position = (): z.ZodMiniType => z.int().check(z.gte(1));
  const column = (): z.ZodMiniType => z.union([z.string(), position()]);
  const range = (): z.ZodMiniType => z.array(position()).check(z.length(2));
  const matrix = (): z.ZodMiniType => filled(filled(z.number()));
  switch (type.kind) {
    case 'choice': {
      const values = type.choices.map(({ value }) => value);
      return [z.enum(values), `one of ${listed(values, 'or')}`];
    }
    case 'number':
      return numberRule(type);
    case 'flag':
      return [z.boolean(), 'true or false'];
    case 'vector':
      return [filled(z.number()), 'a list of numbers, one for each column'];
    case 'matrix':
      return [matrix(), 'a matrix: a list of rows of numbers'];
    case 'matrices':
      return [z.array(matrix()), 'a list of matrices, each a list of rows of numbers'];
    case 'score':
      return type.list
        ? [z.union([z.string(), filled(z.string())]), 'a name, or a list of names']
        : [z.string(), 'one name'];
    case 'labels':
      return type.several
        ? [z.union([column(), z.array(column())]), 'a column name, a position from 1, or a list of them']
        : [column(), 'a column name, or a position from 1'];
    case 'columns':
      return [type.use ? z.array(column()) : filled(column()), 'a list of column names, or of positions from 1'];
    case 'range':
      return [range(), 'a first and a last number, counted from 1'];
    case 'ranges':
      return type.singles
        ? [z.array(z.union([position(), range()])), 'a list of numbers counted from 1, or of pairs: a first and a last']
        : [filled(range()), 'a list of pairs: a first and a last number, counted from 1'];
    case 'filter': {
      const value = z.union([z.string(), z.number(), z.boolean()]);
      const values = z.union([value, filled(value)]);
      const bound = z.union([z.number(), z.string()]);
      const conditions = z.strictObject(
        Object.fromEntries(OPERATORS.map((operator) => [operator, z.optional(isBound(operator) ? bound : values)])),
      );
      return [
        z.record(z.string(), z.union([values, conditions])),
        `an object that gives a column a value, a list of values, or conditions such as {">": 30} (${OPERATORS.join(' ')})`,
      ];
    }
    case 'levels':
      return [
        z.record(z.string(), filled(z.union([z.string(), z.number()]))),
        'an object that gives a column the list of its labels, in order',
      ];
    case 'terms':
      return [
        filled(z.union([z.string(), filled(z.string())])),
        'a list of terms, such as ["Diet", "Time", "Diet:Time"]',
      ];
    case 'weights':
      return [
        z.record(z.string(), z.record(z.string(), z.number())),
        'an object that gives a factor the weights of its levels, such as {"arm": {"drug": 1, "placebo": -1}}',
      ];
    case 'text':
      return type.names ? [column(), `a ${type.names} name, or a position from 1`] : [z.string(), 'text'];
    case 'texts':
      return [z.array(z.union([z.string(), z.number()])), 'a list of texts'];
    case 'object':
      return [z.record(z.string(), z.unknown()), 'an object'];
    case 'objects':
      return [filled(z.record(z.string(), z.unknown())), 'a list of objects'];
  }
}

function numberRule({ min, max, integer, open, words = [] }: NumberType): [z.ZodMiniType, string] {
  const checks = [
    ...(min === undefined ? [] : [open ? z.gt(min) : z.gte(min)]),
    ...(max === undefined ? [] : [open ? z.lt(max) : z.lte(max)]),
  ];
  const bounds = [
    ...(min === undefined ? [] : [open ? `above ${count(min)}` : `from ${count(min)}`]),
    ...(max === undefined ? [] : [open ? `and below ${count(max)}` : `up to the limit of ${count(max)}`]),
  ];
  const number = (integer ? z.int() : z.number()).check(...checks);
  const expected = [integer ? 'a whole number' : 'a number', ...bounds].join(' ');
  if (words.length === 0) return [number, expected];
  const values = words.map(({ value }) => value);
  return [z.union([number, z.enum(values)]), `${expected}, or ${listed(values.map(quoted), 'or')}`];
}
