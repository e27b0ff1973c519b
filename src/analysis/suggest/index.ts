import { InputError } from '../../common/input-error';
import { checkColumns } from '../../engine/tests/framework/check-columns';
import { checkRows } from '../../engine/tests/framework/compute-test';
import { inWords, questions } from '../../questions';
import { checkSizes } from '../../questions/shared/keys';
import type { FileFacts } from '../../questions/shared/suggestion';
import { checkFields } from '../check-fields';
import { dataKeys } from '../data-keys';
import { dataKeysOf, parseRequest } from '../request';
import { testDataOf } from '../run-test';
import type { AnalysisKeys } from '../types';
import { factsOf } from './file-facts';
import { orInputError } from './or-input-error';
import type { FileAccess, Suggestion } from './types';

const MOST_SUGGESTIONS = 6;
/** Checking a question may read the file again, so past this many values only the best is checked. */
const MOST_CHECKED_VALUES = 1e6;

/** The keys that say how to read a file. Every suggestion carries them. */
export const readingKeys = dataKeys.filter(({ name }) => name === 'format' || name === 'sheet');

function candidatesFor(facts: FileFacts, reading: AnalysisKeys): Suggestion[] {
  return questions
    .flatMap(({ descriptor, suggestions }) =>
      (suggestions?.(facts) ?? []).map((each) => ({ ...each, test: descriptor.id })),
    )
    .sort((a, b) => b.fit - a.fit)
    .map(({ question, detail, test, keys }) => ({ question, detail, analysis: { test, ...reading, ...keys } }));
}

/** Throws what the analysis would throw before its statistic is computed. */
async function checkAnalysis(file: FileAccess, analysis: AnalysisKeys): Promise<void> {
  const request = parseRequest(analysis);
  const { question, keys, needs } = request;
  const { descriptor, test } = question;
  const data = testDataOf(await file.load(dataKeysOf(request), needs));
  checkSizes(descriptor, keys, data.columns);
  const safeguards = descriptor.wide ? test.safeguards?.map(({ name }) => name) : [];
  const check = (): void => {
    checkRows(test, data, keys, safeguards);
    checkColumns(data);
    test.checkDesign?.(data, keys);
  };
  inWords(check, { descriptor, columns: data.columns });
}

/**
 * The questions that suit a file, best first. No test is run, so the choice cannot favour a small p-value.
 * Where a fault in the file blocks every question, that fault is thrown.
 */
export async function suggestQuestions(analysis: AnalysisKeys, file: FileAccess): Promise<Suggestion[]> {
  const given = Object.fromEntries(readingKeys.map(({ name }) => [name, analysis[name]]));
  const reading = checkFields(given, readingKeys, 'an analysis');
  const whole = await orInputError(() => file.load(reading, { series: false, wide: true }));
  const overview = whole instanceof InputError ? await file.overview() : whole.overview;
  const facts = overview && (await factsOf(file, reading, overview));
  let fault = whole instanceof InputError ? whole : undefined;

  const offered: Suggestion[] = [];
  const large = facts && facts.rows * facts.measurementCount > MOST_CHECKED_VALUES;
  const candidates = facts ? candidatesFor(facts, reading) : [];
  // Where the subjects are too few or share too few occasions, the questions that ignore them are all that is left.
  const fallbacks = facts?.visits ? candidatesFor({ ...facts, visits: undefined }, reading) : [];
  for (const candidate of [...candidates, ...fallbacks]) {
    if (offered.length === MOST_SUGGESTIONS || (candidate === fallbacks[0] && offered.length > 0)) break;
    if (offered.some(({ question }) => question === candidate.question)) continue;
    const refusal =
      large && offered.length > 0 ? undefined : await orInputError(() => checkAnalysis(file, candidate.analysis));
    if (refusal) fault ??= refusal;
    else offered.push(candidate);
  }
  if (offered.length === 0 && fault) throw fault;
  return offered;
}
