import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { shellWords } from '../shell-words';
import { formatted } from '../write-page';
import { choosingParts } from './choosing';
import { noteParts } from './notes';
import { referenceParts } from './reference';
import { sentencesOf, workedExample } from './worked-example';

const parts = { ...referenceParts, ...choosingParts, ...noteParts };

export const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function node(args: string[]): string {
  return execFileSync(process.execPath, args, { cwd: 'media/samples', encoding: 'utf8' });
}

const rankwise = (args: string[]): string => node(['../../dist/cli.js', ...args]);

/**
 * A page as the code would have it now. It fills in:
 * - what lies between `<!-- generated: name -->` and `<!-- end -->`, where a name may be that of a sample;
 * - the output under `$ rankwise …` in a `console` block, or only its sentences if the block ends in `…`;
 * - the `text` block after a `js` block.
 */
export function refreshed(page: string): Promise<string> {
  const text = readFileSync(page, 'utf8')
    .replace(
      /(<!-- generated: (.+) -->)[^]*?(<!-- end -->)/g,
      (_, open: string, name: string, close: string) =>
        `${open}\n\n${name.endsWith('.csv') ? workedExample(name, rankwise) : parts[name]()}\n\n${close}`,
    )
    .replace(/(```console\n\$ rankwise (.*)\n)[^]*?(…\n)?```/g, (_, open: string, words: string, cut?: string) => {
      const output = rankwise(shellWords(words));
      return `${open}${cut ? `${sentencesOf(output)}\n${cut}` : output}\`\`\``;
    })
    .replace(
      /(```js\n([^`]*)```\n\n```text\n)[^`]*```/g,
      (_, open: string, script: string) => `${open}${node(['--input-type=module', '-e', script])}\`\`\``,
    );
  return formatted(page, text);
}
