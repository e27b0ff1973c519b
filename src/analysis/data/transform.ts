import type { DataKeys } from './types';

/** Whether a transform turns each pair of neighbouring rows into one. */
export function isDifferenced({ transform }: DataKeys): boolean {
  return transform === 'difference' || transform === 'log-return';
}
