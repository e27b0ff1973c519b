import * as z from 'zod/mini';
import type { Json } from '../common/note';
import { ANALYSIS_VERSION } from './analysis-file';
import { catalog } from './catalog';
import { ruleFor, type Field } from './field-types';
import { planFields } from './plans/fields';
import { sourceFields } from './request';

type Schema = Record<string, Json>;

function fieldSchema({ type, help, default: fallback }: Field): Schema {
  const own = z.toJSONSchema(ruleFor(type)[0], { target: 'draft-7' }) as Schema;
  delete own.$schema;
  const described = { ...own, description: help, ...(fallback !== undefined && { default: fallback }) };
  if (type.kind === 'object') return { ...objectSchema(type.keys), description: help };
  if (type.kind === 'objects') return { ...described, items: objectSchema(type.keys) };
  if (type.kind === 'choice') return { ...described, enumDescriptions: type.choices.map((choice) => choice.help) };
  if (type.kind !== 'score' && type.kind !== 'text') return described;
  return { ...described, examples: (type.choices ?? []).map(({ value }) => value.replace(/:$/, ':3')) };
}

function objectSchema(fields: Field[], more: Schema = {}): Schema {
  return {
    type: 'object',
    properties: { ...Object.fromEntries(fields.map((field) => [field.name, fieldSchema(field)])), ...more },
    required: fields.filter(({ required }) => required).map(({ name }) => name),
    additionalProperties: false,
  };
}

/** An object whose other keys depend on the value of `key`. */
function dispatch(key: string, cases: [value: string, description: string, schema: Schema][]): Schema {
  return {
    type: 'object',
    required: [key],
    properties: { [key]: { enum: cases.map(([value]) => value), enumDescriptions: cases.map(([, text]) => text) } },
    allOf: cases.map(([value, , then]) => ({ if: { required: [key], properties: { [key]: { const: value } } }, then })),
  };
}

/** The JSON schema of `*.rankwise.json`, for completion in an editor. */
export function analysisJsonSchema(): Json {
  const version = { const: ANALYSIS_VERSION, description: 'The version of this format.' };
  const data = { type: 'array', items: { type: 'array' }, description: 'Rows of numbers, in place of a file.' };
  const [analysis, item] = ['analysis', 'item'].map((name) => ({ $ref: `#/definitions/${name}` }));
  const plans = Object.entries(planFields).map(([plan, fields]): [string, string, Schema] => [
    plan,
    `Compute the ${plan.replace('-', ' ')}.`,
    objectSchema(fields, { version, plan: {}, ...(plan !== 'efficiency' && { analysis }) }),
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A Rankwise analysis or plan, or a list of them',
    if: { type: 'array' },
    then: { items: item },
    else: item,
    definitions: {
      item: { if: { required: ['plan'] }, then: dispatch('plan', plans), else: analysis },
      analysis: dispatch(
        'test',
        catalog.tests.map(({ id, about, keys }) => [
          id,
          about,
          objectSchema([...sourceFields, ...keys], { version, data }),
        ]),
      ),
    },
  };
}
