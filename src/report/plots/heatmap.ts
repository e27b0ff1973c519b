import { cell, text, type ScaleOptions } from '@observablehq/plot';
import { formatNumber } from '../../common/numbers';
import { extent, fitAll, panel, widthOf, type Canvas, type Drawing, type FigureOf, type LegendItem } from './canvas';

/** The greatest opacity of a cell. It is below 1 so that the theme's own text stays legible on every cell. */
const DEEPEST = 0.6;

export function drawHeatmap(
  { labels, values, valueLabel, correlations }: FigureOf<'heatmap'>,
  canvas: Canvas,
): Drawing {
  const cells = values
    .flatMap((line, row) => line.map((value, column) => ({ row, column, value })))
    .filter(({ row, column }) => !correlations || row > column);
  type Cell = (typeof cells)[number];
  const related = new Set(correlations?.related.map((pair) => `${Math.max(...pair)} ${Math.min(...pair)}`));
  const isRelated = ({ row, column }: Cell): boolean => related.has(`${row} ${column}`);
  const largest = correlations ? 1 : extent(cells.map(({ value }) => Math.abs(value)))[1];
  // Of a triangle, the first row and the last column are empty.
  const positions = [...labels.keys()];
  const [rows, columns] = correlations ? [positions.slice(1), positions.slice(0, -1)] : [positions, positions];
  const [below, above] = canvas.palette.series;
  const names = fitAll(labels, canvas.width * 0.32);
  const marginLeft = widthOf(names) + 10;
  const side = Math.min(92, (canvas.width - marginLeft - 2) / columns.length);
  const slanted = widthOf(names) > side - 4;
  const marginBottom = slanted ? widthOf(names) * 0.72 + 18 : 22;
  const depth = Math.min(side, 38);
  const every = Math.ceil(13 / depth);
  const axis = (domain: number[]): ScaleOptions => ({
    type: 'band',
    domain,
    ticks: domain.filter((_, at) => at % every === 0),
    tickFormat: (at: number) => names[at],
    tickSize: 0,
    label: null,
    padding: 0.05,
    round: false,
  });
  const decimals = largest >= 100 ? 0 : largest >= 10 ? 1 : 2;
  const signed = ({ value }: Cell): string => {
    const size = Math.abs(value).toFixed(decimals);
    return Number(size) === 0 ? size : `${value < 0 ? '−' : '+'}${size}`;
  };
  // Small cells have room for a sign alone, which would be mere noise on the faint ones.
  const notable = cells.filter(({ value }) => side >= 8 && Math.abs(value) > largest / 4);
  const plot = panel(canvas, {
    height: depth * rows.length + marginBottom + 4,
    marginTop: 4,
    marginLeft,
    marginBottom,
    marginRight: canvas.width - marginLeft - side * columns.length,
    x: { ...axis(columns), tickRotate: slanted ? -45 : 0 },
    y: axis(rows),
    color: { type: 'identity' },
    opacity: { type: 'identity' },
    marks: [
      cell(cells, {
        x: 'column',
        y: 'row',
        fill: ({ value }: Cell) => (value < 0 ? below : above),
        fillOpacity: ({ value }: Cell) => 0.04 + ((DEEPEST - 0.04) * Math.abs(value)) / (largest || 1),
        r: 2,
        title: ({ row, column, value }: Cell) =>
          `${row === column ? labels[row] : `${labels[row]} with ${labels[column]}`}\n${valueLabel}: ${formatNumber(value)}`,
      }),
      cell(cells.filter(isRelated), {
        x: 'column',
        y: 'row',
        r: 2,
        inset: 0.5,
        stroke: 'currentColor',
        strokeWidth: 1.25,
      }),
      side >= 36
        ? text(cells, { x: 'column', y: 'row', text: signed })
        : text(notable, { x: 'column', y: 'row', text: ({ value }: Cell) => (value < 0 ? '−' : '+') }),
    ],
  });
  const [more, less] = correlations
    ? ['+ Rise together', '− One falls as the other rises']
    : ['+ More than under the null', '− Less'];
  const legend: LegendItem[] = [
    { label: more, color: above, mark: 'square', opacity: DEEPEST },
    { label: less, color: below, mark: 'square', opacity: DEEPEST },
  ];
  if (related.size > 0)
    legend.push({
      label: 'Significant, allowing for all pairs',
      color: canvas.palette.ink,
      mark: 'square',
      hollow: true,
    });
  return { panels: [plot], legend };
}
