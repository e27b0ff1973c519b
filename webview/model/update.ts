import type { AnalysisKeys, StudyDesign } from '../../src/analysis/types';
import type { Problem } from '../../src/common/input-error';
import type { HostMessage } from '../../src/protocol';
import { changeAnalysis, testOf } from './analysis-keys';
import { changeDesign, designKeys } from './design-keys';
import type { Action, Model } from './model';
import { applicable, findUnfinished, withOpenRowsClosed } from './sendable';

const STARTED = { status: { is: 'running' }, answered: false, compared: false, unfinished: undefined } as const;

/** Takes a new draft and, if it is complete, asks the host to run it. */
function submit(model: Model, draft: AnalysisKeys): Model {
  const { catalog, panel } = model;
  const keys = panel.view === 'analysis' ? testOf(catalog, draft).keys : designKeys(catalog, draft);
  const sent = withOpenRowsClosed(applicable(draft, keys), model.outcome?.result.reading.rows);
  const unfinished = findUnfinished(sent, keys);
  if (unfinished) return { ...model, draft, unfinished };
  const edit = model.edit + 1;
  const running = { ...model, ...STARTED, draft, edit };
  if (panel.view === 'analysis') {
    return { ...running, panel: { ...panel, analysis: sent }, request: { type: 'run', edit, analysis: sent } };
  }
  const design = sent as unknown as StudyDesign;
  return { ...running, panel: { ...panel, design }, request: { type: 'plan', edit, design } };
}

function change(model: Model, set: AnalysisKeys): Model {
  return submit(model, model.panel.view === 'analysis' ? changeAnalysis(model, set) : changeDesign(model, set));
}

/** The planner has no field for the population: its effect stands for it. */
function inFormTerms({ panel }: Model, problem: Problem): Problem {
  return panel.view === 'planner' && problem.key === 'population' ? { ...problem, key: 'effect' } : problem;
}

function receive(model: Model, message: Extract<HostMessage, { edit: number }>): Model {
  switch (message.type) {
    case 'started': {
      const { analysis } = message;
      if (!analysis || model.panel.view !== 'analysis') return { ...model, ...STARTED, unfinished: model.unfinished };
      return { ...model, ...STARTED, draft: analysis, panel: { ...model.panel, analysis }, undo: undefined };
    }
    case 'progress': {
      const { stage, fraction } = message;
      return model.status.is === 'running' ? { ...model, status: { is: 'running', stage, fraction } } : model;
    }
    case 'verdict': {
      const { outcome } = message;
      return { ...model, answered: true, outcome, storedAt: undefined, overview: outcome.overview ?? model.overview };
    }
    case 'outcome': {
      const { outcome, storedAt } = message;
      const status = outcome.provisional || model.status.is === 'stale' ? model.status : ({ is: 'done' } as const);
      return { ...receive(model, { ...message, type: 'verdict' }), status, whole: outcome, storedAt };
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

export function update(model: Model | undefined, action: Action): Model | undefined {
  if (action.type === 'init') {
    const { catalog, state } = action;
    const draft = state.view === 'analysis' ? state.analysis : (state.design as unknown as AnalysisKeys);
    return { ...STARTED, catalog, panel: state, draft, edit: 0 };
  }
  if (!model) return undefined;
  switch (action.type) {
    case 'edit':
      return { ...change(model, action.set), undo: undefined };
    case 'fix': {
      const { label, set } = action.fix;
      return Object.keys(set).length === 0 ? model : { ...change(model, set), undo: { label, draft: model.draft } };
    }
    case 'undo':
      return { ...submit(model, model.undo?.draft ?? model.draft), undo: undefined };
    case 'rerun':
      return submit(model, model.draft);
    case 'stale':
      return { ...model, status: { is: 'stale' } };
    default:
      return action.edit >= model.edit ? receive({ ...model, edit: action.edit }, action) : model;
  }
}
