import { readFileSync } from 'node:fs';
import type { TestDescriptor } from '../../src/analysis/types';
import { commands, suggestTitle, triedKey } from '../../src/extension/names';

const page = (id: string): string => `dist/walkthrough/${id}.md`;

/** The user's own data and the panel, one step for each test's sample, and the planner. */
export function walkthrough(tests: TestDescriptor[]): object {
  const sampleSteps = tests.map(({ id, title, sample }) => {
    const link = `command:${commands.trySample}?${encodeURIComponent(JSON.stringify([id]))}`;
    return {
      id,
      title,
      description: `**${sample.title}**\n${sample.story}\n[Run the Test](${link})`,
      media: { markdown: page(id) },
      completionEvents: [`onContext:${triedKey(id)}`],
    };
  });
  return {
    id: 'tour',
    title: 'Get Started with Rankwise',
    description: 'Tests for several columns at once, which outliers and heavy tails do not mislead.',
    steps: [
      {
        id: 'own-data',
        title: 'Ask your own data',
        description: `Right-click a data file, and choose **Rankwise › ${suggestTitle}**\n[Show the Explorer](command:workbench.view.explorer)`,
        media: { markdown: 'media/walkthrough/own-data.md' },
        completionEvents: [`onCommand:${commands.suggest}`],
      },
      {
        id: 'answer',
        title: 'Read the answer',
        description: 'Each file has one panel. Its question is a sentence, and every part of it can be changed.',
        media: { markdown: 'media/walkthrough/answer.md' },
      },
      ...sampleSteps,
      {
        id: 'plan',
        title: 'How many rows do I need?',
        description: `See the power of the rank test and the classical one before you collect data.\n[Plan a Study](command:${commands.plan})`,
        media: { markdown: 'media/walkthrough/plan.md' },
      },
    ],
  };
}

/** The page beside each sample's step, by its path. */
export function walkthroughPages(tests: TestDescriptor[]): [path: string, markdown: string][] {
  return tests.map(({ id, question, about, citation, sample }) => {
    const parts = [
      `## ${question}`,
      about,
      `The data are simulated. This is how \`${sample.file}\` begins:`,
      firstRows(sample.file),
      'After running it, open **Compare tests** in the panel to see the classical test beside it.',
      `_${citation}_`,
    ];
    return [page(id), `${parts.join('\n\n')}\n`];
  });
}

function firstRows(file: string): string {
  const lines = readFileSync(`media/samples/${file}`, 'utf8').split('\n');
  const [header, ...rows] = lines.filter((line) => !line.startsWith('#')).slice(0, 5);
  const rule = header.replace(/[^,]+/g, '--:');
  return [header, rule, ...rows].map((line) => `| ${line.replaceAll(',', ' | ')} |`).join('\n');
}
