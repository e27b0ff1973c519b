import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { quoted, quotedList } from '../../../common/words';
import type { ChosenColumns, Context } from '../context';
import { familiesOf } from '../roles/families';
import type { CastColumn } from '../roles/profile';
import { nameOf } from '../roles/structure';
import { measuredColumns, refuseNoColumn } from './defaults';

const OFFERED = 12;

/** The two sets into which the headers part the columns, such as x1, x2 and y1, y2, or all that end in B and in M. */
function namedSets(columns: CastColumn[]): CastColumn[][] | undefined {
  const byWord = (pick: (words: string) => string | undefined): CastColumn[][] => {
    const words = columns.map((each) => pick(each.words));
    return words.includes(undefined)
      ? []
      : [...new Set(words)].map((word) => columns.filter((_, at) => words[at] === word));
  };
  const splits = [
    familiesOf(columns),
    byWord((words) => /^\S+(?= )/.exec(words)?.[0]),
    byWord((words) => /(?<= )\S+$|\d+$/.exec(words)?.[0]),
  ];
  return splits.find(
    (sets) => sets.length === 2 && sets.every(({ length }) => length > 1) && sets.flat().length === columns.length,
  );
}

/** One set is what the other leaves. With neither named, two measurements or two families are the sets. */
export function chooseSets(context: Context, key: string): ChosenColumns {
  const { choice, roles } = context;
  if (choice.against.length > 0) return choice;
  const free = measuredColumns(context);
  const positions = (set: CastColumn[]): number[] => set.map(({ j }) => j);
  if (free.length === 0 && choice.byDefault) refuseNoColumn(context);
  if (free.length < (choice.byDefault ? 2 : 1)) {
    const names = choice.byDefault ? free.map(nameOf) : choice.columns.map((j) => nameOf(roles.cast[j]));
    throw new InputError(`There is no other measurement to relate ${quotedList(names)} to.`, {
      keyAdvice: `Set ${key} to the second set of columns.`,
      key,
    });
  }
  if (!choice.byDefault) return { ...choice, against: positions(free) };
  const sets = free.length === 2 ? free.map((each) => [each]) : namedSets(free);
  if (sets) return { ...choice, against: positions(sets[1]) };

  const against = (set: CastColumn[], label: string): Fix => ({
    label: `${label} and the others`,
    set: { [key]: set.map(nameOf) },
  });
  const families = familiesOf(free).filter(({ length }) => length < free.length);
  throw new InputError(
    `The measurements ${quotedList(free.map(nameOf), 8)} can be parted into two sets in many ways.`,
    {
      keyAdvice: `Set ${key} to the second set.`,
      key,
      question: 'Which two sets of columns may be related?',
      fixes: [
        ...families.slice(0, 3).map((family) => against(family, `${quotedList(family.map(nameOf), 3)}, together,`)),
        ...free.slice(0, OFFERED).map((each) => against([each], quoted(nameOf(each)))),
        { label: 'Choose the second set', set: {}, focus: key },
      ],
    },
  );
}
