import { quoted } from '../../../common/words';
import { centerEstimator, type CenterEstimate } from '../../estimators/center-intervals';
import { emptySample, membersOf, pickRows, type Sample } from '../../numeric/sample';
import { profileFigure } from '../../../questions/shared/figures/profiles';
import type { EstimateTable, Figure } from '../../../questions/shared/figure';
import type { CommonKeys, TestData } from '../framework/test';
import { levelOf } from '../../../questions/shared/wording';
import { isWide } from './names';
import { measuresOf } from './views';

const MOST_LINES = 12;

/** A group's centre on every occasion of every measure, in the order of the sample's columns. */
export interface GroupProfile extends CenterEstimate {
  label?: string;
  n: number;
}

export function groupProfiles({ sample, labels, fits }: TestData, { method, alpha }: CommonKeys): GroupProfile[] {
  const classical = method === 'classical';
  return fits.get(`profiles ${classical} ${alpha}`, () => {
    const centerOf = centerEstimator(sample, { classical, alpha });
    if (!labels) return [{ n: sample.n, ...centerOf(sample) }];
    return membersOf(labels).map((rows, g) => ({
      label: labels.names[g],
      n: rows.length,
      ...centerOf(pickRows(sample, rows)),
    }));
  });
}

export function profileTable(data: TestData, profiles: GroupProfile[], alpha: number): EstimateTable {
  const { measures, occasions, within } = measuresOf(data);
  const several = measures.length > 1;
  return {
    title: `Centre on each occasion, with ${levelOf(alpha)} intervals`,
    head: [
      ...(several ? ['Measure'] : []),
      ...(data.labels ? [data.labels.column] : []),
      within,
      'Estimate',
      'Low',
      'High',
    ],
    rows: measures.flatMap((measure, m) =>
      profiles.flatMap(({ label, center, intervals }) =>
        occasions.map((occasion, t) => {
          const j = m * occasions.length + t;
          return [
            ...(several ? [measure] : []),
            ...(label === undefined ? [] : [label]),
            occasion,
            center[j],
            ...intervals[j],
          ];
        }),
      ),
    ),
  };
}

function oneMeasure({ values, n, k }: Sample, first: number, width: number): Sample {
  if (width === k) return { values, n, k };
  const own = emptySample(n, width);
  for (let i = 0; i < n; i++) for (let t = 0; t < width; t++) own.values[i * width + t] = values[i * k + first + t];
  return own;
}

export function measureFigure(
  data: TestData,
  profiles: GroupProfile[],
  measure: number,
  alpha: number,
  shown: Int32Array,
): Figure {
  const design = measuresOf(data);
  const { measures, occasions, within } = design;
  const { labels } = data;
  const first = measure * occasions.length;
  const name = measures[measure] || 'The measure';
  const cut =
    profiles.length > MOST_LINES ? ` These are the first ${MOST_LINES} groups in ${quoted(labels?.column ?? '')}.` : '';
  return profileFigure(
    {
      id: measure === 0 ? 'profiles' : `profiles ${measure + 1}`,
      title: `${name} by ${within}${labels ? ` and ${labels.column}` : ''}`,
      caption: `${labels ? "Each group's" : 'The'} centre with its ${levelOf(alpha)} interval. The test follows each subject, so it can find a change where the intervals overlap.${cut}`,
      xLabel: isWide(design) ? '' : within,
      yLabel: measures[measure],
      ...(labels && { groupLabel: labels.column }),
      occasions,
      profiles: profiles.slice(0, MOST_LINES).map(({ label, center, intervals }) => ({
        ...(label !== undefined && { group: label }),
        centers: occasions.map((_, t) => ({
          estimate: center[first + t],
          low: intervals[first + t][0],
          high: intervals[first + t][1],
        })),
      })),
    },
    {
      sample: oneMeasure(data.sample, first, occasions.length),
      labels,
      shown: labels ? shown.filter((index) => labels.codes[index] < MOST_LINES) : shown,
    },
  );
}
