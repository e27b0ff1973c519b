import type { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { until } from '../support/until';

/** The worker threads that are alive in the extension host. */
export const workers = new Set<Worker>();
/** The ids of all that were ever started. A hidden panel's worker ends by itself, so it may not be alive to be counted. */
export const startedWorkers: number[] = [];
process.on('worker', (worker) => {
  startedWorkers.push(worker.threadId);
  workers.add(worker);
  worker.once('exit', () => workers.delete(worker));
});

/** A real panel, with what the extension sent to it, and a way to speak for its page. */
class PanelSpy {
  readonly sent = [];
  say: (message: unknown) => Promise<void>;

  constructor(readonly view: vscode.WebviewPanel) {
    const { webview } = view;
    const [post, listen] = [webview.postMessage.bind(webview), webview.onDidReceiveMessage];
    Object.assign(webview, {
      postMessage: (message) => (this.sent.push(message), post(message)),
      onDidReceiveMessage: (listener) => listen((this.say = listener)),
    });
  }

  /** Waits for a message of this type, sent since the last `forget`. */
  next(type: string, where = (message) => !message.outcome?.provisional) {
    return until(() => this.sent.find((message) => message.type === type && where(message)));
  }

  forget() {
    this.sent.length = 0;
  }
}

const panels: PanelSpy[] = [];
const { createWebviewPanel } = vscode.window;
vscode.window.createWebviewPanel = (...args) => {
  const view = createWebviewPanel(...args);
  panels.push(new PanelSpy(view));
  return view;
};

/** The panel that `action` opens, once its page has loaded. */
export async function panelOf(action: () => unknown): Promise<PanelSpy> {
  const before = panels.length;
  await action();
  const panel = await until(() => panels[before]);
  await panel.next('init');
  return panel;
}

/** Stands in for a function of `vscode.window` while `action` runs, and returns the arguments of each call. */
export async function answering(name: string, answer: unknown, action: (calls: unknown[][]) => unknown) {
  const [original, calls] = [vscode.window[name], []];
  vscode.window[name] = async (...args) => (calls.push(args), answer);
  try {
    await action(calls);
  } finally {
    vscode.window[name] = original;
  }
  return calls;
}
