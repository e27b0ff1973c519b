import type { Matrix } from 'ml-matrix';
import type { Fix } from '../../../common/note';
import type { KeyDescriptor, TestDescriptor } from '../../../questions/shared/descriptor';
import type { CommonKeys } from '../framework/test';

/** The keys of a test about shape. */
export interface ShapeKeys extends CommonKeys {
  standardize?: boolean;
}

export function standardizeKey(help: string): KeyDescriptor {
  return {
    name: 'standardize',
    label: 'Standardise the columns',
    help,
    section: 'hypothesis',
    type: { kind: 'flag' },
    default: false,
  };
}

export const standardizeFix: Fix = { label: 'Standardise the columns', set: { standardize: true } };

/** The papers do not treat standardised columns, so a result must not cite them as if they did. */
export function adaptedSource({ keys, citation }: TestDescriptor, { method }: CommonKeys): string {
  const choices = keys.flatMap(({ name, type }) => (name === 'method' && type.kind === 'choice' ? type.choices : []));
  return `Adapted to correlations from ${choices.find(({ value }) => value === method)?.citation ?? citation}`;
}

/** A shape as diag(scales)·correlation·diag(scales). */
export function standardized(shape: Matrix): { correlation: Matrix; scales: number[] } {
  const scales = shape.diag().map(Math.sqrt);
  return { correlation: shape.clone().divRowVector(scales).divColumnVector(scales), scales };
}
