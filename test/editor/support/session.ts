import { launchBrowser } from '../../../scripts/editor/browser';
import { startCodeServer, type Profile } from '../../../scripts/editor/code-server';

export interface SessionOptions {
  viewport?: { width: number; height: number };
  deviceScaleFactor?: number;
  /** Open the folder in restricted mode. */
  untrusted?: boolean;
}

/** code-server, and a blank page of a browser that has logged in to it. */
export async function startSession(profile: Profile, options: SessionOptions = {}, serverFlags: string[] = []) {
  const { viewport = { width: 1440, height: 900 }, deviceScaleFactor, untrusted } = options;
  const browser = await launchBrowser();
  const flags = [...serverFlags, ...(untrusted ? [] : ['--disable-workspace-trust'])];
  const server = await startCodeServer(profile, flags).catch(async (error) => {
    await browser.close();
    throw error;
  });
  const permissions = ['clipboard-read', 'clipboard-write'];
  // On loopback, compressing the workbench costs seconds and saves nothing.
  const extraHTTPHeaders = { 'accept-encoding': 'identity' };
  const context = await browser.newContext({ viewport, deviceScaleFactor, permissions, extraHTTPHeaders });
  context.setDefaultTimeout(60_000);
  await context.request.post(`${server.url}/login`, { form: { password: server.password }, maxRedirects: 0 });
  const page = await context.newPage();
  const stop = async () => {
    await browser.close();
    await server.stop();
  };
  return { page, url: server.url, stop };
}
