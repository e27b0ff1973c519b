import { count } from '../../../common/words';
import { columnOf, rowOf, spacedIndices, type Labels, type Sample } from '../../../engine/numeric/sample';
import type { Figure, FigureData, Profile, SubjectLine } from '../figure';
import { quartilesOf } from './boxes';

type Profiles = Extract<FigureData, { kind: 'profiles' }>;

const MOST_SUBJECTS = 200;
/** With many occasions, fewer subjects are drawn, so that the figure stays small. */
const MOST_VALUES = 10_000;

/** The subjects behind a plot of profiles: a row of `sample` each, with a column for each occasion. */
export interface Subjects {
  sample: Sample;
  labels?: Labels;
  /** The rows that may be drawn. */
  shown: Int32Array;
}

/** Occasions that are all distinct numbers, such as days or doses, lie on a numeric axis. */
function positionsOf(occasions: string[]): number[] | undefined {
  const positions = occasions.map((name) => (name.trim() === '' ? NaN : Number(name)));
  return positions.every(Number.isFinite) && new Set(positions).size === positions.length ? positions : undefined;
}

/** The faint lines of a plot, which are those of `drawn` of its `total` subjects. */
export interface SubjectLines {
  lines: SubjectLine[];
  drawn: number;
  total: number;
}

export function mostSubjectLines(occasions: number): number {
  return Math.min(MOST_SUBJECTS, Math.floor(MOST_VALUES / occasions));
}

function linesOf({ sample, labels, shown }: Subjects): SubjectLines {
  const lines = Array.from(spacedIndices(shown.length, mostSubjectLines(sample.k)), (at) => {
    const index = shown[at];
    return { index, values: rowOf(sample, index), ...(labels && { group: labels.names[labels.codes[index]] }) };
  });
  return { lines, drawn: lines.length, total: sample.n };
}

/**
 * Each group's centre over the occasions, above a faint line for each subject where there are `subjects`.
 * `caption` says what the centres and their intervals are; the sentence on the faint lines is added here.
 */
export function profileFigure(
  figure: Pick<Figure, 'id' | 'title' | 'caption'> & Omit<Profiles, 'kind' | 'positions' | 'subjects'>,
  subjects: Subjects | SubjectLines = { lines: [], drawn: 0, total: 0 },
): Figure {
  const { lines, drawn, total } = 'lines' in subjects ? subjects : linesOf(subjects);
  const subset = drawn < total ? `, for ${count(drawn)} of the ${count(total)}` : '';
  const positions = positionsOf(figure.occasions);
  return {
    ...figure,
    caption: figure.caption + (lines.length > 0 ? ` Each faint line is one subject${subset}.` : ''),
    kind: 'profiles',
    ...(positions && { positions }),
    subjects: lines,
  };
}

/** Paired data: `pairs` has the earlier and the later value of each row, which `names` names in that order. */
export function pairedFigure(names: [string, string], pairs: Sample, shown: Int32Array, id = 'pairs'): Figure {
  const medians: Profile = { centers: names.map((_, j) => ({ estimate: quartilesOf(columnOf(pairs, j).sort())[1] })) };
  return profileFigure(
    {
      id,
      title: `From ${names[0]} to ${names[1]}`,
      caption: 'The heavy line joins the two medians.',
      xLabel: '',
      yLabel: '',
      occasions: names,
      profiles: [medians],
    },
    { sample: pairs, shown },
  );
}
