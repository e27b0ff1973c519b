import type { AnalysisKeys } from '../../src/analysis/types';
import { notesOf, rowsUsed, statisticWithDf } from '../../src/report/facts';
import { formatP } from '../../src/report/numbers';
import { sameJson } from './json';
import type { PanelModel, Pin } from './model';
import { noteText } from './panel-words';
import { questionText } from './question';

function analysisOf({ panel }: PanelModel): AnalysisKeys {
  return panel.view === 'analysis' ? panel.analysis : {};
}

/** The pin that holds the result on show. The same analysis of changed data is another result. */
export function currentPin(model: PanelModel): Pin | undefined {
  const { outcome, pins } = model;
  return pins.find(
    ({ analysis, statistic }) => statistic === outcome?.result.statistic && sameJson(analysis, analysisOf(model)),
  );
}

/** The pins with the result on show added, or taken out if it is among them. */
export function togglePin(model: PanelModel): Pin[] {
  const { outcome, pins } = model;
  const current = currentPin(model);
  if (current || !outcome) return pins.filter((pin) => pin !== current);
  const { result, story, figures } = outcome;
  const warning = notesOf(outcome).find(({ kind }) => kind === 'warning');
  const pin: Pin = {
    analysis: analysisOf(model),
    statistic: result.statistic,
    question: questionText(model),
    verdict: story.verdict,
    p: formatP(result),
    effect: story.effect,
    facts: [story.methodName, statisticWithDf(outcome), rowsUsed(result, outcome)].join(' · '),
    warning: warning && noteText(warning),
    figure: figures.at(0),
  };
  return [pin, ...pins];
}
