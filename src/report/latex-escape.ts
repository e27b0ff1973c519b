import { codePoint, printable } from './printable';

/** Each character of `characters` with the command of the same place in `names`. */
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

/** Any text as ASCII that pdfLaTeX prints. A character that its fonts lack is named by its code point. */
export function escapeLatex(text: string): string {
  return printable(text)
    .normalize('NFC')
    .replace(/(?<=^|[\s(])"([^"]*)"/g, '“$1”')
    .replace(TOKENS, (token, raised?: string, lowered?: string) => {
      if (raised) return `\\textsuperscript{${escapeLatex(raised.normalize('NFKC'))}}`;
      if (lowered) return `\\textsubscript{${escapeLatex(lowered.normalize('NFKC'))}}`;
      return escapeCharacter(token);
    })
    .replace(/-(?=-)/g, '-{}');
}
