export { renderLatex, renderLatexBody } from './latex';
export { escapeMarkdown, renderMarkdown, renderSummary } from './markdown';
export { formatP } from './numbers';
export { renderPlanText } from './plan-text';
export { printable } from './printable';
export { renderSentence } from './sentence';
export { renderText } from './text';
