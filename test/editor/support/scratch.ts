import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

export interface WorkspaceOptions {
  /** Files to write into the workspace, by name. */
  files?: Record<string, string | Uint8Array>;
  /** Paths of files to copy into it. */
  copy?: string[];
}

/** Nothing pops up, moves or saves by itself. */
const calm = {
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.tips.enabled': false,
  'workbench.reduceMotion': 'on',
  'workbench.colorTheme': 'Default Light Modern',
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'security.workspace.trust.enabled': false,
  'json.schemaDownload.enable': false,
};

function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export const makeTemporaryFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'rankwise-')));
export const removeFolder = (path: string) => rmSync(path, { recursive: true, force: true, maxRetries: 10 });

/** Makes a workspace inside `parent`, and returns its folder. */
export function makeWorkspace(parent: string, { files = {}, copy = [] }: WorkspaceOptions = {}): string {
  const folder = join(parent, 'study');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) write(join(folder, name), content);
  for (const path of copy) copyFileSync(path, join(folder, basename(path)));
  return folder;
}

export function writeSettings(userData: string, settings: Record<string, unknown> = {}): void {
  write(join(userData, 'User', 'settings.json'), JSON.stringify({ ...calm, ...settings }));
}
