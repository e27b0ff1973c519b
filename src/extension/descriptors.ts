import { catalog } from '../analysis/catalog';
import type { TestDescriptor } from '../analysis/types';

export function descriptorOf(test: unknown): TestDescriptor | undefined {
  return catalog.tests.find(({ id }) => id === test);
}
