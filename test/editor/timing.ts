// Prints how fast the installed extension feels. It is a measurement and no test: npm run bench:editor [-- REPEATS]
// With 0 repeats it measures only the memory.
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { openSection } from './panel/support';
import { startEditor, until, type Editor } from './support';
import { csv, randomRows } from './support/data';
import { extensionHostMegabytes } from './support/memory';
import { questionOf } from './support/tests';

const repeats = Number(process.argv[2] ?? 5);
const files = { 'small.csv': csv(randomRows(1000, 5)), 'large.csv': csv(randomRows(10_000, 5)) };

/** Waits for the editor to finish what it was doing, such as starting up. */
async function idle(): Promise<void> {
  const busyMs = () => cpus().reduce((total, { times }) => total + times.user + times.sys, 0);
  await until(async () => {
    const before = busyMs();
    await setTimeout(500);
    return busyMs() - before < 150;
  }, 600);
}

/** As VS Code reports it: loading the code, and running `activate`. */
async function activation(editor: Editor): Promise<number> {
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

/** From the key that chooses the command, until the panel has a verdict other than the one it had. */
async function commandToVerdict(editor: Editor, file: string, test: string): Promise<Opening> {
  const menu = await editor.openSubmenu(file);
  await editor.page.evaluate(`window.timing = new Promise((resolve) => addEventListener('keydown', ({ timeStamp }) => {
    const inside = (page, selector) => page?.querySelector(selector)?.contentDocument;
    const panel = () => inside(inside(document, 'iframe.webview'), 'iframe');
    const verdict = () => panel()?.querySelector('.verdict')?.textContent;
    const before = verdict();
    let [last, pause, frame] = [timeStamp, 0, 0];
    const timer = setInterval(() => {
      [last, pause] = [performance.now(), Math.max(pause, performance.now() - last)];
      if (!panel()?.querySelector('#root')) frame = last - timeStamp;
      if (!verdict() || verdict() === before) return;
      clearInterval(timer);
      resolve({ frame, verdict: last - timeStamp, pause });
    }, 10);
  }, { once: true, capture: true })), undefined`);
  await idle();
  await editor.chooseMenuItem(menu, questionOf(test));
  return editor.page.evaluate<Opening>('window.timing');
}

/** 56 MB of CSV: ten columns of numbers, and one of groups. */
function hugeFile(): string {
  const rows = randomRows(870_000, 10).map((row, index) => [...row, 'abc'[index % 3]]);
  return csv(rows, [...rows[0].slice(1).map((_, j) => `x${j + 1}`), 'arm']);
}

/** Runs six tests of one file, one after the other and each to its end. */
async function sixTests(editor: Editor): Promise<void> {
  for (const test of ['location', 'groups', 'sphericity', 'pca-direction', 'pca-share', 'varma']) {
    await commandToVerdict(editor, 'huge.csv', test);
    await idle();
  }
}

/** From a change of the score in the form to the new statistic on the page. */
async function editToResult(editor: Editor, option: number): Promise<number> {
  const select = (await openSection(editor.panel(), 'Method')).locator('[data-key=score] select').first();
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
const record = (what: string, value: number) => measured.set(what, [...(measured.get(what) ?? []), Math.round(value)]);

async function inNewEditor(measure: (editor: Editor) => Promise<void>, more = {}): Promise<void> {
  const editor = await startEditor({ files: { ...files, ...more } });
  await measure(editor).finally(editor.stop);
}

async function main() {
  for (let repeat = 0; repeat < repeats; repeat++) {
    await inNewEditor(async (editor) => {
      for (const panel of ['first', 'second']) {
        const { frame, verdict, pause } = await commandToVerdict(editor, 'large.csv', 'location');
        record(`Command to verdict, 10,000 × 5, ${panel} panel (ms)`, verdict);
        record(`  until the editor starts the ${panel} panel's page (ms)`, frame);
        record(`  the window's longest pause, ${panel} panel (ms)`, pause);
        await editor.closeEditors();
      }
      await commandToVerdict(editor, 'small.csv', 'location');
      record(
        'A second test of a file, 1,000 × 5 (ms)',
        (await commandToVerdict(editor, 'small.csv', 'sphericity')).verdict,
      );
      record('Edit to result, 1,000 × 5 (ms)', await editToResult(editor, 1 + (repeat % 4)));
      record('Activation (ms)', await activation(editor));
    });
  }
  const huge = hugeFile();
  await inNewEditor(
    async (editor) => {
      await idle();
      record('The extension host before any test (MB)', extensionHostMegabytes().held);
      await sixTests(editor);
      // The comparison starts after the verdict, and the worker lets go of its garbage after that.
      await setTimeout(2000);
      await idle();
      const { held, peak } = extensionHostMegabytes();
      record(`  after six tests of a ${Math.round(huge.length / 1e6)} MB file (MB)`, held);
      record('  at its peak (MB)', peak);
    },
    { 'huge.csv': huge },
  );
  for (const [what, values] of measured) {
    values.sort((a, b) => a - b);
    const range = values.length > 1 ? `, the median of ${values[0]} to ${values.at(-1)}` : '';
    console.log(`${what}: ${values[values.length >> 1]}${range}`);
  }
}

void main();
