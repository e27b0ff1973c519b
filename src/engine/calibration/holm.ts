/** Holm's step-down adjustment: the chance of any false finding among the tests stays within the level. */
export function holm(pValues: number[]): number[] {
  const ascending = pValues.map((_, i) => i).sort((a, b) => pValues[a] - pValues[b]);
  const adjusted = [...pValues];
  let floor = 0;
  ascending.forEach((index, place) => {
    adjusted[index] = floor = Math.max(floor, Math.min(1, (pValues.length - place) * pValues[index]));
  });
  return adjusted;
}
