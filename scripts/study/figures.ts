import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** The measured figures of one page, by name. They are kept so that any of them can be measured again alone. */
export type Figures = Map<string, number>;

const fileOf = (pageName: string): string => `scripts/study/figures/${pageName}.json`;

export function readFigures(pageName: string): Figures {
  const file = fileOf(pageName);
  const stored = existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Record<string, number>) : {};
  return new Map(Object.entries(stored));
}

export function writeFigures(pageName: string, figures: Figures): void {
  writeFileSync(fileOf(pageName), `${JSON.stringify(Object.fromEntries(figures), null, 2)}\n`);
}

/** A page's text from the figures at hand, with the names of all the figures that it asked for, in order. */
export function drafted(
  page: (figure: (name: string) => number) => string,
  figures: Figures,
): { text: string; names: string[] } {
  const names = new Set<string>();
  const text = page((name) => {
    names.add(name);
    return figures.get(name) ?? NaN;
  });
  return { text, names: [...names] };
}
