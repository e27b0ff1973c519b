import { readFileSync } from 'node:fs';
import type { Suggestion } from '../../src/analysis/suggest/types';
import { shellWords } from '../shell-words';

const SHOWN_ROWS = 2;

/** The sentences of a report. They follow its title, and its table of facts is the first part that is indented. */
export function sentencesOf(report: string): string {
  const [, ...paragraphs] = report.split('\n\n');
  const facts = paragraphs.findIndex((paragraph) => paragraph.startsWith(' '));
  return paragraphs.slice(0, facts).join('\n\n');
}

/** A sample's first rows, its first suggestion, and the sentences of that question's report. */
export function workedExample(file: string, rankwise: (args: string[]) => string): string {
  const [{ question, detail, command }] = JSON.parse(rankwise(['suggest', file, '--json'])) as (Suggestion & {
    command: string;
  })[];
  const rows = readFileSync(`media/samples/${file}`, 'utf8')
    .split('\n')
    .slice(1, SHOWN_ROWS + 2);
  const fenced = (language: string, lines: string[]): string => ['```' + language, ...lines, '```'].join('\n');
  return [
    fenced('csv', rows),
    `> **${question}** ${detail}.`,
    fenced('text', [`$ ${command}`, sentencesOf(rankwise(shellWords(command).slice(1)))]),
  ].join('\n\n');
}
