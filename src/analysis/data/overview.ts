import type { Table } from '../../table/table';
import type { CastColumn, Roles } from './roles/profile';
import { impliedPlaces } from './roles/ratings';
import type { ColumnRole, Overview, Reading } from './types';

export function formatOf({ layout, columns }: Table): Reading['format'] {
  if (!layout) return undefined;
  const marks = columns.filter(({ kind }) => kind === 'number').map(({ reader }) => reader.decimal);
  const commas = marks.filter((mark) => mark === ',').length;
  const { encoding, splitter, header, origin } = layout;
  return {
    encoding,
    delimiter: splitter.delimiter,
    decimal: commas > marks.length / 2 ? ',' : '.',
    header: !!header,
    ...(origin?.sheet !== undefined && { sheet: origin.sheet }),
  };
}

export function roleOf({ column, role, reason }: CastColumn): ColumnRole {
  return { name: column.name, role, reason };
}

function labelsInOrder({ column, coding }: CastColumn, labels: string[]): string[] {
  const places = impliedPlaces(column, coding, labels);
  return places ? labels.toSorted((a, b) => places[labels.indexOf(a)] - places[labels.indexOf(b)]) : labels;
}

export function overviewOf(table: Table, roles: Roles): Overview {
  const format = formatOf(table);
  const { origin } = table.layout ?? {};
  const header = origin ? undefined : table.layout?.header;
  const spanOf = (j: number): [number, number] => {
    const { raw = '', start = header?.text.length ?? 0 } = header?.fields.at(j) ?? {};
    return [start + Math.max(0, raw.search(/\S/)), start + raw.trimEnd().length];
  };
  return {
    ...(format && { format }),
    columns: roles.cast.map((each) => {
      const { kind, labels, declared } = each.column;
      const { description } = declared ?? {};
      return {
        ...roleOf(each),
        // A rating in words can be chosen wherever a number can.
        kind: each.role === 'measurement' && each.coding ? 'number' : kind,
        ...(labels && { labels: labelsInOrder(each, labels) }),
        ...(description && { description }),
      };
    }),
    structure: roles.structure(),
    ...(origin && { origin }),
    ...(origin?.sheets && { sheets: origin.sheets }),
    ...(header && { header: { line: header.line, spans: roles.cast.map(({ j }) => spanOf(j)) } }),
    preview: table.preview,
  };
}
