import type { Note } from '../../../common/note';
import { rounded } from '../../../common/words';
import { dot, indexOfMax } from '../../numeric/vector';
import { dominantScaleNotes } from '../diagnostics/dominant-scale';
import type { Doubt, Significance, TestData } from '../framework/test';
import type { Axes } from '../shared/pca/axes';
import { closeEigenvalueNotes, rowNotes } from '../shared/pca/notes';
import { smallSampleNotes } from '../shared/small-sample';
import { cautiousPValue, hasManyColumns } from './laws';
import { unitDirection, type DirectionKeys } from './statistic';

/** The test on the data. `decoupled` says that the `far-null` safeguard acts. */
export interface ObservedDirection {
  axes: Axes;
  statistic: number;
  n: number;
  decoupled: boolean;
}

/** A component that stands this far apart from its neighbours should not lie so many degrees from a direction that fits. */
const DISTINCT_RATIO = 3;
const FAR_DEGREES = 30;

/** Why a large p-value is no support for the direction. */
export function directionDoubt(axes: Axes, tested: number[], j: number, angle: number): Doubt | undefined {
  const nearest = nearestAxis(axes, tested);
  if (nearest !== j) {
    return {
      verdict: `The direction tested fits component ${nearest + 1} better than component ${j + 1}, so this test cannot support it.`,
      warning: otherAxisNote('warning', nearest, j),
    };
  }
  const { values } = axes;
  const isDistinct = values.every(
    (value, h) => h === j || Math.max(value / values[j], values[j] / value) > DISTINCT_RATIO,
  );
  if (angle <= FAR_DEGREES || !isDistinct) return undefined;
  const text = `The estimate lies ${rounded(angle, 2)}° from the direction tested, yet these rows cannot show that the two differ. A large p-value is no sign that they agree.`;
  return {
    verdict: 'The data are too few or too uneven to tell.',
    warning: { kind: 'warning', code: 'wide-angle', text },
  };
}

export function directionNotes(
  data: TestData,
  keys: DirectionKeys,
  { axes, statistic, n, decoupled }: ObservedDirection,
  evidence: Significance,
): Note[] {
  const { sample } = data;
  const { rejected } = evidence;
  const j = keys.component - 1;
  const nearest = nearestAxis(axes, unitDirection(keys, sample.k));
  // The score tests reject only a direction that is no axis at all, which close eigenvalues do not change.
  const rejectionStands = rejected && (keys.standardize || !['anderson', 'tyler'].includes(keys.method));
  const isInflated = hasManyColumns(sample) && !decoupled && !keys.standardize;
  return [
    ...(rejected && nearest !== j ? [otherAxisNote('info', nearest, j)] : []),
    ...dominantScaleNotes(data, keys, {
      harm: 'the widest columns make up the first components',
      canStandardize: sample.k > 2,
    }),
    ...closeEigenvalueNotes(data, keys, axes, [j - 1, j], {
      kind: rejectionStands ? 'info' : 'warning',
      text: `Their estimated directions are then arbitrary${rejectionStands ? '' : ', and the p-value says little'}.`,
    }),
    ...rowNotes(data, keys, n),
    ...smallSampleNotes(evidence, keys.alpha, () => (isInflated ? cautiousPValue(sample, statistic) : undefined)),
  ];
}

function nearestAxis({ vectors }: Axes, tested: number[]): number {
  return indexOfMax(vectors.map((vector) => Math.abs(dot(vector, tested))));
}

function otherAxisNote(kind: Note['kind'], nearest: number, j: number): Note {
  const harm =
    kind === 'warning'
      ? ' The test can accept a direction that is really another component, so a large p-value says little here.'
      : '';
  return {
    kind,
    code: 'other-axis',
    text: `The direction tested lies nearer to component ${nearest + 1} than to component ${j + 1}.${harm}`,
    fixes: [{ label: `Test component ${nearest + 1}`, set: { component: nearest + 1 } }],
  };
}
