import { plot, text, type PlotOptions, type ScaleOptions, type SymbolName } from '@observablehq/plot';
import type { FigureData } from '../../analysis/types';
import { printable } from '../printable';

/** CSS colours: the theme's variables in the panel, and fixed values in a file. */
export interface Palette {
  ink: string;
  muted: string;
  paper: string;
  /** The first marks the estimate and the second the null; groups take them in turn. */
  series: string[];
}

/** Where a plot is drawn. */
export interface Canvas {
  document: Document;
  width: number;
  palette: Palette;
  /** What a hover says of a row, and the line that a click opens. Absent in a file. */
  describeRow?(index: number): { text: string; line: number };
}

export interface LegendItem {
  label: string;
  color: string;
  mark: SymbolName | 'line' | 'dashed';
  hollow?: boolean;
  opacity?: number;
  radius?: number;
}

/** A figure as plots to set one below another. */
export interface Drawing {
  panels: Element[];
  legend?: LegendItem[];
  /** What the legend's items are, such as the name of the column that holds the groups. */
  legendTitle?: string;
  /** How to read a mark that only some widths have. */
  footnote?: string;
}

export type FigureOf<Kind extends FigureData['kind']> = Extract<FigureData, { kind: Kind }>;

export const FONT_SIZE = 11;
/** How many times as wide a bold label is. */
export const BOLD = 1.1;
export const DASHES = '5,4';

const SYMBOLS: SymbolName[] = ['circle', 'triangle', 'square', 'diamond', 'cross', 'star', 'wye'];

/** Groups differ in shape as well as in colour. */
export function groupStyle({ palette }: Canvas, group: number): { color: string; mark: SymbolName } {
  return { color: palette.series[group % palette.series.length], mark: SYMBOLS[group % SYMBOLS.length] };
}

/** Text cannot be measured outside a browser, so these are the widths of a broad font, in ems. */
function characterWidth(character: string): number {
  if (/[ ijlft.,:;'()|!-]/.test(character)) return 0.34;
  if (/[mwMW%…−\u2e80-\u{10ffff}]/u.test(character)) return 0.98;
  return /[a-z]/.test(character) ? 0.58 : 0.67;
}

/** The width of the widest label, in pixels. */
export function widthOf(labels: readonly string[]): number {
  const ems = labels.map((label) => [...label].reduce((sum, character) => sum + characterWidth(character), 0));
  return Math.max(0, ...ems) * FONT_SIZE;
}

/** A label cut to `width` pixels, from its middle, as names often differ only at their ends. */
export function fit(label: string, width: number): string {
  let text = printable(label);
  const characters = [...text];
  for (let kept = Math.min(characters.length - 1, Math.ceil(width / 3)); kept >= 2 && widthOf([text]) > width; kept--) {
    const tail = Math.floor(kept / 2);
    text = [...characters.slice(0, kept - tail), '…', ...characters.slice(-tail)].join('');
  }
  return text;
}

/** Labels cut to `width` pixels. Where that would make two alike, the start and end that all share go first. */
export function fitAll(labels: readonly string[], width: number): string[] {
  const fitted = labels.map((label) => fit(label, width));
  if (new Set(fitted).size === new Set(labels).size) return fitted;
  const words = labels.map((label) => label.split(/(?<=[ _.-])/));
  const shared = (wordAt: (list: string[], step: number) => string | undefined): number =>
    words[0].findIndex((_, step) =>
      words.some((list) => step === list.length - 1 || wordAt(list, step) !== wordAt(words[0], step)),
    );
  const [start, end] = [shared((list, step) => list[step]), shared((list, step) => list.at(-1 - step))];
  return words.map((list) =>
    fit(`${start > 0 ? '…' : ''}${list.slice(start, list.length - end).join('')}${end > 0 ? '…' : ''}`, width),
  );
}

export function extent(values: readonly number[]): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The range of the values with a little room at both ends. */
export function padded(values: readonly number[], share = 0.05): [low: number, high: number] {
  const [low, high] = extent(values);
  const room = (high - low) * share || Math.abs(high) * share || 1;
  return [low - room, high + room];
}

export function tickText(tick: number): string {
  const value = Number(tick.toPrecision(10));
  const extreme = value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6);
  return (extreme ? value.toExponential().replace('+', '') : String(value)).replaceAll('-', '−');
}

/** The left margin that the ticks of a domain need. */
export function tickRoom([low, high]: readonly number[]): number {
  const step = 10 ** Math.floor(Math.log10((high - low) / 8));
  return 14 + widthOf([low, high, low + step, high - step].map((end) => tickText(Math.round(end / step) * step)));
}

export function numberAxis(options: ScaleOptions): ScaleOptions {
  return { type: 'linear', tickFormat: tickText, tickSize: 3, label: null, labelArrow: 'none', ...options };
}

/** An axis with a name at 0, 1, 2 and so on. */
export function namedAxis(names: readonly string[]): ScaleOptions {
  const tickFormat = (at: number): string => names[at];
  return numberAxis({ domain: [-0.5, names.length - 0.5], ticks: [...names.keys()], tickFormat, tickSize: 0 });
}

export function panel({ document, width }: Canvas, options: PlotOptions): Element {
  return plot({ document, width, ...options });
}

/** A panel whose x and y are pixels. */
export function pixelPanel(canvas: Canvas, height: number, marks: PlotOptions['marks']): Element {
  const pixels = { type: 'identity', axis: null } as const;
  return panel(canvas, { height, margin: 0, x: pixels, y: pixels, marks });
}

/** Words that wrap to the width of the canvas. */
export function paragraphPanel(words: string, canvas: Canvas, fontWeight = 400): Element {
  const lineWidth = (0.9 * canvas.width) / FONT_SIZE;
  const paragraph = pixelPanel(canvas, 0, [
    text([printable(words)], { frameAnchor: 'top-left', dy: 6, lineWidth, lineHeight: 1.35, fontWeight }),
  ]);
  const height = 12 + Math.max(1, paragraph.querySelectorAll('tspan').length) * FONT_SIZE * 1.35;
  paragraph.setAttribute('height', String(height));
  paragraph.removeAttribute('viewBox');
  return paragraph;
}
