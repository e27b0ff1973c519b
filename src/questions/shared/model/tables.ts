import { rounded } from '../../../common/words';
import type { Center, Contrast, LevelDifference, Levels } from '../../../engine/inference/model/values';
import type { EstimateTable } from '../figure';
import { levelOf, MOST_TABLE_ROWS } from '../wording';
import { isNuisance, type ModelResults } from './verdict';

type Row = EstimateTable['rows'][number];

export function groupedBy<Item>(items: Item[], keyOf: (item: Item) => string): [key: string, items: Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups];
}

/** Lays out estimates. With one column there is no need to name it, and after logarithms they are turned back. */
class Tables {
  private readonly level: string;

  constructor(private readonly results: ModelResults) {
    this.level = levelOf(results.alpha);
  }

  centers(title: string, items: (Center & { at: Levels })[]): EstimateTable {
    const { columns, logged } = this.results;
    const rows = columns.flatMap((column, j) =>
      items.map(({ at, n, center, intervals }) => [
        column,
        ...Object.values(at),
        String(n),
        ...this.numbers(center[j], intervals[j]),
      ]),
    );
    const head = [...Object.keys(items[0].at), 'Rows', 'Estimate', 'Low', 'High'];
    return this.table(
      `Adjusted ${logged ? 'geometric ' : ''}centres by ${title}, with ${this.level} intervals`,
      head,
      rows,
    );
  }

  /** A long table keeps the clearest comparisons. */
  differences(title: string, items: (LevelDifference & { at?: Levels })[]): EstimateTable {
    const { columns, logged } = this.results;
    const kept = new Set(items.toSorted((a, b) => a.pValue - b.pValue).slice(0, MOST_TABLE_ROWS));
    const rows = items
      .filter((item) => kept.has(item))
      .sort((a, b) => columns.indexOf(a.column) - columns.indexOf(b.column))
      .map((item) => this.contrastRow(item, [...Object.values(item.at ?? {}), item.group, item.against]));
    const [{ at = {}, factor }] = items;
    const head = [
      ...Object.keys(at),
      factor,
      'Against',
      logged ? 'Ratio' : 'Difference',
      'Low',
      'High',
      items.length > 1 ? 'Adjusted p' : 'p',
    ];
    const intervals = items.length > 1 ? `${this.level} intervals that hold all at once` : `${this.level} intervals`;
    const part = kept.size < items.length ? ` (the ${kept.size} clearest of ${items.length})` : '';
    return this.table(`${title}, with ${intervals}${part}`, head, rows);
  }

  planned(): EstimateTable[] {
    const { estimates, logged } = this.results;
    const side = (weights: Record<string, number>, sign: number): string => {
      const own = Object.entries(weights).filter(([, weight]) => sign * weight > 0);
      const times = (weight: number): string =>
        Math.abs(weight) === 1 ? '' : `${Number(Math.abs(weight).toPrecision(3))} × `;
      return own.map(([label, weight]) => times(weight) + label).join(' + ');
    };
    const rows = estimates.weighted.map((item) =>
      this.contrastRow(item, [item.factor, side(item.weights, 1), side(item.weights, -1)]),
    );
    const head = ['Factor', 'Levels', 'Against', logged ? 'Ratio' : 'Difference', 'Low', 'High', 'p'];
    return rows.length > 0 ? [this.table(`Planned comparisons, with ${this.level} intervals`, head, rows)] : [];
  }

  slopes(items: ModelResults['estimates']['slopes']): EstimateTable[] {
    const { columns, logged } = this.results;
    const grouped = items.some(({ at }) => at);
    const rows = columns.flatMap((column, j) =>
      items.map(({ covariate, at, between, slope, intervals }) => [
        column,
        between ? `${covariate}, from ${rounded(between[0])} to ${rounded(between[1])}` : covariate,
        ...(grouped
          ? [
              at
                ? Object.entries(at)
                    .map((pair) => pair.join(' '))
                    .join(', ')
                : 'on average',
            ]
          : []),
        ...this.numbers(slope[j], intervals[j]),
      ]),
    );
    const head = ['Covariate', ...(grouped ? ['For'] : []), logged ? 'Ratio' : 'Slope', 'Low', 'High'];
    return rows.length > 0
      ? [this.table(`Change for each unit of a covariate, with ${this.level} intervals`, head, rows)]
      : [];
  }

  private numbers(estimate: number, interval: [number, number]): number[] {
    return [estimate, ...interval].map((value) => (this.results.logged ? Math.exp(value) : value));
  }

  private contrastRow({ column, estimate, interval, pValue }: Contrast, labels: string[]): Row {
    return [column, ...labels, ...this.numbers(estimate, interval), { pValue }];
  }

  /** Each row begins with its column's name. */
  private table(title: string, head: string[], rows: Row[]): EstimateTable {
    if (this.results.columns.length > 1) return { title, head: ['Column', ...head], rows };
    return { title, head, rows: rows.map((row) => row.slice(1)) };
  }
}

/**
 * The tables of a model's estimates: first the comparisons that answer the question, and last those of nuisances.
 * Where an interaction was found, the differences at each level come before those on average.
 */
export function modelTables(results: ModelResults): EstimateTable[] {
  const { terms, estimates, alpha, nuisances, logged } = results;
  const tables = new Tables(results);
  const noun = logged ? 'Ratios' : 'Differences';
  const isFound = (names: string[]): boolean =>
    terms.some(
      (term) =>
        term.pValue <= alpha &&
        !isNuisance(term, results) &&
        [term.factors, term.covariates].flat().toSorted().join() === names.toSorted().join(),
    );
  const simple = groupedBy(estimates.simpleEffects, ({ factor, at }) => JSON.stringify([factor, Object.keys(at)]))
    .map(([, items]) => ({ items, factor: items[0].factor, others: Object.keys(items[0].at) }))
    .filter(({ factor, others }) => isFound([factor, ...others]))
    .map(({ items, factor, others }) =>
      tables.differences(`${noun} by ${factor} at each ${others.join(' and ')}`, items),
    );
  const slopeDifferences = groupedBy(
    estimates.slopeDifferences,
    ({ factor, covariate }) => `${covariate} by ${factor}`,
  ).map(([name, items]) => tables.differences(`${noun} in the slope on ${name}`, items));
  const cells = groupedBy(estimates.cells, ({ term }) => term).map(([, items]) =>
    tables.centers(Object.keys(items[0].at).join(' and '), items),
  );
  const ofFactors = (asked: boolean): EstimateTable[] => {
    const own = <Item extends { factor: string }>(items: Item[]): [string, Item[]][] =>
      groupedBy(items, ({ factor }) => factor)
        .filter(([factor]) => nuisances.includes(factor) !== asked)
        .sort(([a], [b]) => Number(isFound([b])) - Number(isFound([a])));
    return [
      ...(asked ? own(estimates.differences) : []).map(([factor, items]) =>
        tables.differences(`${noun} by ${factor}`, items),
      ),
      ...own(estimates.centers).map(([factor, items]) =>
        tables.centers(
          factor,
          items.map((item) => ({ ...item, at: { [factor]: item.label } })),
        ),
      ),
    ];
  };
  const slopes = tables.slopes(estimates.slopes);
  const slopesFirst = estimates.slopes.some(({ covariate }) => !nuisances.includes(covariate));
  return [
    ...tables.planned(),
    ...simple.slice(0, 1),
    ...(slopesFirst ? slopes : []),
    ...ofFactors(true),
    ...slopeDifferences,
    ...cells,
    ...simple.slice(1),
    ...(slopesFirst ? [] : slopes),
    ...ofFactors(false),
  ];
}
