import { quoted } from '../../common/words';
import { emptySample, type Sample } from '../../engine/numeric/sample';
import type { TestData } from '../../engine/tests/framework/test';
import type { RepeatedEstimates } from '../../engine/tests/repeated/values';
import { measuresOf } from '../../engine/tests/repeated/views';
import type { Figure } from '../shared/figure';
import { profileFigure } from '../shared/figures/profiles';
import { levelOf } from '../shared/wording';
import { isWide } from './names';

const MOST_LINES = 12;

function oneMeasure({ values, n, k }: Sample, first: number, width: number): Sample {
  if (width === k) return { values, n, k };
  const own = emptySample(n, width);
  for (let i = 0; i < n; i++) for (let t = 0; t < width; t++) own.values[i * width + t] = values[i * k + first + t];
  return own;
}

export function measureFigure(
  data: TestData,
  profiles: RepeatedEstimates['profiles'],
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
        ...(label !== null && { group: label }),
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
