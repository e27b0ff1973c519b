import { count, listed } from '../../common/words';
import { emptySample, spacedIndices, type Sample } from '../../engine/numeric/sample';
import type { TestData } from '../../engine/tests/framework/test';
import type { RepeatedAssessment, RepeatedKeys } from '../../engine/tests/repeated/summary';
import type { Figure, SubjectLine } from '../shared/figure';
import { mostSubjectLines, profileFigure, type SubjectLines } from '../shared/figures/profiles';
import { levelOf } from '../shared/wording';
import { isWide } from './names';
import { leadingChange } from './sentences';

const MOST_LINES = 12;
const MOST_MEASURES = 4;

function oneMeasure({ values, n, k }: Sample, first: number, width: number): Sample {
  if (width === k) return { values, n, k };
  const own = emptySample(n, width);
  for (let i = 0; i < n; i++) for (let t = 0; t < width; t++) own.values[i * width + t] = values[i * k + first + t];
  return own;
}

/** A plot for each of the first few measures, that of the leading change first. */
export function profileFigures(
  assessment: RepeatedAssessment,
  data: TestData,
  keys: RepeatedKeys,
  shown: Int32Array,
): Figure[] {
  const { summary, estimates, clustered } = assessment;
  const { design } = summary;
  const { measures, occasions, within } = design;
  const labels = clustered ? clustered.layout.lines : data.labels;
  const drawn = labels ? shown.filter((index) => labels.codes[index] < MOST_LINES) : shown;
  const profiles = estimates.profiles.slice(0, MOST_LINES);
  const intervals = profiles.flatMap((profile) => profile.intervals);
  const caption = [
    `${labels ? 'Each heavy line joins the centres of one group' : 'The heavy line joins the centres'}, with their ${levelOf(keys.alpha)} intervals.`,
    (intervals.includes(null) || (clustered && data.design?.visits && data.design.attendance?.absences.length)) &&
      'Each centre is that of the subjects who were measured then.',
    profiles.length < estimates.profiles.length &&
      `These are the first ${MOST_LINES} of ${count(estimates.profiles.length)} groups.`,
  ];
  const first = leadingChange(summary.changes, keys.alpha)?.measure ?? 0;
  return [...new Set([first, ...measures.keys()])].slice(0, MOST_MEASURES).map((measure) => {
    const from = measure * occasions.length;
    const name = measures[measure] || 'Value';
    return profileFigure(
      {
        id: measure === 0 ? 'profiles' : `profiles ${measure + 1}`,
        title: `${name} by ${listed([within, ...(labels ? [labels.column] : [])])}`,
        caption: caption.filter(Boolean).join(' '),
        xLabel: isWide(design) ? '' : within,
        yLabel: measures[measure] || 'value',
        ...(labels && { groupLabel: labels.column }),
        occasions,
        profiles: profiles.map((profile) => ({
          ...(profile.label !== null && { group: profile.label }),
          centers: occasions.map((_, t) => {
            const [estimate, interval] = [profile.center[from + t], profile.intervals[from + t]];
            return estimate === null || interval === null ? null : { estimate, low: interval[0], high: interval[1] };
          }),
        })),
      },
      clustered
        ? visitLines(clustered, measure, drawn)
        : { sample: oneMeasure(data.sample, from, occasions.length), labels, shown: drawn },
    );
  });
}

/** A line for each subject in each group of the plot, among the subjects of the rows shown. */
function visitLines(
  { visits: { sample, subjects }, layout: { occasions, lines } }: NonNullable<RepeatedAssessment['clustered']>,
  measure: number,
  shown: Int32Array,
): SubjectLines {
  const { length } = occasions.names;
  const candidates = [...new Set(shown.map((row) => subjects.codes[row]))];
  const picked = new Set(spacedIndices(candidates.length, mostSubjectLines(length)).map((at) => candidates[at]));
  const drawn = new Map<string, Required<Pick<SubjectLine, 'indices'>> & SubjectLine>();
  const isShown = new Set(shown);
  for (let row = 0; row < sample.n; row++) {
    if (!picked.has(subjects.codes[row]) || (lines?.codes[row] ?? 0) >= MOST_LINES) continue;
    const key = `${subjects.codes[row]} ${lines?.codes[row]}`;
    const gaps = (): null[] => occasions.names.map(() => null);
    const line = drawn.get(key) ?? {
      index: row,
      values: gaps(),
      indices: gaps(),
      ...(lines && { group: lines.names[lines.codes[row]] }),
    };
    drawn.set(key, line);
    line.values[occasions.codes[row]] = sample.values[row * sample.k + measure];
    // Only the rows shown can be traced back to the file.
    if (isShown.has(row)) line.index = line.indices[occasions.codes[row]] = row;
  }
  return { lines: [...drawn.values()], drawn: picked.size, total: subjects.names.length };
}
