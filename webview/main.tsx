import { render, type JSX } from 'preact';
import { useLayoutEffect, useReducer } from 'preact/hooks';
import { AnalysisView } from './analysis/view';
import { connect, remember, send } from './host';
import { update } from './model/update';
import { PlannerView } from './planner/view';
import './styles/index.css';
import { Tooltip } from './ui/tooltip';

function App(): JSX.Element | null {
  const [model, dispatch] = useReducer(update, undefined);
  useLayoutEffect(() => connect(dispatch), []);
  useLayoutEffect(() => model && remember(model.panel, model.pins), [model?.panel, model?.pins]);
  useLayoutEffect(() => model?.request && send(model.request), [model?.request]);
  if (!model) return null;
  return (
    <>
      {model.panel.view === 'analysis' ? (
        <AnalysisView model={model} dispatch={dispatch} fileName={model.panel.fileName} />
      ) : (
        <PlannerView model={model} dispatch={dispatch} />
      )}
      <Tooltip />
    </>
  );
}

render(<App />, document.getElementById('root') ?? document.body);
