/** A release of code-server: the VS Code workbench and extension host, from npm. */
export interface Release {
  version: string;
  /** The major version of Node that it needs, if the project's own will not do. */
  node?: number;
  /** Native add-ons that it cannot run without, which are compiled. */
  addOns?: string[];
  /** Flags without which it ignores a request to run an extension's tests. */
  testFlags?: string[];
}

export const releases: Record<string, Release> = {
  // Without spdlog, its extension host logs the failure to log, for ever.
  oldest: { version: '4.90.3', addOns: ['@vscode/spdlog'] },
  usual: { version: '4.100.3' },
  newest: { version: '4.139.1', node: 24, testFlags: ['--vscode-option', 'enable-smoke-test-driver'] },
};

/** The release that `RANKWISE_CODE_SERVER` names. */
export function chosenRelease(): Release {
  const name = process.env.RANKWISE_CODE_SERVER ?? 'usual';
  if (Object.hasOwn(releases, name)) return releases[name];
  throw new Error(`RANKWISE_CODE_SERVER must be one of: ${Object.keys(releases).join(', ')}.`);
}
