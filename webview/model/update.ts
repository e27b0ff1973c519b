import type { AnalysisKeys, KeyDescriptor, StudyDesign } from '../../src/analysis/types';
import type { Problem } from '../../src/common/input-error';
import type { HostMessage } from '../../src/protocol';
import { saidAfter, withKept } from '../../src/protocol/lasting-keys';
import { namesLines, withLinesMoved } from '../../src/protocol/moved-lines';
import { changeAnalysis, testOf } from './analysis-keys';
import { changeDesign, designKeys } from './planner-keys';
import { asList, sameJson } from './json';
import type { Action, PanelModel } from './model';
import { inPanelWords } from './panel-words';
import { togglePin } from './pins';
import { applicable, findUnfinished, withOpenRowsClosed } from './sendable';
import { NO_STEPS, recordStep, takeStep } from './undo';

const STARTED = { status: { is: 'running' }, answered: false, compared: false, unfinished: undefined } as const;

function keysOf({ catalog, panel }: PanelModel, draft: AnalysisKeys): KeyDescriptor[] {
  return panel.view === 'analysis' ? testOf(catalog, draft).keys : designKeys(catalog, draft);
}

/** What no longer holds for a new draft: the suggestions are asked for again, and their page has no result to fade. */
function leftBehind(model: PanelModel, draft: AnalysisKeys): Partial<PanelModel> {
  const excerpt = undefined;
  if (draft.test === undefined) return { excerpt, outcome: undefined, whole: undefined, comparison: undefined };
  return { excerpt, suggestions: undefined, ...(draft.test !== model.draft.test && { comparison: undefined }) };
}

/** Takes a new draft and, if it is complete, asks the host to run it. */
function submit(
  model: PanelModel,
  draft: AnalysisKeys,
  said = saidAfter(model.said, model.draft, draft, model.catalog),
): PanelModel {
  const { panel } = model;
  const keys = keysOf(model, draft);
  const sent = withOpenRowsClosed(applicable(draft, keys), model.outcome?.result.reading.rows);
  const unfinished = findUnfinished(sent, keys);
  if (unfinished) return { ...model, draft, said, unfinished };
  const edit = model.edit + 1;
  const running = { ...model, ...STARTED, ...leftBehind(model, draft), draft, said, edit };
  if (panel.view === 'analysis') {
    return {
      ...running,
      panel: { ...panel, analysis: sent, said, storedAt: undefined },
      request: { type: 'run', edit, analysis: sent, said },
    };
  }
  const design = sent as unknown as StudyDesign;
  return { ...running, panel: { ...panel, design }, request: { type: 'plan', edit, design } };
}

/** Submits a draft as a step that can be undone. */
function step(
  model: PanelModel,
  draft: AnalysisKeys,
  { typedIn, said }: { typedIn?: unknown; said?: AnalysisKeys } = {},
): PanelModel {
  const steps = sameJson(draft, model.draft) ? model.steps : recordStep(model.steps, model.draft, typedIn);
  return submit({ ...model, steps }, draft, said);
}

function change(model: PanelModel, set: AnalysisKeys, typedIn?: unknown): PanelModel {
  return step(model, model.panel.view === 'analysis' ? changeAnalysis(model, set) : changeDesign(model, set), {
    typedIn,
  });
}

/** Leaving out more rows never brings others back. */
function withEarlierOmissions(set: AnalysisKeys, draft: AnalysisKeys): AnalysisKeys {
  if (!Array.isArray(set.omit)) return set;
  const earlier = asList(draft.omit);
  return { ...set, omit: [...earlier, ...set.omit.filter((item) => !earlier.some((other) => sameJson(item, other)))] };
}

/** The planner has no field for the population, so a fault in it is shown at the effect. */
function inFormTerms(model: PanelModel, problem: Problem): Problem {
  const key = model.panel.view === 'planner' && problem.key === 'population' ? 'effect' : problem.key;
  return inPanelWords({ ...problem, key }, keysOf(model, model.draft));
}

/** Makes every line number follow an edit of the document. A request that crossed the news is made again. */
function followLines(model: PanelModel, { edit, moves }: Extract<HostMessage, { type: 'moved' }>): PanelModel {
  const { panel, steps, pins } = model;
  if (panel.view !== 'analysis') return model;
  const move = (keys: AnalysisKeys): AnalysisKeys => withLinesMoved(keys, moves);
  const said = move(model.said);
  const moved = {
    ...model,
    draft: move(model.draft),
    said,
    panel: { ...panel, analysis: move(panel.analysis), said },
    steps: { ...steps, past: steps.past.map(move), future: steps.future.map(move) },
    pins: pins.map((pin) => ({ ...pin, analysis: move(pin.analysis) })),
  };
  return edit < model.edit && namesLines(model.draft) ? submit(moved, moved.draft) : moved;
}

function receive(
  model: PanelModel,
  message: Exclude<Extract<HostMessage, { edit: number }>, { type: 'moved' }>,
): PanelModel {
  switch (message.type) {
    case 'started': {
      const { analysis, said = model.said } = message;
      if (!analysis || model.panel.view !== 'analysis') return { ...model, ...STARTED, unfinished: model.unfinished };
      // A selection's keys follow the command's before any answer, and are the same step.
      const isStep = !sameJson(analysis, model.draft) && (model.answered || model.status.is !== 'running');
      const steps = isStep ? recordStep(model.steps, model.draft) : model.steps;
      const panel = { ...model.panel, analysis, said, storedAt: undefined };
      return { ...model, ...STARTED, ...leftBehind(model, analysis), draft: analysis, said, panel, steps };
    }
    case 'progress': {
      const { stage, fraction } = message;
      return model.status.is === 'running' ? { ...model, status: { is: 'running', stage, fraction } } : model;
    }
    case 'suggestions': {
      const { suggestions, overview } = message;
      return { ...model, status: { is: 'done' }, answered: true, suggestions, overview };
    }
    case 'verdict': {
      const { outcome } = message;
      return { ...model, answered: true, outcome, storedAt: undefined, overview: outcome.overview ?? model.overview };
    }
    case 'outcome': {
      const { outcome, storedAt } = message;
      const status = outcome.provisional || model.status.is === 'stale' ? model.status : ({ is: 'done' } as const);
      const panel = storedAt && model.panel.view === 'analysis' ? { ...model.panel, storedAt } : model.panel;
      return { ...receive(model, { ...message, type: 'verdict' }), status, panel, whole: outcome, storedAt };
    }
    case 'comparison':
      return { ...model, comparison: message.comparison, compared: true };
    case 'curve':
      return {
        ...model,
        status: message.curve.done ? { is: 'done' } : model.status,
        answered: true,
        curve: message.curve,
      };
    case 'problem':
      return {
        ...model,
        status: { is: 'failed', problem: inFormTerms(model, message.problem) },
        overview: message.overview ?? model.overview,
      };
    case 'cancelled':
      return { ...model, status: { is: 'cancelled' }, answered: model.answered && model.outcome === model.whole };
  }
}

export function update(model: PanelModel | undefined, action: Action): PanelModel | undefined {
  if (action.type === 'init') {
    const { catalog, state, pins = [] } = action;
    const draft = state.view === 'analysis' ? state.analysis : (state.design as unknown as AnalysisKeys);
    const said = state.view === 'analysis' ? (state.said ?? saidAfter({}, {}, draft, catalog)) : {};
    return { ...STARTED, catalog, panel: state, draft, said, edit: 0, steps: NO_STEPS, pins };
  }
  if (!model) return undefined;
  switch (action.type) {
    case 'edit':
      return change(model, action.set, action.typedIn);
    case 'fix':
      return Object.keys(action.fix.set).length === 0
        ? model
        : change(model, withEarlierOmissions(action.fix.set, model.draft));
    case 'ask':
      return step(model, withKept(action.analysis, model.said), { said: model.said });
    case 'restore':
      return step(model, action.analysis);
    case 'omit':
      return change(model, withEarlierOmissions({ omit: [action.line] }, model.draft));
    case 'undo':
    case 'redo': {
      const taken = takeStep(action.type, model.steps, model.draft);
      return taken ? submit({ ...model, steps: taken.steps }, taken.draft) : model;
    }
    case 'pin':
      return { ...model, pins: togglePin(model) };
    case 'unpin':
      return { ...model, pins: model.pins.filter((pin) => pin !== action.pin) };
    case 'excerpt':
      return { ...model, excerpt: action };
    case 'closeExcerpt':
      return { ...model, excerpt: undefined };
    case 'renamed': {
      const { uri, fileName } = action;
      return model.panel.view === 'analysis' ? { ...model, panel: { ...model.panel, uri, fileName } } : model;
    }
    case 'moved':
      return followLines(model, action);
    case 'rerun':
      return submit(model, model.draft);
    case 'stale':
      return { ...model, status: { is: 'stale' } };
    default:
      return action.edit >= model.edit ? receive({ ...model, edit: action.edit }, action) : model;
  }
}
