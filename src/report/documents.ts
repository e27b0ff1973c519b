import type { Outcome } from '../analysis/types';
import { InputError } from '../common/input-error';
import { withRowsUsed } from './data-used';
import { figureAsFile } from './figure-svg';

export { renderHtml } from './html';

export function renderFigureSvg(outcome: Outcome, figureId: string): string {
  const figure = outcome.figures.find(({ id }) => id === figureId);
  if (!figure) throw new InputError('This result has no such plot. Run the test again, then save the plot.');
  return figureAsFile(withRowsUsed(figure, outcome));
}
