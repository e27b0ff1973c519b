import { InputError } from '../../../common/input-error';
import type { Fix, Json } from '../../../common/note';
import { count, quoted, quotedList } from '../../../common/words';
import { isDifferenced, keyOf, type ChosenColumns, type Context } from '../context';
import { areAlike, crossedHeaders, shareScale, shareStem } from '../roles/families';
import { namesTrait } from '../roles/header-words';
import { inOrderOfMeaning } from '../roles/meaning';
import { crossing, isNested } from '../roles/patterns';
import { repeats, type CastColumn } from '../roles/profile';
import {
  betweenSubjects,
  groupingsOf,
  measurementsOf,
  nameOf,
  occasionFamilies,
  occasionsFor,
  subjectsOf,
} from '../roles/structure';
import { freeColumns, measuredColumns, withBaselines } from './defaults';
import { MOST_ANSWERS, withoutTwins } from './groups';
import { headerFactorNames } from './named';

function ask([cause, keyAdvice]: [string, string], key: string, question: string, fixes: Fix[]): never {
  throw new InputError(cause, {
    key,
    keyAdvice,
    ...(fixes.length > 0 && { question, fixes: fixes.slice(0, MOST_ANSWERS) }),
  });
}

/** The groups, where the keys leave the whole design open and one label suits. */
function onlyGroups(choice: ChosenColumns, candidates: CastColumn[], isOpen: boolean): number[] {
  const labels = withoutTwins(candidates.filter(({ role }) => role === 'label'));
  return choice.labels.length === 0 && isOpen && labels.length === 1 ? [labels[0].j] : choice.labels;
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

/** A trait such as the group or the sex cannot vary within a subject. If it does, each group numbers its own. */
function numberingGroups(subject: CastColumn, free: CastColumn[]): CastColumn[] {
  return groupingsOf(free).filter(
    (each) =>
      each.role === 'label' &&
      namesTrait(each.words) &&
      crossing(subject.levels(), each.levels()).cells >= 1.5 * subject.distinct() &&
      free.some((time) => time.role === 'time' && crossing(subject.levels(), time.levels()).cells < subject.filled),
  );
}

/** The keys that name some groups; none for none. */
function groupKeys({ roles, needs }: Context, labels: number[]): Record<string, Json> {
  const names = labels.map((j) => nameOf(roles.cast[j]));
  return names.length === 0 ? {} : { [keyOf(needs, 'labels')]: names.length === 1 ? names[0] : names };
}

function chooseLong(context: Context, subject: CastColumn): ChosenColumns {
  const { choice, roles, needs } = context;
  const subjects = choice.subject.length > 0 ? choice.subject : [subject.j];
  const unused = freeColumns({ ...context, choice: { ...choice, subject: subjects } });
  const isOpen = choice.subject.length === 0 && choice.occasions.length === 0;
  const numbering = isOpen && choice.labels.length === 0 ? numberingGroups(subject, unused) : [];
  const free = unused.filter((each) => !numbering.includes(each));
  const labels =
    numbering.length > 0 ? numbering.map(({ j }) => j) : onlyGroups(choice, betweenSubjects(subject, free), isOpen);
  let { occasions } = choice;
  if (occasions.length === 0) {
    const { found, sure } = occasionsFor(subject, free);
    const key = keyOf(needs, 'occasions');
    const varying =
      found.length > 0
        ? found
        : free.filter(
            (each) => each.role !== 'measurement' && repeats(each) >= 2 && !isNested(subject.levels(), each.levels()),
          );
    const by = groupKeys(context, labels);
    const fixes = varying.map((each) => ({
      label: quoted(nameOf(each)),
      set: { ...(subjects.length === 1 && { [keyOf(needs, 'subject')]: nameOf(subject) }), [key]: nameOf(each), ...by },
    }));
    const fault =
      found.length > 0
        ? `Each ${quoted(nameOf(subject))} goes through the values of ${quotedList(found.map(nameOf))}`
        : `No column has values that every ${quoted(nameOf(subject))} goes through`;
    if (!sure)
      ask(
        [`${fault}.`, `Set ${key} to the column that names the occasions.`],
        key,
        'Which column names the occasions?',
        fixes,
      );
    occasions = [found[0].j];
  }
  const within = roles.cast[occasions[0]];
  // What never changes within a subject, or only with the occasion, has no change to test.
  const changes = (each: CastColumn): boolean =>
    !isNested(subject.levels(), each.levels()) && !isNested(within.levels(), each.levels());
  const seenTwice = repeats(subject) > 1 && within.levels().sizes.length > 1;
  const measures = measuredColumns({ ...context, choice: { ...choice, subject: subjects, labels } }).filter(
    (each) => !occasions.includes(each.j) && (!seenTwice || changes(each)),
  );
  return {
    ...choice,
    subject: subjects,
    occasions,
    labels,
    columns: choice.byDefault ? measures.map(({ j }) => j) : choice.columns,
  };
}

/** The columns whose names hold the levels of several factors, such as "drug_1" to "placebo_3". */
function crossedColumns(context: Context, factors: string[]): Pick<ChosenColumns, 'columns' | 'headerFactors'> {
  const { choice, roles, needs } = context;
  const columns = choice.byDefault ? measurementsOf(freeColumns(context)) : choice.columns.map((j) => roles.cast[j]);
  const parts = crossedHeaders(columns);
  if (parts?.length !== factors.length) {
    throw new InputError(
      `There is no column ${quotedList(factors, 6, 'or')}, and the names of ${quotedList(columns.map(nameOf), 4)} do not cross ${count(factors.length)} factors as "drug_1" to "placebo_3" cross two.`,
      { key: keyOf(needs, 'occasions') },
    );
  }
  return {
    columns: columns.map(({ j }) => j),
    headerFactors: parts.map((part, at) => ({ ...part, column: factors[at] })),
  };
}

function chooseWide(context: Context): ChosenColumns {
  const { choice, roles, needs } = context;
  const free = freeColumns(context);
  const labels = onlyGroups(choice, groupingsOf(free), choice.byDefault && choice.subject.length === 0);
  const factors = headerFactorNames(context.table, needs);
  if (factors) return { ...choice, labels, ...crossedColumns(context, factors) };
  if (choice.columns.length > 1) return { ...choice, labels };
  const families = choice.byDefault ? occasionFamilies(free) : [];
  const all = choice.byDefault ? withBaselines(free) : [];
  const couldAllBe = families.length === 0 && all.length > 1 && shareScale(all);
  const only = families.length === 1 ? families[0] : couldAllBe && (shareStem(all) || areAlike(all)) ? all : undefined;
  if (only) return { ...choice, labels, columns: inOrderOfMeaning(only, nameOf).map(({ j }) => j) };

  const { crossedOccasions } = roles.structure();
  const [subjectKey, withinKey] = [keyOf(needs, 'subject'), keyOf(needs, 'occasions')];
  const by = groupKeys(context, labels);
  const fixes = [
    ...(couldAllBe ? [all] : families).map((family) => ({
      label: quotedList(family.map(nameOf), 4),
      set: { columns: inOrderOfMeaning(family, nameOf).map(nameOf), ...by },
    })),
    ...(crossedOccasions
      ? [
          {
            label: 'The names of the columns cross two factors',
            set: { columns: crossedOccasions.columns, [withinKey]: crossedOccasions.within, ...by },
          },
        ]
      : []),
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
    [
      `${fault}.`,
      `Set columns to one for each occasion, or ${subjectKey} and ${withinKey} for a file with a row for each visit.`,
    ],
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
  if (headerFactorNames(context.table, needs)) return chooseWide(context);
  if (choice.subject.length > 0) {
    // Of the columns that name a subject together, this one tells the most apart.
    const subject = choice.subject.map((j) => cast[j]).reduce((a, b) => (b.distinct() > a.distinct() ? b : a));
    const hasOneRow = choice.subject.length > 1 ? choice.columns.length > 1 : repeats(subject) < 1.1;
    const isWide = choice.occasions.length === 0 && hasOneRow && choice.columns.length !== 1;
    return isWide ? chooseWide(context) : chooseLong(context, subject);
  }
  if (choice.occasions.length === 0) {
    const subjects = choice.columns.length > 1 ? [] : subjectsOf(free);
    const subject =
      subjects.find((each) => occasionsFor(each, free).found.length > 0) ??
      (occasionFamilies(free).length > 0 ? undefined : subjects.at(0));
    return subject ? chooseLong(context, subject) : chooseWide(context);
  }
  const within = cast[choice.occasions[0]];
  const key = keyOf(needs, 'subject');
  const crossed = (each: CastColumn): boolean => !isNested(each.levels(), within.levels());
  const subject = subjectsOf([...free, within]).find((each) => each !== within && crossed(each));
  if (subject) return chooseLong(context, subject);
  const fixes = free
    .filter((each) => each.role === 'label' && crossed(each))
    .map((each) => ({ label: quoted(nameOf(each)), set: { [key]: nameOf(each) } }));
  return ask(
    [`No column of ids shows which rows belong to one subject.`, `Set ${key} to the column that does.`],
    key,
    'Which column tells the subjects apart?',
    fixes,
  );
}
