import { installedExtensions } from './installed';
import { makeScratch, type ScratchOptions } from './scratch';
import { startSession, type SessionOptions } from './session';
import { Workbench } from './workbench';

export { until } from './until';
export type { Theme } from './workbench';
export type Editor = Workbench & { userData: string; stop(): Promise<void> };

/** Real VS Code in a browser, with the packaged `.vsix` of the last build installed, on a scratch folder. */
export async function startEditor(options: ScratchOptions & SessionOptions = {}): Promise<Editor> {
  const extensions = installedExtensions();
  const { folder, userData, remove } = makeScratch(options);
  const session = await startSession({ userData, extensions }, options);
  const stop = () => session.stop().finally(remove);
  const editor = Object.assign(new Workbench(session.page, folder), { userData, stop });
  try {
    await session.page.goto(`${session.url}/?folder=${encodeURIComponent(folder)}`);
    await editor.ready();
  } catch (error) {
    await stop();
    throw error;
  }
  return editor;
}
