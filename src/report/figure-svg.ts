import { parseHTML } from 'linkedom';
import type { Figure } from '../analysis/types';
import { inlineSvg, standaloneSvg } from './plots/standalone';

/** Outside a browser, plots are drawn in a document of their own. */
const blankDocument = (): Document => parseHTML('<html></html>').document;

export const figureInPage = (figure: Figure): string => inlineSvg(figure, blankDocument());

export const figureAsFile = (figure: Figure): string => standaloneSvg(figure, blankDocument());
