const KEPT_SECTIONS = ['The questions it answers', 'Headline figures', 'Limits'];
const START = `## Start

For a tour with samples, run **Welcome: Open Walkthrough** and choose **Get Started with Rankwise**.`;

/** The extension's page in VS Code, cut from the README. That page can show no local picture or file. */
export function detailsPage(readme: string): string {
  const [opening, ...sections] = readme.split(/\n(?=## )/);
  const kept = sections.filter((section) => KEPT_SECTIONS.some((title) => section.startsWith(`## ${title}\n`)));
  return [opening, START, ...kept]
    .map((part) => `${part.trim()}\n`)
    .join('\n')
    .replace(/ See \[[^\]]+\]\([^)]+\)\./g, '')
    .replace(/\[([^\]]+)\]\([^)]+\)/g, '$1');
}
