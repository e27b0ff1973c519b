import { codePoint, printable } from './printable';

/** Pairs each of `characters` with a command, made by `form` from the word at the same position in `names`. */
function commands(characters: string, names: string, form: (name: string) => string): [string, string][] {
  const list = names.split(' ');
  return [...characters].map((character, at) => [character, form(list[at])]);
}

const inText = (name: string): string => `\\${name}{}`;
const inMath = (name: string): string => `\\ensuremath{\\${name}}`;

// Only commands of the LaTeX kernel, so that the text compiles in any document.
const REPLACEMENTS = new Map([
  ...commands('#$%&_{}', '# $ % & _ { }', (name) => `\\${name}`),
  ...commands('\\~^<>|', 'textbackslash textasciitilde textasciicircum textless textgreater textbar', inText),
  ...commands('ßæÆœŒøØłŁı', 'ss ae AE oe OE o O l L i', inText),
  ...commands(
    '–—…·°€£¥‰§',
    'textendash textemdash dots textperiodcentered textdegree texteuro pounds textyen textperthousand S',
    inText,
  ),
  ...commands('‘’“”`', 'textquoteleft textquoteright textquotedblleft textquotedblright textasciigrave', inText),
  ...commands('≤≥≠≈±×÷√∞→′µ', 'leq geq neq approx pm times div surd infty rightarrow prime mu', inMath),
  ...commands('αβγδεζηθικλμ', 'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu', inMath),
  ...commands('νξπρστυφχψω', 'nu xi pi rho sigma tau upsilon varphi chi psi omega', inMath),
  ...commands('ΓΔΘΛΞΠΣΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega', inMath),
  // After a line break, a bracket or a star would be read as its argument.
  ...commands('[]*', '[ ] *', (name) => `{${name}}`),
  ['−', '\\ensuremath{-}'],
  ['"', '\\texttt{"}'],
]);

const ACCENTS = new Map(
  commands(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327',
    '` \' ^ ~ = u . " r H v c',
    (name) => `\\${name}`,
  ),
);

const SUPERSCRIPTS = '[⁰¹²³⁴-⁹⁺⁻ⁿ]+';
const SUBSCRIPTS = '[₀-₉₊₋ₐ-ₓₕ-ₜᵢⱼ]+';
const TOKENS = new RegExp(`(${SUPERSCRIPTS})|(${SUBSCRIPTS})|[^]`, 'gu');

function escapeCharacter(character: string): string {
  const replacement = REPLACEMENTS.get(character);
  if (replacement !== undefined) return replacement;
  if (/[ -~]/.test(character)) return character;
  if (/\s/.test(character)) return '~';
  const [letter, ...marks] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && marks.length === 1 && ACCENTS.has(marks[0]))
    return `${ACCENTS.get(marks[0])}{${letter}}`;
  return `{[}${codePoint(character)}{]}`;
}

const pairQuotes = (text: string): string => text.replace(/(?<=^|[\s(])"([^"]*)"/g, '“$1”');

/** Any text as ASCII that pdfLaTeX prints. A character that its fonts lack is named by its code point. */
export function escapeLatex(text: string): string {
  return pairQuotes(printable(text).normalize('NFC'))
    .replace(TOKENS, (token, raised?: string, lowered?: string) => {
      if (raised) return `\\textsuperscript{${escapeLatex(raised.normalize('NFKC'))}}`;
      if (lowered) return `\\textsubscript{${escapeLatex(lowered.normalize('NFKC'))}}`;
      return escapeCharacter(token);
    })
    .replace(/-(?=-)/g, '-{}');
}

/** About how wide a text is in Computer Modern, in ems. It errs on the wide side. */
export function latexWidth(text: string): number {
  const widths = [...printable(text).normalize('NFC')].map((character) => {
    if (/[ ijlft.,:;'()[\]|!-]/.test(character)) return 0.38;
    if (/[mwMW%&@—…‰→∞]/.test(character)) return 1.03;
    if (/[\da-z_⁰¹²³⁴-⁹₀-₉]/.test(character)) return 0.54;
    return escapeLatex(character).includes('U+') ? 5 : 0.82;
  });
  return widths.reduce((total, width) => total + width, 0);
}

/** It marks a break until the text is escaped. No text holds it, as `printable` spells out control characters. */
const BREAK = '\u0000';

/** A line may break in this word after a mark such as an underscore, and wherever it has run for `widest` ems. */
function withBreaks(word: string, widest: number): string {
  let width = 0;
  return word.replace(/\P{M}\p{M}*/gu, (character) => {
    const full = width + latexWidth(character) > widest;
    const joint = /[_/]/.test(character);
    width = joint ? 0 : latexWidth(character) + (full ? 0 : width);
    return (full ? BREAK : '') + character + (joint ? BREAK : '');
  });
}

/** Like `escapeLatex`, but a word that is more than `widest` ems wide can break across lines. */
export function breakableLatex(text: string, widest = 16): string {
  const marked = pairQuotes(printable(text)).replace(/\S+/gu, (word) =>
    latexWidth(word) > widest ? withBreaks(word, widest) : word,
  );
  return marked.split(BREAK).map(escapeLatex).join('\\allowbreak{}');
}
