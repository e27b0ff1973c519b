import type { AnalysisKeys, Catalog } from '../analysis/types';

/** An entry of the list of questions. */
export interface ListedQuestion {
  id: string;
  title: string;
  question: string;
  about: string;
  /** The keys that ask it. `null` removes a key. */
  keys: AnalysisKeys & { test: string };
}

/** Each test's question, and before it any other question that the test answers. */
export function listedQuestions({ tests }: Catalog): ListedQuestion[] {
  return tests.flatMap(({ id, title, question, about, otherQuestion }) => {
    const own = { id, title, question, about, keys: { test: id } };
    if (!otherQuestion) return [own];
    const { flag, ...words } = otherQuestion;
    return [
      { id: `${id} ${flag}`, ...words, keys: { test: id, [flag]: true } },
      { ...own, keys: { test: id, [flag]: null } },
    ];
  });
}

/** The question that an analysis asks. */
export function questionAsked(catalog: Catalog, analysis: AnalysisKeys): ListedQuestion | undefined {
  return listedQuestions(catalog).find(({ keys }) =>
    Object.entries(keys).every(([name, value]) => (value === null ? !analysis[name] : analysis[name] === value)),
  );
}
