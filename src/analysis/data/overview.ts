import type { Table } from '../../table/table';
import type { Overview, Reading } from './types';

export function formatOf({ layout, columns }: Table): Reading['format'] {
  if (!layout) return undefined;
  const marks = columns.filter(({ kind }) => kind === 'number').map(({ reader }) => reader.decimal);
  const commas = marks.filter((mark) => mark === ',').length;
  const { encoding, splitter, header } = layout;
  return { encoding, delimiter: splitter.delimiter, decimal: commas > marks.length / 2 ? ',' : '.', header: !!header };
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
    columns: table.columns.map(({ name, kind, labels }) => ({ name, kind, ...(labels && { labels }) })),
    ...(header && { header: { line: header.line, spans } }),
    preview: table.preview,
  };
}
