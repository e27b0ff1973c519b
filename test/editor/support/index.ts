import { join } from 'node:path';
import { installedExtensions } from './installed';
import { makeTemporaryFolder, makeWorkspace, removeFolder, writeSettings, type WorkspaceOptions } from './scratch';
import { defaultViewport, startSession, type SessionOptions } from './session';
import { Workbench } from './workbench';

export { until } from './until';
export type { Theme } from './workbench';
export type Editor = Workbench & { userData: string; stop(): Promise<void> };

interface WindowOptions extends WorkspaceOptions {
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
}

async function startWithExtension(options: SessionOptions) {
  const extensions = installedExtensions();
  const userData = makeTemporaryFolder();
  const session = await startSession({ userData, extensions }, options);
  return { ...session, userData, stop: () => session.stop().finally(() => removeFolder(userData)) };
}

let running: ReturnType<typeof startWithExtension> | undefined;
let holders = 0;

/** Keeps the process's one server and browser running, once started, until the returned function is called. */
export function holdEditor(): () => Promise<void> {
  holders++;
  return async () => {
    if (--holders > 0) return;
    const last = running;
    running = undefined;
    await (await last?.catch(() => undefined))?.stop();
  };
}

/**
 * A window of real VS Code in a browser, with the packaged `.vsix` of the last build installed. It has a new folder,
 * new settings and an empty history. The windows share a profile, so only one may be open at a time.
 */
export async function startEditor(options: WindowOptions & SessionOptions = {}): Promise<Editor> {
  const base = makeTemporaryFolder();
  const cleanUps: (() => unknown)[] = [() => removeFolder(base), holdEditor()];
  const stop = async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };
  try {
    const { context, url, userData } = await (running ??= startWithExtension(options));
    writeSettings(userData, options.settings);
    const page = await context.newPage();
    // Only a page that unloads tells the server to end its extension host.
    cleanUps.push(async () => {
      await page.goto('about:blank').catch(() => undefined);
      await page.close();
      removeFolder(join(userData, 'User', 'workspaceStorage'));
    });
    const editor = Object.assign(new Workbench(page, makeWorkspace(base, options)), { userData, stop });
    await page.setViewportSize(options.viewport ?? defaultViewport);
    await page.goto(`${url}/?folder=${encodeURIComponent(editor.folder)}`);
    await editor.ready();
    return editor;
  } catch (error) {
    await stop();
    throw error;
  }
}
