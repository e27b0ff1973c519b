/** The positions of the `most` largest values of `interest`, the largest first. */
export function mostInteresting(interest: readonly number[], most: number): number[] {
  return [...interest.keys()].sort((i, j) => interest[j] - interest[i] || i - j).slice(0, most);
}
