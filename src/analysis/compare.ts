import { InputError, joinPhrases } from '../common/input-error';
import { isAtFloor, limits, pValueFloor } from '../common/limits';
import { listed, plural } from '../common/words';
import { attempt } from '../engine/numeric/failure';
import { fitTails } from '../engine/scores/tails';
import { assessWithoutResampling } from '../engine/tests/framework/compute-test';
import type { TestData } from '../engine/tests/framework/test';
import { scoreInWords, tailsInWords } from '../questions/shared/wording';
import { farthestRows } from './farthest-rows';
import { methodName } from './outcome';
import { pValueOf } from './p-value';
import { isScored, parseRequest, type Request } from './request';
import { chooseTest, datasetSeenBy, inEngine, testDataOf } from './run-test';
import type { RunOptions } from './threads/share';
import type { AnalysisKeys, Comparison, Dataset } from './types';

type Row = Comparison['rows'][number];

const USUAL_SCORES = ['sign', 'wilcoxon', 'vdw'];
const MOST_DRIVERS = 5;
const UNGUARDED = { safeguard: false };
/** Tests whose p-values all lie within this factor of the level agree in all but name. */
const NEAR_THE_LEVEL = 4;

/** The usual scores and the classical test, each as it would come out if the user chose it. */
export function comparisonOf(request: Request, dataset: Dataset, options: RunOptions): Comparison {
  return inEngine(request, dataset, options.monitor, () => {
    const data = testDataOf(dataset);
    const variant = (set: AnalysisKeys): Request => parseRequest({ ...request.given, ...set });
    const suggestion = attempt(() => suggest(variant({ method: null, score: null }), data));
    const scores = [...new Set([...USUAL_SCORES, ...(suggestion ? [suggestion.score] : [])])];
    const sets: AnalysisKeys[] = [
      ...scores.map((score) => ({ method: null, score })),
      { method: request.question.descriptor.classical, score: null },
    ];
    const current = methodName(request);
    if (!sets.some((set) => methodName(variant(set)) === current)) sets.unshift({});
    const rows = sets.map((set) => rowFor(variant(set), set, current, dataset, options));
    const disagreement = disagreementOf(rows, request, dataset);
    if (chooseTest(request, data).acting.length > 0) {
      const paper = rowFor(variant(UNGUARDED), UNGUARDED, current, dataset, options);
      rows.splice(rows.findIndex((row) => row.current) + 1, 0, { ...paper, current: false, unguarded: true });
    }
    return { rows, disagreement, suggestion };
  });
}

/** As it stands in mid-sentence. */
function variantName(request: Request): string {
  return request.keys.method === 'rank' ? scoreInWords(request.keys.score) : methodName(request);
}

function rowFor(request: Request, set: AnalysisKeys, current: string, dataset: Dataset, options: RunOptions): Row {
  const words = variantName(request);
  const row = {
    label: words[0].toUpperCase() + words.slice(1),
    set,
    classical: !isScored(request),
    current: methodName(request) === current,
  };
  try {
    return inEngine(request, dataset, options.monitor, () => {
      const data = testDataOf(dataset);
      const chosen = chooseTest(request, data);
      const { pValue, used, words: calibration } = pValueOf(request, data, chosen, options);
      return {
        ...row,
        statistic: chosen.computed.statistic,
        pValue,
        calibration,
        atFloor: isAtFloor(pValue, pValueFloor(used)),
      };
    });
  } catch (error) {
    if (error instanceof InputError) return { ...row, error: joinPhrases(error.phrases) };
    throw error;
  }
}

function suggest(request: Request, data: TestData): Comparison['suggestion'] {
  if (data.sample.k > limits.columns.most) return undefined;
  const { score, density } = fitTails(chooseTest(request, data).computed.nullDistances(), data.sample.k);
  const caution =
    "A choice made from the ordered distances alone keeps the test's level. Picking the smallest p-value does not.";
  return {
    score,
    text: `The distances under the null have tails that are ${tailsInWords(density)}, which suits ${scoreInWords(score)}. ${caution}`,
  };
}

function disagreementOf(rows: Row[], request: Request, dataset: Dataset): Comparison['disagreement'] {
  const { alpha } = request.keys;
  const rejecting = rows.filter(({ pValue = NaN }) => pValue <= alpha);
  const accepting = rows.filter(({ pValue = NaN }) => pValue > alpha);
  if (rejecting.length === 0 || accepting.length === 0) return undefined;
  const names = (some: Row[]): string =>
    listed(some.map(({ set }) => variantName(parseRequest({ ...request.given, ...set }))));
  const split = `At the level ${alpha}, the null is rejected with ${names(rejecting)}, and not with ${names(accepting)}.`;
  const drivers = outlyingRows(request, dataset);
  const borderline = [...rejecting, ...accepting].every(
    ({ pValue = NaN }) => pValue >= alpha / NEAR_THE_LEVEL && pValue <= alpha * NEAR_THE_LEVEL,
  );
  const cause = borderline
    ? 'All their p-values lie near the level, so the evidence is borderline.'
    : drivers.length > 0
      ? `They differ in the weight that they give to far rows, such as ${drivers.length === 1 ? 'this one' : `these ${plural(drivers.length, 'row')}`}.`
      : 'No row lies far out. They weigh the rows differently and assume different things, so keep to the test that you chose beforehand.';
  return { text: `${split} ${cause}`, rows: drivers };
}

/** The rows furthest out, among those that Gaussian data would seldom give. */
function outlyingRows(request: Request, dataset: Dataset): ReturnType<Dataset['locate']>[] {
  const { computed } = chooseTest(request, testDataOf(dataset));
  const fitted = assessWithoutResampling(computed, request.keys.alpha).fitted();
  const seen = datasetSeenBy(computed, dataset);
  return farthestRows(fitted, MOST_DRIVERS).flatMap(({ index, far }) =>
    far ? [seen.locate(index + (computed.offset ?? 0))] : [],
  );
}
