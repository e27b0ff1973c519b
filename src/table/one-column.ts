import { InputError } from '../common/input-error';
import { listed, quoted } from '../common/words';
import { formatFix, type Format } from './format';

/** The delimiters that are detected, with their names, and then the rarer ones that are not. */
const USUAL = new Map(Object.entries({ ',': 'Commas', ';': 'Semicolons', '\t': 'Tabs', '|': 'Bars', ' ': 'Spaces' }));
const RARE = [...':~^#!/\\*&@$%=_<>?`\x01\x1f'];

/** The marks that most of the lines hold equally often, the most even first. */
function likelyDelimiters(lines: readonly string[]): string[] {
  const evenness = (mark: string): number => {
    const counts = lines.map((line) => (mark === ' ' ? line.trim().split(/ +/) : line.split(mark)).length);
    const usual = counts.toSorted((a, b) => a - b)[counts.length >> 1];
    return usual > 1 ? counts.filter((count) => count === usual).length / counts.length : 0;
  };
  return [...USUAL.keys(), ...RARE].filter((mark) => evenness(mark) > 0.5).sort((a, b) => evenness(b) - evenness(a));
}

/** Asks for the delimiter of a file whose first `lines` were each read as one cell of text, if they show any. */
export function delimiterQuestion(lines: readonly string[], format: Format): InputError | undefined {
  const marks = lines.some((line) => /\d/.test(line)) ? likelyDelimiters(lines) : [];
  if (marks.length === 0) return undefined;
  const settings = marks.map((mark) => ({ '\t': 'tab', ' ': 'space' })[mark] ?? mark);
  const shown = (setting: string): string => (setting < ' ' ? JSON.stringify(setting) : quoted(setting));
  const example = quoted(lines[lines.length > 1 ? 1 : 0].slice(0, 60));
  return new InputError(
    `The file was read as one column that holds only text, such as ${example}, so there is no numeric column to test.`,
    {
      key: 'format',
      question: 'What separates the cells?',
      fixes: marks.map((mark, i) =>
        formatFix(USUAL.get(mark) ?? `The mark ${shown(mark)}`, format, { delimiter: settings[i] }),
      ),
      keyAdvice: `Set format.delimiter to ${listed(settings.map(shown), 'or', 3)} if that separates its cells.`,
    },
  );
}
