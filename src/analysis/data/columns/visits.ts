import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { quoted } from '../../../common/words';
import { quotedList } from '../cells';
import { isDifferenced, keyOf, type ChosenColumns, type Context } from '../context';
import { areAlike, shareScale, shareStem } from '../roles/families';
import { crossing, isNested } from '../roles/patterns';
import { repeats } from '../roles/profile';
import type { CastColumn } from '../roles/roles';
import {
  betweenSubjects,
  groupingsOf,
  measurementsOf,
  nameOf,
  occasionFamilies,
  occasionsFor,
  subjectsOf,
} from '../roles/structure';
import { freeColumns, withBaselines } from './defaults';
import { MOST_ANSWERS, withoutTwins } from './groups';

function ask(message: string, key: string, question: string, fixes: Fix[]): never {
  throw new InputError(message, { key, ...(fixes.length > 0 && { question, fixes: fixes.slice(0, MOST_ANSWERS) }) });
}

/** The groups, where the keys leave the whole design open and one label suits. */
function onlyGroups(choice: ChosenColumns, candidates: CastColumn[], isOpen: boolean): number | undefined {
  const labels = withoutTwins(candidates.filter(({ role }) => role === 'label'));
  return choice.labels ?? (isOpen && labels.length === 1 ? labels[0].j : undefined);
}

/** Pairs of labels that have one row for each of their combinations: either could be the subject. */
function crossedPairs(free: CastColumn[]): [subject: CastColumn, within: CastColumn][] {
  const labels = free
    .filter((each) => each.role !== 'measurement' && each.role !== 'constant' && repeats(each) >= 2)
    .slice(0, 12);
  return labels.flatMap((subject) =>
    labels.flatMap((within): [CastColumn, CastColumn][] => {
      const { cells, rows } = crossing(subject.levels(), within.levels());
      return within !== subject && cells === rows && subject.distinct() >= Math.max(3, within.distinct())
        ? [[subject, within]]
        : [];
    }),
  );
}

function chooseLong(context: Context, subject: CastColumn): ChosenColumns {
  const { choice, roles, needs } = context;
  const free = freeColumns({ ...context, choice: { ...choice, subject: subject.j } });
  const isOpen = choice.subject === undefined && choice.occasions === undefined;
  const labels = onlyGroups(choice, betweenSubjects(subject, free), isOpen);
  let { occasions } = choice;
  if (occasions === undefined) {
    const { found, sure } = occasionsFor(subject, free);
    const key = keyOf(needs, 'occasions');
    const varying =
      found.length > 0
        ? found
        : free.filter(
            (each) => each.role !== 'measurement' && repeats(each) >= 2 && !isNested(subject.levels(), each.levels()),
          );
    const by = labels === undefined ? {} : { [keyOf(needs, 'labels')]: nameOf(roles.cast[labels]) };
    const fixes = varying.map((each) => ({
      label: quoted(nameOf(each)),
      set: { [keyOf(needs, 'subject')]: nameOf(subject), [key]: nameOf(each), ...by },
    }));
    const fault =
      found.length > 0
        ? `Each ${quoted(nameOf(subject))} goes through the values of ${quotedList(found.map(nameOf))}`
        : `No column has values that every ${quoted(nameOf(subject))} goes through`;
    if (!sure)
      ask(
        `${fault}. Set ${key} to the column that names the occasions.`,
        key,
        'Which column names the occasions?',
        fixes,
      );
    occasions = found[0].j;
  }
  const within = roles.cast[occasions];
  // What never changes within a subject, or only with the occasion, has no change to test.
  const changes = (each: CastColumn): boolean =>
    !isNested(subject.levels(), each.levels()) && !isNested(within.levels(), each.levels());
  const seenTwice = repeats(subject) > 1 && within.levels().sizes.length > 1;
  const measures = measurementsOf(free).filter((each) => each.j !== occasions && (!seenTwice || changes(each)));
  return {
    ...choice,
    subject: subject.j,
    occasions,
    labels,
    columns: choice.byDefault ? measures.map(({ j }) => j) : choice.columns,
  };
}

function chooseWide(context: Context): ChosenColumns {
  const { choice, roles, needs } = context;
  const free = freeColumns(context);
  const labels = onlyGroups(choice, groupingsOf(free), choice.byDefault && choice.subject === undefined);
  if (choice.columns.length > 1) return { ...choice, labels };
  const families = choice.byDefault ? occasionFamilies(free) : [];
  const all = choice.byDefault ? withBaselines(free) : [];
  const couldAllBe = families.length === 0 && all.length > 1 && shareScale(all);
  const only = families.length === 1 ? families[0] : couldAllBe && (shareStem(all) || areAlike(all)) ? all : undefined;
  if (only) return { ...choice, labels, columns: only.map(({ j }) => j) };

  const [subjectKey, withinKey] = [keyOf(needs, 'subject'), keyOf(needs, 'occasions')];
  const by = labels === undefined ? {} : { [keyOf(needs, 'labels')]: nameOf(roles.cast[labels]) };
  const fixes = [
    ...(couldAllBe ? [all] : families).map((family) => ({
      label: quotedList(family.map(nameOf), 4),
      set: { columns: family.map(nameOf), ...by },
    })),
    ...crossedPairs(free).map(([subject, within]) => ({
      label: `Each ${quoted(nameOf(subject))} at every ${quoted(nameOf(within))}`,
      set: { [subjectKey]: nameOf(subject), [withinKey]: nameOf(within) },
    })),
    ...(measurementsOf(roles.cast).length > 1
      ? [{ label: 'Choose a column for each occasion', set: {}, focus: 'columns' }]
      : []),
  ];
  const fault =
    families.length > 1
      ? 'Several measures were repeated'
      : 'No subject has several rows, and no columns look like one measure on several occasions';
  return ask(
    `${fault}. Set columns to one for each occasion, or ${subjectKey} and ${withinKey} for a file with a row for each visit.`,
    'columns',
    'What was measured more than once?',
    fixes,
  );
}

/** A long file has a row for each visit of a subject, and a wide one a column for each occasion. */
export function chooseVisits(context: Context): ChosenColumns {
  const { choice, roles, keys, needs } = context;
  if (keys.contrasts || isDifferenced(keys)) {
    const [key, what] = keys.contrasts
      ? ['contrasts', 'takes its own contrasts']
      : ['transform', 'compares the occasions itself, and takes no differences between rows'];
    throw new InputError(`This test ${what}.`, {
      key,
      fixes: [{ label: 'Use the values as they are', set: { [key]: null } }],
    });
  }
  const { cast } = roles;
  const free = freeColumns(context);
  if (choice.subject !== undefined) {
    const isWide = choice.occasions === undefined && repeats(cast[choice.subject]) < 1.1 && choice.columns.length !== 1;
    return isWide ? chooseWide(context) : chooseLong(context, cast[choice.subject]);
  }
  if (choice.occasions === undefined) {
    const subjects = choice.columns.length > 1 ? [] : subjectsOf(free);
    const subject =
      subjects.find((each) => occasionsFor(each, free).found.length > 0) ??
      (occasionFamilies(free).length > 0 ? undefined : subjects.at(0));
    return subject ? chooseLong(context, subject) : chooseWide(context);
  }
  const within = cast[choice.occasions];
  const key = keyOf(needs, 'subject');
  const crossed = (each: CastColumn): boolean => !isNested(each.levels(), within.levels());
  const subject = subjectsOf([...free, within]).find((each) => each !== within && crossed(each));
  if (subject) return chooseLong(context, subject);
  const fixes = free
    .filter((each) => each.role === 'label' && crossed(each))
    .map((each) => ({ label: quoted(nameOf(each)), set: { [key]: nameOf(each) } }));
  return ask(
    `No column of ids shows which rows belong to one subject. Set ${key} to the column that does.`,
    key,
    'Which column tells the subjects apart?',
    fixes,
  );
}
