import type { Box, Figure, FigureData } from '../figure';

/** The figures of the parts of a split analysis, joined into one. */

export interface DrawnPart {
  label: string;
  adjustedPValue: number;
  figures: Figure[];
  /** What is added to the index of each of its rows, so that no two parts share one. */
  offset: number;
}

type FigureOf<Kind extends Figure['kind']> = Figure & { kind: Kind };
type Drawn<Kind extends Figure['kind']> = { part: DrawnPart; figure: FigureOf<Kind> }[];

/** More points than this hide the boxes. */
const MOST_POINTS = 2000;

const within = (part: string, group?: string): string => (group ? `${part}: ${group}` : part);
const isSame = (lists: unknown[][]): boolean => new Set(lists.map((list) => JSON.stringify(list))).size === 1;

function joinedIntervals(drawn: Drawn<'intervals'>): FigureData {
  const intervals = drawn.flatMap(({ part, figure }) =>
    figure.intervals.map((interval) => ({ ...interval, group: within(part.label, interval.group) })),
  );
  return { kind: 'intervals', intervals };
}

function joinedBoxes(drawn: Drawn<'boxes'>, column: string): FigureData | undefined {
  const { columns, groupLabel, clusterLabel } = drawn[0].figure;
  // A box against a tested value has an estimate of its own, which the intervals show better.
  if (
    columns.some(({ tested }) => tested) ||
    !isSame(drawn.map(({ figure }) => figure.columns.map(({ label }) => label)))
  )
    return undefined;
  const points = drawn.flatMap(({ figure }) => figure.columns[0].boxes).reduce((sum, { rows }) => sum + rows.length, 0);
  const step = Math.ceil(points / MOST_POINTS);
  const groups = drawn.flatMap(({ figure }) => figure.groups);
  const distinct = [...new Set(groups)];
  const moved = (box: Box, offset: number): Box => ({
    ...box,
    rows: box.rows.filter((_, i) => i % step === 0).map(({ value, index }) => ({ value, index: index + offset })),
  });
  return {
    kind: 'boxes',
    groupLabel: within(column, groupLabel),
    clusterLabel,
    groups: drawn.flatMap(({ part, figure }) =>
      figure.columns[0].boxes.map((_, g) => within(part.label, figure.groups[g])),
    ),
    colors: groups.length > 0 ? groups.map((group) => distinct.indexOf(group)) : undefined,
    columns: columns.map(({ label }, j) => ({
      label,
      boxes: drawn.flatMap(({ part, figure }) => figure.columns[j].boxes.map((box) => moved(box, part.offset))),
    })),
  };
}

function joinedProfiles(drawn: Drawn<'profiles'>, column: string): FigureData | undefined {
  if (!isSame(drawn.map(({ figure }) => figure.occasions))) return undefined;
  const { xLabel, yLabel, groupLabel, occasions, positions } = drawn[0].figure;
  const profiles = drawn.flatMap(({ part, figure }) =>
    figure.profiles.map(({ group, centers }) => ({ group: within(part.label, group), centers })),
  );
  return {
    kind: 'profiles',
    xLabel,
    yLabel,
    groupLabel: within(column, groupLabel),
    occasions,
    positions,
    profiles,
    subjects: [],
  };
}

/** The figure that every part has under the id of `first`, with all the parts in it, if its kind allows that. */
function joined(first: Figure, parts: readonly DrawnPart[], column: string): Figure | undefined {
  const drawn = parts.flatMap((part) =>
    part.figures.filter(({ id, kind }) => id === first.id && kind === first.kind).map((figure) => ({ part, figure })),
  );
  if (drawn.length !== parts.length) return undefined;
  const titled = (data: FigureData | undefined, caption: string): Figure | undefined =>
    data && { ...data, id: first.id, title: `${first.title}, for each level of ${column}`, caption };
  switch (first.kind) {
    case 'intervals':
      return titled(
        joinedIntervals(drawn as Drawn<'intervals'>),
        'Each estimate has the interval of its own part, which is not adjusted for the other parts.',
      );
    case 'boxes':
      return titled(
        joinedBoxes(drawn as Drawn<'boxes'>, column),
        'Each box spans the middle half of its rows, and its line is their median. Each part was tested by itself.',
      );
    case 'profiles':
      return titled(
        joinedProfiles(drawn as Drawn<'profiles'>, column),
        'Each line joins the centres of one part. Each part was tested by itself.',
      );
    default:
      return undefined;
  }
}

/** The figures that can hold all the parts, and the evidence in each part, which suits any test. */
export function splitFigures(column: string, parts: readonly DrawnPart[], alpha: number): Figure[] {
  const strength = (pValue: number): number => -Math.log10(Math.max(pValue, 1e-300));
  const evidence: Figure = {
    kind: 'bars',
    id: 'parts',
    title: `The evidence for each level of ${column}`,
    caption:
      'A longer bar means a smaller p-value, after the adjustment for all parts. A bar that passes the line is significant.',
    valueLabel: '−log₁₀ of the adjusted p-value',
    bars: parts.map(({ label, adjustedPValue }) => ({ label, value: strength(adjustedPValue) })),
    reference: { label: `p = ${alpha}`, value: strength(alpha) },
  };
  return [...parts[0].figures.flatMap((figure) => joined(figure, parts, column) ?? []), evidence];
}
