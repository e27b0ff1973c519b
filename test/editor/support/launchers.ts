import { runTests } from '@vscode/test-electron';
import { join } from 'node:path';
import { profileFlags } from '../../../scripts/editor/code-server';
import { chosenRelease } from '../../../scripts/editor/releases';
import { downloads, root } from '../../../scripts/support/places';
import { startSession } from './session';

interface Launch {
  /** A bundled module whose `run` the extension host calls. */
  suite: string;
  folder: string;
  userData: string;
  extensions: string;
}

/** Desktop VS Code: by default the oldest release that the manifest claims. It needs a display and a download. */
async function desktop({ suite, folder, ...profile }: Launch): Promise<void> {
  await runTests({
    version: process.env.RANKWISE_VSCODE_VERSION ?? '1.90.0',
    cachePath: join(downloads, 'desktop'),
    extensionDevelopmentPath: root,
    extensionTestsPath: suite,
    launchArgs: [folder, '--disable-gpu', ...profileFlags(profile)],
  });
}

async function codeServer({ suite, folder, ...profile }: Launch): Promise<void> {
  const { context, url, stop } = await startSession(profile, { serverFlags: chosenRelease().testFlags });
  const remote = (path: string) => `vscode-remote://${new URL(url).host}${encodeURI(path)}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(root)],
    ['extensionTestsPath', remote(suite)],
  ]);
  const log: string[] = [];
  try {
    const page = await context.newPage();
    await page.exposeFunction('codeAutomationLog', (_: string, words: unknown[]) => log.push(words.join(' ')));
    const status = await new Promise((resolve, reject) => {
      page.on('crash', () => reject(new Error('The browser crashed.')));
      page
        .exposeFunction('codeAutomationExit', resolve)
        .then(() => page.goto(`${url}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`))
        .catch(reject);
    });
    if (status !== 0) throw new Error(`The extension host ended with status ${status}:\n${log.join('\n')}`);
  } finally {
    await stop();
  }
}

const launchers: Record<string, typeof desktop> = { 'code-server': codeServer, desktop };

const launcherName = process.env.RANKWISE_EDITOR ?? 'code-server';

/** The choice is never guessed, so a run always says which editor it tested. */
export const editorName = launcherName === 'code-server' ? `code-server ${chosenRelease().version}` : launcherName;

export function launch(options: Launch): Promise<void> {
  if (launcherName in launchers) return launchers[launcherName](options);
  throw new Error(`RANKWISE_EDITOR must be ${Object.keys(launchers).join(' or ')}.`);
}
