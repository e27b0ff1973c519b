/** An end is null where the rows are too few to rule out any value on that side. */
export type Bounds = [low: number | null, high: number | null];

/** An estimate whose interval and p-value hold for all the others in its list at once. */
export type TestedEstimate = { estimate: number; interval: Bounds; pValue: number };

/** The centre of each column, with an interval that holds by itself. */
export type ColumnCenters = { center: number[]; intervals: [low: number, high: number][] };

export type CenterEstimator = 'Hettmansperger–Randles' | 'median' | 'mean' | 'mean or median' | 'fitted';
