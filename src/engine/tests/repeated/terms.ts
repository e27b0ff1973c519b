import { TooFewRows } from '../../numeric/failure';
import type { CommonKeys, Test, Safeguard, TestData } from '../framework/test';
import { groups } from '../groups';
import { location } from '../location';
import { isDiagonal } from '../shared/diagonal-safeguard';
import { skewedChanges } from './safeguards';
import type { TermRole, RepeatedFinding } from './values';
import { contrastView, deviationView, meanView, measuresOf, pairScoreView } from './views';

/** A term is one of the other tests, on a view of the subjects. */
export interface SubjectTerm {
  name: string;
  role: TermRole;
  test: Test;
}

const LOCATION_MODEL = { model: 'independent-components', unmixing: 'tyler-rank' };

type View = (data: TestData, diagonal: boolean) => TestData;

const changes: View = (data, diagonal) => (diagonal ? deviationView(data) : contrastView(data));

/** `test` with its default model, run on a view. Its safeguards see the same view. */
function onView(test: Test, classical: string, viewOf: View): Test {
  const own = ({ method, score, alpha, pValue }: CommonKeys): CommonKeys => ({
    ...LOCATION_MODEL,
    method: method === 'classical' ? classical : method,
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
      const isFew = failure instanceof TooFewRows || view.sample.n <= view.sample.k;
      return isFew ? fewSubjects(data) : { code: 'tied-occasions' };
    },
  });
  return {
    safeguards: test.safeguards?.map(guarded),
    leastRows: (data, keys, safeguards) =>
      test.leastRows(viewOf(data, isDiagonal(keys, safeguards)), own(keys), safeguards),
    run: (data, keys, safeguards) => test.run(viewOf(data, isDiagonal(keys, safeguards)), own(keys), safeguards),
  };
}

function fewSubjects(data: TestData): RepeatedFinding {
  const { occasions, measures } = measuresOf(data);
  return { code: 'few-subjects-for-shape', n: data.sample.n, occasions: occasions.length, measures: measures.length };
}

/** Where the subjects' values are skewed, the classical test of their pair scores stands in for `test`. */
function guardedAgainstSkew(test: Test): Test {
  const ofPairs = (keys: CommonKeys): Test => onView(location, 'hotelling', (data) => pairScoreView(data, keys));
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
  guardedAgainstSkew(onView(location, 'hotelling', changes)),
  onView(groups, 'pillai', meanView),
  onView(groups, 'pillai', changes),
];

/** The result's own term comes last. */
export function termsOf(data: TestData): SubjectTerm[] {
  const { within } = measuresOf(data);
  const by = data.labels?.column;
  const change: SubjectTerm = { name: within, role: 'change', test: withinTest };
  if (by === undefined) return [change];
  return [
    change,
    { name: by, role: 'level', test: betweenTest },
    { name: `${by}:${within}`, role: 'interaction', test: interactionTest },
  ];
}

export function lastTerm(data: TestData): Test {
  return data.labels ? interactionTest : withinTest;
}
