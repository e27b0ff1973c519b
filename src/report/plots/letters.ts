const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

/**
 * A compact letter display (Piepho 2004, J. Comput. Graph. Stat.): two groups share a letter unless they differ.
 * It is undefined where that takes more letters than the alphabet has.
 */
export function compactLetters(groups: number, differing: readonly (readonly number[])[]): string[] | undefined {
  const everyGroup = Array.from({ length: groups }, (_, group) => group);
  let sets = [everyGroup];
  for (const pair of differing) {
    const split = sets.flatMap((set) =>
      pair.every((group) => set.includes(group)) ? pair.map((gone) => set.filter((group) => group !== gone)) : [set],
    );
    sets = [];
    for (const set of split.sort((a, b) => b.length - a.length)) {
      if (!sets.some((larger) => set.every((group) => larger.includes(group)))) sets.push(set);
    }
    if (sets.length > 4 * ALPHABET.length) return undefined;
  }
  if (sets.length > ALPHABET.length) return undefined;
  sets.sort((a, b) => a.map((group, at) => group - b[at]).find(Boolean) ?? 0);
  return everyGroup.map((group) => sets.map((set, at) => (set.includes(group) ? ALPHABET[at] : '')).join(''));
}
