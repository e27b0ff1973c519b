import type { TestData } from '../../framework/test';
import { requiredShape } from '../required-shape';
import type { ShapeKeys } from '../standardize';
import { fitAxes, isRobust, type Axes } from './axes';

/** With more columns, the robust shape of k + 2 rows takes many seconds to fail. */
const MOST_COLUMNS_AT_THE_LIMIT = 40;

export function leastRows({ sample: { k } }: TestData, keys: ShapeKeys): number {
  return k + (isRobust(keys) && k > MOST_COLUMNS_AT_THE_LIMIT ? 3 : 2);
}

/** The principal axes of the data, fitted once for a test and its safeguard. */
export function axesOf(data: TestData, keys: ShapeKeys): Axes {
  return data.fits.get(`axes ${isRobust(keys)} ${keys.standardize === true}`, () =>
    fitAxes(data.sample, keys, () => requiredShape(data, 'anderson')),
  );
}
