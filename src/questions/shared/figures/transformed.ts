import type { Figure } from '../figure';

/** The same figure, with each column on its axes under the name that says how it was transformed. */
export function withTransformedNames(figure: Figure, names: ReadonlyMap<string, string>): Figure {
  const nameOf = (label: string): string => names.get(label) ?? label;
  const renamed = <Item extends { label: string }>(items: Item[]): Item[] =>
    items.map((item) => ({ ...item, label: nameOf(item.label) }));
  switch (figure.kind) {
    case 'intervals':
      return { ...figure, intervals: renamed(figure.intervals) };
    case 'scatter':
      return {
        ...figure,
        xLabel: nameOf(figure.xLabel),
        yLabel: nameOf(figure.yLabel),
        ...(figure.arrows && { arrows: renamed(figure.arrows) }),
      };
    case 'boxes':
      return { ...figure, columns: renamed(figure.columns) };
    case 'series':
      return { ...figure, columns: renamed(figure.columns) };
    case 'profiles':
      // Paired columns are named along the other axis.
      return { ...figure, yLabel: figure.yLabel ? nameOf(figure.yLabel) : (names.get('value') ?? '') };
    case 'heatmap':
    case 'lags':
      return { ...figure, labels: figure.labels.map(nameOf) };
    default:
      return figure;
  }
}
