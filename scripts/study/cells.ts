import { validityPage } from './page';

/** Every figure that the page may ask for, by its name. */
export const cells = new Map<string, () => number>();

validityPage((name, compute) => {
  cells.set(name, compute);
  // A level of 1 is a miss, which lists its second look too.
  return 1;
});
