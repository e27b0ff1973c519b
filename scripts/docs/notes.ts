import { listed } from '../../src/common/words';
import { questions } from '../../src/questions';
import { sharedNotes } from '../../src/questions/shared/notes';
import { HARMS, type Harm } from '../../src/questions/shared/notes/entry';

const entries = [sharedNotes, ...questions.map(({ notes }) => notes)]
  .flatMap(Object.entries<(typeof sharedNotes)[string]>)
  .map(([name, entry]) => ({ code: name, ...entry }));

type Entry = (typeof entries)[number];

const safeguards = questions.flatMap(({ test: { safeguards = [] } }) => safeguards.map(({ name }) => name));

const codesOf = (some: Entry[]): string[] => [...new Set(some.map(({ code }) => code))].sort();

/** An item for each code, with all that it can mean. */
function meanings(some: Entry[]): string {
  const items = codesOf(some).map((code) => {
    const [only, ...others] = new Set(some.filter((entry) => entry.code === code).map(({ meaning }) => meaning));
    return others.length === 0
      ? `- \`${code}\`: ${only}`
      : [`- \`${code}\`:`, ...[only, ...others].map((meaning) => `  - ${meaning}`)].join('\n');
  });
  return items.join('\n');
}

/** An entry has a sentence to stand in for the verdict only if it can make that verdict inconclusive. */
const causes = entries.filter(({ verdict }) => verdict);
const actions = entries.filter(({ code, harm }) => harm === 'none' && safeguards.includes(code));

/** The causes and the safeguards are explained on another page, so this one only names them. */
function noteCodes(): string {
  const rest = entries.filter((entry) => !causes.includes(entry) && !actions.includes(entry));
  const harms = Object.keys(HARMS) as Harm[];
  const worstHarm = ({ code }: Entry): Harm | undefined =>
    harms.find((harm) => rest.some((entry) => entry.code === code && entry.harm === harm));
  const named = (some: Entry[]): string => listed(codesOf(some).map((code) => `\`${code}\``));
  return [
    `These warnings can make a result [inconclusive](safeguards.md#why-a-result-is-inconclusive): ${named(causes)}.`,
    `These notes say that a [safeguard](safeguards.md#safeguards) acted: ${named(actions)}.`,
    ...harms.flatMap((harm) => [
      `## ${HARMS[harm].slice(0, -1)}`,
      meanings(rest.filter((entry) => worstHarm(entry) === harm)),
    ]),
  ].join('\n\n');
}

export const noteParts: Record<string, () => string> = {
  'note codes': noteCodes,
  'causes of inconclusive': () => meanings(causes),
};
