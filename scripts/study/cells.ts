import { pages } from './pages';

/** Every figure that a page may ask for, by its name. */
export const cells = new Map<string, () => number>();

for (const page of Object.values(pages)) {
  page((name, compute) => {
    cells.set(name, compute);
    // A level of 1 is a miss, which lists its second look too.
    return 1;
  });
}
