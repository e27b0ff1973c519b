import { plural } from '../../../common/words';
import { TooFewRows } from '../../numeric/failure';
import type { CommonKeys, Test, Safeguard, TestData } from '../framework/test';
import { withDefaults } from '../../../questions/shared/keys';
import { descriptor as groupsDescriptor } from '../../../questions/groups/descriptor';
import { descriptor as locationDescriptor } from '../../../questions/location/descriptor';
import { groups } from '../groups';
import { location } from '../location';
import { isDiagonal } from '../shared/diagonal-safeguard';
import { pairScoreView } from './pair-scores';
import { skewedChanges } from './safeguards';
import { contrastView, deviationView, meanView, measuresOf } from './views';

/** A term is one of the other tests, on a view of the subjects. */
export interface Term {
  name: string;
  test: Test;
}

type View = (data: TestData, diagonal: boolean) => TestData;

const changes: View = (data, diagonal) => (diagonal ? deviationView(data) : contrastView(data));

/** `test` with its default model, run on a view. Its safeguards see the same view. */
function onView(test: Test, viewOf: View): Test {
  const descriptor = test === groups ? groupsDescriptor : locationDescriptor;
  const defaults = withDefaults(descriptor.keys, {});
  const own = ({ method, score, alpha, pValue }: CommonKeys): CommonKeys => ({
    ...defaults,
    method: method === 'classical' ? descriptor.classical : method,
    score,
    alpha,
    pValue,
  });
  const guarded = ({ name, trigger, rescue }: Safeguard): Safeguard => ({
    name,
    trigger: (data, keys, current, variant) => {
      const reason = trigger?.(viewOf(data, false), own(keys), current, variant);
      return reason && name === 'diagonal' ? fewSubjects(data) : reason;
    },
    rescue: (data, keys, failure) => {
      const view = viewOf(data, false);
      if (rescue?.(view, own(keys), failure) === undefined) return undefined;
      return failure instanceof TooFewRows || view.sample.n <= view.sample.k ? fewSubjects(data) : POOR_ESTIMATE;
    },
  });
  return {
    safeguards: test.safeguards?.map(guarded),
    leastRows: (data, keys, safeguards) =>
      test.leastRows(viewOf(data, isDiagonal(keys, safeguards)), own(keys), safeguards),
    run: (data, keys, safeguards) => test.run(viewOf(data, isDiagonal(keys, safeguards)), own(keys), safeguards),
  };
}

const REMEDY = 'so this test scales each occasion and leaves their correlations aside.';
const POOR_ESTIMATE = `There is no good estimate of how the occasions vary together, as when many subjects share a value, ${REMEDY}`;

function fewSubjects(data: TestData): string {
  const { occasions, measures } = measuresOf(data);
  const width = `${measures.length > 1 ? `${measures.length} measures on ` : ''}${plural(occasions.length, 'occasion')}`;
  return `With ${width} and ${plural(data.sample.n, 'subject')}, there is no good estimate of how the occasions vary together, ${REMEDY}`;
}

/** Where the subjects' values are skewed, the classical test of their pair scores stands in for `test`. */
function guardedAgainstSkew(test: Test): Test {
  const ofPairs = (keys: CommonKeys): Test => onView(location, (data) => pairScoreView(data, keys));
  return {
    ...test,
    safeguards: [skewedChanges, ...(test.safeguards ?? [])],
    run: (data, keys, safeguards) =>
      safeguards.includes(skewedChanges.name)
        ? ofPairs(keys).run(data, { ...keys, method: 'classical' }, [])
        : test.run(data, keys, safeguards),
  };
}

const [withinTest, betweenTest, interactionTest] = [
  guardedAgainstSkew(onView(location, changes)),
  onView(groups, meanView),
  onView(groups, changes),
];

/** The result's own term comes last. */
export function termsOf(data: TestData): Term[] {
  const { within } = measuresOf(data);
  const by = data.labels?.column;
  const change = { name: within, test: withinTest };
  if (by === undefined) return [change];
  return [change, { name: by, test: betweenTest }, { name: `${by}:${within}`, test: interactionTest }];
}

export function lastTerm(data: TestData): Test {
  return data.labels ? interactionTest : withinTest;
}
