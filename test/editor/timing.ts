// Prints how fast the installed extension feels. It is a measurement and no test: npm run bench:editor
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { startEditor, until, type Editor } from './support';
import { csv, randomRows } from './support/data';
import { questionOf } from './support/tests';

const repeats = 7;
const files = { 'small.csv': csv(randomRows(1000, 5)), 'large.csv': csv(randomRows(10_000, 5)) };

/** Waits for the editor to finish what it was doing, such as starting up. */
async function idle(): Promise<void> {
  const busyMs = () => cpus().reduce((total, { times }) => total + times.user + times.sys, 0);
  await until(async () => {
    const before = busyMs();
    await setTimeout(500);
    return busyMs() - before < 150;
  });
}

/** As VS Code reports it, when the first data file is opened: loading the code, and running `activate`. */
async function activation(editor: Editor): Promise<number> {
  await idle();
  await editor.openFile('small.csv');
  await editor.runCommand('Developer: Show Running Extensions');
  const time = editor.page.locator('.extension', { hasText: 'Rankwise' }).locator('.activation-time');
  return Number(/(\d+)ms/.exec(await time.innerText())[1]);
}

interface Opening {
  /** Until the editor has made a frame for the panel's page, and until the verdict is on it. */
  frame: number;
  verdict: number;
  /** The window's longest pause on the way. */
  pause: number;
}

/** From the key that chooses the command, for a new panel with a new worker. */
async function commandToVerdict(editor: Editor): Promise<Opening> {
  const menu = await editor.openSubmenu('large.csv');
  await editor.page.evaluate(`window.timing = new Promise((resolve) => addEventListener('keydown', ({ timeStamp }) => {
    const inside = (page, selector) => page?.querySelector(selector)?.contentDocument;
    let [last, pause, frame] = [timeStamp, 0, 0];
    const timer = setInterval(() => {
      [last, pause] = [performance.now(), Math.max(pause, performance.now() - last)];
      const page = inside(inside(document, 'iframe.webview'), 'iframe');
      if (!page?.querySelector('#root')) frame = last - timeStamp;
      if (!page?.querySelector('.verdict')) return;
      clearInterval(timer);
      resolve({ frame, verdict: last - timeStamp, pause });
    }, 10);
  }, { once: true, capture: true })), undefined`);
  await idle();
  await editor.chooseMenuItem(menu, questionOf('location'));
  const timing = await editor.page.evaluate<Opening>('window.timing');
  await editor.closeEditors();
  return timing;
}

/** From a change of the score in the form to the new statistic on the page. */
async function editToResult(editor: Editor, option: number): Promise<number> {
  const select = editor.panel().locator('[data-key=score] select').first();
  await editor.panel().locator('.plot svg').first().waitFor();
  await idle();
  return select.evaluate((select, index) => {
    const [before, began] = [document.querySelector('.facts').textContent, performance.now()];
    select.selectedIndex = index;
    for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
    return new Promise((resolve) => {
      new MutationObserver(() => {
        if (document.querySelector('.facts').textContent !== before) resolve(performance.now() - began);
      }).observe(document.body, { subtree: true, characterData: true, childList: true });
    });
  }, option);
}

const measured = new Map<string, number[]>();
const record = (what: string, ms: number) => measured.set(what, [...(measured.get(what) ?? []), Math.round(ms)]);

async function inNewEditor(measure: (editor: Editor) => Promise<void>): Promise<void> {
  const editor = await startEditor({ files });
  await measure(editor).finally(editor.stop);
}

async function main() {
  for (let repeat = 0; repeat < repeats; repeat++) {
    await inNewEditor(async (editor) => {
      for (const panel of ['first', 'second']) {
        const { frame, verdict, pause } = await commandToVerdict(editor);
        record(`Command to verdict, 10,000 × 5, ${panel} panel`, verdict);
        record(`  until the editor starts the ${panel} panel's page`, frame);
        record(`  the window's longest pause, ${panel} panel`, pause);
      }
    });
    await inNewEditor(async (editor) => {
      record('Activation', await activation(editor));
      await editor.rightClick('small.csv', questionOf('location'));
      record('Edit to result, 1,000 × 5', await editToResult(editor, 1 + (repeat % 4)));
    });
  }
  for (const [what, times] of measured) {
    times.sort((a, b) => a - b);
    console.log(`${what}: median ${times[repeats >> 1]} ms (${times[0]} to ${times.at(-1)})`);
  }
}

void main();
