import type { Column, Table } from '../../table/table';
import type { ColumnRole, Overview, Reading } from './types';

export function formatOf({ layout, columns }: Table): Reading['format'] {
  if (!layout) return undefined;
  const marks = columns.filter(({ kind }) => kind === 'number').map(({ reader }) => reader.decimal);
  const commas = marks.filter((mark) => mark === ',').length;
  const { encoding, splitter, header } = layout;
  return { encoding, delimiter: splitter.delimiter, decimal: commas > marks.length / 2 ? ',' : '.', header: !!header };
}

export function roleOf({ name, kind }: Column): ColumnRole {
  const roles = { number: 'measurement', id: 'id', date: 'time', text: 'label', empty: 'constant' } as const;
  return { name, role: roles[kind], reason: kind };
}

export function overviewOf(table: Table): Overview {
  const format = formatOf(table);
  const header = table.layout?.header;
  const spans = table.columns.map((_, j): [number, number] => {
    const { raw = '', start = header?.text.length ?? 0 } = header?.fields.at(j) ?? {};
    return [start + Math.max(0, raw.search(/\S/)), start + raw.trimEnd().length];
  });
  return {
    ...(format && { format }),
    columns: table.columns.map((column) => ({
      ...roleOf(column),
      kind: column.kind,
      ...(column.labels && { labels: column.labels }),
    })),
    structure: { groupings: table.columns.filter(({ labels }) => labels).map(({ name }) => name) },
    ...(header && { header: { line: header.line, spans } }),
    preview: table.preview,
  };
}
