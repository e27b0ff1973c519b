import { readFileSync } from 'node:fs';
import type { Suggestion } from '../../src/analysis/suggest/types';
import { shellWords } from '../shell-words';

const SHOWN_ROWS = 3;

/** A sample's first rows, its first suggestion, and the opening of that question's report. `node` runs among the samples. */
export function workedExample(file: string, node: (args: string[]) => string): string {
  const rankwise = (args: string[]): string => node(['../../dist/cli.js', ...args]);
  const [{ question, detail, command }] = JSON.parse(rankwise(['suggest', file, '--json'])) as (Suggestion & {
    command: string;
  })[];
  const rows = readFileSync(`media/samples/${file}`, 'utf8')
    .split('\n')
    .slice(1, SHOWN_ROWS + 2);
  // The report opens with its title, and its table of facts is the first part that is indented.
  const paragraphs = rankwise(shellWords(command).slice(1)).split('\n\n').slice(1);
  const opening = paragraphs.slice(
    0,
    paragraphs.findIndex((paragraph) => paragraph.startsWith(' ')),
  );
  const fenced = (language: string, lines: string[]): string => ['```' + language, ...lines, '```'].join('\n');
  return [
    `The sample \`${file}\` begins:`,
    fenced('csv', rows),
    `The first suggestion is **${question}** ${detail}.`,
    fenced('text', [`$ ${command}`, opening.join('\n\n')]),
  ].join('\n\n');
}
