import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import { count, quoted } from '../../../common/words';
import { reordered } from '../../../engine/numeric/labels';
import type { Labels } from '../../../engine/numeric/sample';
import type { Design } from '../../../engine/tests/framework/design';
import type { Table } from '../../../table/table';
import { folded, indexOfLevel, levelsOf, namesOf, type Rows } from '../cells';
import { keyOf, type Context } from '../context';
import type { ColumnFinding } from '../findings';
import { numbersInLabels } from '../roles/meaning';
import { impliedPlaces } from '../roles/ratings';
import { daysOf } from '../time/times';
import { deriveNumbers } from '../values/derive';

/** What the levels of a column are to a test, and how many there may be. */
const LEVEL_KINDS = {
  labels: { noun: 'group', limit: limits.groups },
  factors: { noun: 'level', limit: limits.factorLevels },
  occasions: { noun: 'occasion', limit: limits.occasions },
};

type LevelledPart = keyof typeof LEVEL_KINDS;

/** The labels of rows that all have one, from the column's cells or, where only they were kept, from its numbers. */
export function labelsOfRows(
  table: Table,
  rows: Rows,
  j: number,
  key: string,
  tooMany = 'has more different labels than can be told apart. Number them instead.',
): Labels {
  const { name: column } = table.columns[j];
  const { names, codes, filled } = levelsOf(table, j, rows);
  // A row with a label has no level only where the reading had no room for its cell.
  if (filled < rows.length) throw new InputError(`Column ${quoted(column)} ${tooMany}`, { key, column });
  return { column, names, codes };
}

/** The groups of rows that all have a label. There must be two or more, and not one for each row. */
function groupRows(
  { table, findings }: Context,
  rows: Rows,
  j: number,
  key: string,
  kind: { noun: string; limit: { most: number; of: string } },
): Labels {
  const { noun, limit } = kind;
  const tooMany = `has too many labels, perhaps one for every row: the limit is ${count(limit.most)} ${limit.of}.`;
  const labels = labelsOfRows(table, rows, j, key, tooMany);
  const { column, names } = labels;
  const refuse = (fault: string): never => {
    throw new InputError(`Column ${quoted(column)} ${fault}`, { key, column });
  };
  if (names.length === 1)
    refuse(`has only one ${noun}, ${quoted(names[0])}, in the rows used. A comparison needs at least two ${noun}s.`);
  if (names.length === rows.length) refuse(`has a different label for every row, so there are no ${noun}s to compare.`);
  if (names.length > limit.most) refuse(tooMany);
  findings.push(...similarLabels(table, j, names, noun));
  return labels;
}

function similarLabels({ columns }: Table, j: number, names: string[], noun: string): ColumnFinding[] {
  const { name: column, cells } = columns[j];
  const used = new Set(names);
  const spellings = cells.filter(({ text }) => used.has(text)).map(({ raw }) => raw.replaceAll('"', ''));
  const similar = clashes(names, (name) => folded(name).replace(/\.$/, ''));
  const padded = clashes([...new Set(spellings)], (raw) => raw.trim());
  return [
    ...(similar ? [{ code: 'similar-labels' as const, column, labels: similar, noun }] : []),
    ...(padded ? [{ code: 'padded-labels' as const, column, labels: padded, noun }] : []),
  ];
}

/** The first set of texts that share a key. */
function clashes(texts: readonly string[], keyOf: (text: string) => string): string[] | undefined {
  const byKey = new Map<string, string[]>();
  for (const text of texts) byKey.set(keyOf(text), [...(byKey.get(keyOf(text)) ?? []), text]);
  return [...byKey.values()].find((same) => same.length > 1);
}

/**
 * The labels in the order that `levels` gives, that the file declares, or that their words imply; and else as they
 * first appear. Factors and occasions also follow their numbers and dates, which among groups are only names.
 */
export function inOrder(context: Context, labels: Labels, j: number, part: LevelledPart): Labels {
  const { table, roles, choice, keys, findings } = context;
  const { column, names } = labels;
  const { kind, reader, declared } = table.columns[j];
  const given = choice.levels.get(j);
  if (given) {
    const present = levelsOf(table, j).names;
    const absent = given.filter((level) => indexOfLevel(present, level, reader) < 0);
    // A scale may have a step that nobody chose, but then no label is left over.
    const isMistyped = absent.length > 0 && present.some((label) => indexOfLevel(given, label, reader) < 0);
    if (isMistyped) findings.push({ code: 'unmatched-level', column, absent, present });
    return reordered(
      labels,
      names.map((name) => indexOfLevel(given, name, reader) + 1 || given.length + 1),
    );
  }
  const numbers =
    part === 'labels' ? undefined : (numbersInLabels(names) ?? (kind === 'date' ? daysOf(names, keys) : undefined));
  const places = numbers ?? impliedPlaces(table.columns[j], roles.cast[j].coding, names);
  const sorted = places ? reordered(labels, places) : labels;
  if (part === 'occasions' && !numbers && !declared?.levels && sorted !== labels)
    findings.push({ code: 'sorted-levels', column, levels: sorted.names });
  return sorted;
}

/** The labels of a part of the design on some rows, each with its levels in order. */
export function factorsOf(context: Context, rows: Rows, part: LevelledPart): Labels[] {
  const { choice, needs } = context;
  return choice[part].map((j) =>
    inOrder(context, groupRows(context, rows, j, keyOf(needs, part), LEVEL_KINDS[part]), j, part),
  );
}

export function covariateDesign({ table, choice: { covariates } }: Context, rows: Rows): Pick<Design, 'covariates'> {
  if (covariates.length === 0) return {};
  const sample = deriveNumbers(table, rows, { columns: covariates, minus: [] }, {});
  return { covariates: { sample, columns: namesOf(table, covariates) } };
}

/** The labels that colour the rows: those named, or else the likeliest groups that the table has kept. */
export function colorsOf(context: Context, rows: Rows, groupings: string[]): Labels | undefined {
  const { table, choice, needs } = context;
  if (!needs.color) return undefined;
  const isKept = (j: number): boolean => table.codes.has(j) || table.wanted.numbers.includes(j);
  const likely = groupings.map((name) => table.columns.findIndex((column) => column.name === name));
  const j = choice.color.at(0) ?? likely.find((each) => isKept(each) && !choice.columns.includes(each));
  if (j === undefined) return undefined;
  const column = table.columns[j].name;
  const { names, codes } = levelsOf(table, j, rows);
  if (names.length > limits.colors.most || (table.codes.has(j) && !table.columns[j].complete)) {
    if (choice.color.length === 0) return undefined;
    const message = `Column ${quoted(column)} has too many different values to colour by: the limit is ${limits.colors.most}.`;
    throw new InputError(message, { key: needs.color.key, column });
  }
  return names.length > 1 ? { column, names, codes } : undefined;
}
