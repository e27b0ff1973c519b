import { launchBrowser } from '../../../scripts/editor/browser';
import { startCodeServer, type Profile } from '../../../scripts/editor/code-server';

export interface SessionOptions {
  deviceScaleFactor?: number;
  serverFlags?: string[];
}

export const defaultViewport = { width: 1440, height: 900 };

/** code-server, and a browser that has logged in to it. Each page of the browser can be a window of the editor. */
export async function startSession(profile: Profile, { deviceScaleFactor, serverFlags }: SessionOptions = {}) {
  const browser = await launchBrowser();
  const server = await startCodeServer(profile, serverFlags).catch(async (error) => {
    await browser.close();
    throw error;
  });
  const context = await browser.newContext({
    viewport: defaultViewport,
    deviceScaleFactor,
    permissions: ['clipboard-read', 'clipboard-write'],
    // On loopback, compressing the workbench costs seconds and saves nothing.
    extraHTTPHeaders: { 'accept-encoding': 'identity' },
  });
  context.setDefaultTimeout(60_000);
  await context.request.post(`${server.url}/login`, { form: { password: server.password }, maxRedirects: 0 });
  const stop = async () => {
    await browser.close();
    await server.stop();
  };
  return { context, url: server.url, stop };
}
