import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import { count, plural } from '../../../common/words';
import type { Labels, Sample } from '../../../engine/numeric/sample';
import type { Design } from '../../../engine/tests/framework/design';
import { namesOf, type Rows } from '../cells';
import { keyOf, type Context } from '../context';
import type { CompleteRows } from '../values/complete';
import { derivedNames, deriveNumbers } from '../values/derive';
import { groupRows, inNumericOrder, labelsOfRows, LEVEL_KINDS, numberInLabel } from './labels';
import { refuseChangingGroups, subjectRows } from './visits';

/** A sample as its test sees it, with the row of the table behind each of its rows. */
export interface Arranged {
  sample: Sample;
  columns: string[];
  rows: Rows;
  labels?: Labels;
  design?: Design;
  /** Each row's own name, where it is not the name of its row in the table. */
  rowNames?: string[];
}

function positionsOf(occasions: string[]): { positions?: number[] } {
  const positions = occasions.map(numberInLabel);
  return positions.every((position, i) => position > (positions[i - 1] ?? -Infinity)) ? { positions } : {};
}

function longToWide(context: Context, plain: Arranged, [subject, within]: number[]): Arranged {
  const { table, choice, needs, notes } = context;
  const key = keyOf(needs, 'occasions');
  const subjects = labelsOfRows(table, plain.rows, subject, keyOf(needs, 'subject'));
  const occasions = inNumericOrder(groupRows(context, plain.rows, within, key, LEVEL_KINDS.occasions));
  const width = occasions.names.length * plain.sample.k;
  if (width > limits.diagonalColumns.most) {
    const { most, of } = limits.diagonalColumns;
    throw new InputError(
      `${plural(plain.sample.k, 'measure')} on ${plural(occasions.names.length, 'occasion')} are too many: the limit is ${count(most)} ${of}.`,
      { key: 'columns' },
    );
  }
  const groupsKey = keyOf(needs, 'labels');
  if (plain.labels) refuseChangingGroups(subjects, plain.labels, groupsKey);
  const { sample, firstVisits } = subjectRows(context, { sample: plain.sample, subjects, occasions }, key);
  const rows = firstVisits.map((visit) => plain.rows[visit]);
  const labels =
    choice.labels === undefined ? undefined : groupRows({ ...context, notes: [] }, rows, choice.labels, groupsKey);
  for (const lost of plain.labels?.names.filter((name) => !labels?.names.includes(name)) ?? []) {
    notes.push({
      kind: 'warning',
      code: 'lost-group',
      text: `No subject of group "${lost}" has every occasion, so the whole group was left out.`,
    });
  }
  const { column, names } = occasions;
  return {
    sample,
    columns: plain.columns.flatMap((measure) => names.map((name) => `${measure} at ${column} ${name}`)),
    rows,
    ...(labels && { labels }),
    design: {
      repeated: {
        within: column,
        occasions: names,
        ...positionsOf(names),
        measures: plain.columns,
        subject: subjects.column,
      },
    },
    rowNames: Array.from(firstVisits, (visit) => `${subjects.column} ${subjects.names[subjects.codes[visit]]}`),
  };
}

/** Gives the complete rows the labels and the design that the test needs. */
export function arrange(context: Context, complete: CompleteRows): Arranged {
  const { table, choice, keys, needs } = context;
  const { rows, sample, stacked } = complete;
  const columns = stacked
    ? ['value']
    : derivedNames(namesOf(table, choice.columns), namesOf(table, choice.minus), keys);
  const grouped =
    choice.labels === undefined ? undefined : groupRows(context, rows, choice.labels, keyOf(needs, 'labels'));
  const labels = grouped ?? (needs.labels && stacked);
  const plain = { sample, columns, rows, ...(labels && { labels }) };
  if (complete.against)
    return { ...plain, design: { against: { sample: complete.against, columns: namesOf(table, choice.against) } } };
  if (needs.factors) {
    const named = choice.factors.map((j) =>
      inNumericOrder(groupRows(context, rows, j, keyOf(needs, 'factors'), LEVEL_KINDS.factor)),
    );
    const covariates = choice.covariates.length > 0 && {
      sample: deriveNumbers(table, rows, { columns: choice.covariates, minus: [] }, {}),
      columns: namesOf(table, choice.covariates),
    };
    return { ...plain, design: { factors: stacked ? [stacked, ...named] : named, ...(covariates && { covariates }) } };
  }
  if (!needs.subject) return plain;
  if (choice.subject !== undefined && choice.occasions !== undefined) {
    return longToWide(context, plain, [choice.subject, choice.occasions]);
  }
  const subject = choice.subject === undefined ? {} : { subject: table.columns[choice.subject].name };
  return {
    ...plain,
    design: {
      repeated: { within: 'occasion', occasions: columns, ...positionsOf(columns), measures: [''], ...subject },
    },
  };
}
