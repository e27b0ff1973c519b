import { applies } from '../common/keys';
import type { CalibrationKeys } from '../engine/inference/budget';
import type { CommonKeys } from '../engine/tests/framework/test';
import { withDefaults } from '../questions/shared/keys';
import type { ConclusionFinding } from '../questions/shared/notes/conclusions';
import type { Question } from '../questions/shared/question';
import { questionNamed, keysOf } from './catalog';
import { checkFields, openItem } from './check-fields';
import { dataKeys } from './data-keys';
import type { Field } from './field-types';
import type { AnalysisKeys, ColumnKey, ColumnRef, DataKeys, DataNeeds, DesignNeeds, KeyDescriptor } from './types';

export type ResolvedKeys = CommonKeys & DataKeys & CalibrationKeys & { safeguard: boolean };

/** An analysis that has been checked. */
export interface Request {
  question: Question;
  given: AnalysisKeys;
  keys: ResolvedKeys;
  needs: DataNeeds;
  findings: ConclusionFinding[];
}

export const sourceFields: Field[] = [
  { name: 'test', help: 'Which test to run.', type: { kind: 'text' }, required: true },
  { name: 'file', help: 'The data file: absolute, or relative to the analysis file.', type: { kind: 'text' } },
  { name: '$schema', help: 'Ignored. Some editors read it for completion.', type: { kind: 'text' } },
];

export function parseRequest(analysis: unknown): Request {
  const item = openItem(analysis, 'An analysis');
  const question = questionNamed(item.test);
  const { id, series = false, wide, leastColumns, relatesColumns } = question.descriptor;
  const descriptors = keysOf(question);
  const given = checkFields(item, [...sourceFields, ...descriptors], `a ${id} analysis`);
  const keys = withDefaults(descriptors, given);
  const idle = descriptors.filter(
    (key) => key.name in given && given[key.name] !== key.default && !applies(key, (name) => keys[name]),
  );
  return {
    question,
    given,
    keys: keys as unknown as ResolvedKeys,
    needs: {
      series,
      wide,
      leastColumns,
      relatesColumns,
      unchecked: keys.estimates === false,
      ...designNeeds(descriptors, keys),
    },
    findings: idle.map(({ name }) => ({ code: 'unused-key', key: name })),
  };
}

function designNeeds(descriptors: KeyDescriptor[], keys: AnalysisKeys): DesignNeeds & Pick<DataNeeds, 'color'> {
  const needs: DesignNeeds & Pick<DataNeeds, 'color'> = {};
  for (const { name: key, type } of descriptors) {
    if (type.kind === 'labels' && type.use !== 'split') {
      needs[type.use ?? 'labels'] = {
        key,
        column: keys[key] as ColumnKey['column'],
        optional: type.optional,
        several: type.several,
      };
    } else if (type.kind === 'columns' && type.use === 'curves') {
      // A curved column is a covariate, whether or not it is listed as one.
      const columns = [...new Set([...(needs.covariates?.columns ?? []), ...((keys[key] ?? []) as ColumnRef[])])];
      if (needs.covariates && columns.length > 0) needs.covariates.columns = columns;
    } else if (type.kind === 'columns' && type.use && type.use !== 'excluded' && type.use !== 'curves') {
      needs[type.use] = { key, columns: keys[key] as ColumnRef[] | undefined };
    }
  }
  return needs;
}

/** Whether the method has a score. */
export function isScored({ question, keys }: Request): boolean {
  return question.descriptor.keys.some((key) => key.name === 'score' && applies(key, () => keys.method));
}

/** Whether the method is a rank test, which `auto` resamples. */
export function isRanked(request: Request): boolean {
  return isScored(request) && request.keys.method !== 'parametric';
}

/** The keys that choose the numbers, alone: other keys must not make the file be read again. */
export function dataKeysOf({ given }: Request): DataKeys {
  return Object.fromEntries(dataKeys.filter(({ name }) => name in given).map(({ name }) => [name, given[name]]));
}
