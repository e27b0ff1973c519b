// Prints how fast the installed extension feels. It is a measurement and no test: npm run bench:editor
import { startEditor, type Editor } from './support';
import { csv, randomRows } from './support/data';
import { questionOf } from './support/tests';

const repeats = 3;

/** As VS Code reports it: loading the code, and running `activate`. */
async function activation(editor: Editor): Promise<number> {
  await editor.reload();
  await editor.openFile('small.csv');
  await editor.runCommand('Developer: Show Running Extensions');
  const time = editor.page.locator('.extension', { hasText: 'Rankwise' }).locator('.activation-time');
  return Number(/(\d+)ms/.exec(await time.innerText())[1]);
}

/** From the key that chooses the command to the first verdict in a new panel, with a new worker. */
async function commandToVerdict(editor: Editor): Promise<number> {
  const menu = await editor.openSubmenu('large.csv');
  await editor.page.evaluate(`window.elapsed = new Promise((resolve) => addEventListener('keydown', ({ timeStamp }) => {
    const inside = (page, selector) => page?.querySelector(selector)?.contentDocument;
    const timer = setInterval(() => {
      if (!inside(inside(document, 'iframe.webview'), '#active-frame')?.querySelector('.verdict')) return;
      clearInterval(timer);
      resolve(performance.now() - timeStamp);
    }, 5);
  }, { once: true, capture: true })), undefined`);
  await editor.chooseMenuItem(menu, questionOf('location'));
  return editor.page.evaluate('window.elapsed');
}

/** From a change of the score in the form to the new statistic on the page. */
async function editToResult(editor: Editor, edit: number): Promise<number> {
  const panel = editor.panel();
  await panel.locator('.p-value', { hasNotText: 'provisional' }).waitFor();
  return panel
    .locator('[data-key=score] select')
    .first()
    .evaluate((select, index) => {
      const [before, began] = [document.querySelector('.facts').textContent, performance.now()];
      select.selectedIndex = index;
      for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
      return new Promise((resolve) => {
        new MutationObserver(() => {
          if (document.querySelector('.facts').textContent !== before) resolve(performance.now() - began);
        }).observe(document.body, { subtree: true, characterData: true, childList: true });
      });
    }, edit + 1);
}

async function report(what: string, measure: (repeat: number) => Promise<number>) {
  const times = [];
  for (let repeat = 0; repeat < repeats; repeat++) times.push(Math.round(await measure(repeat)));
  times.sort((a, b) => a - b);
  console.log(`${what}: median ${times[repeats >> 1]} ms (${times[0]} to ${times.at(-1)})`);
}

async function main() {
  const editor = await startEditor({
    files: { 'small.csv': csv(randomRows(1000, 5)), 'large.csv': csv(randomRows(10_000, 5)) },
  });
  const thenClose = (measure) => () => measure(editor).finally(() => editor.closeEditors());
  try {
    await report('Activation', thenClose(activation));
    await report('Command to verdict, 10,000 × 5', thenClose(commandToVerdict));
    await editor.rightClick('small.csv', questionOf('location'));
    await report('Edit to result, 1,000 × 5', (repeat) => editToResult(editor, repeat));
  } finally {
    await editor.stop();
  }
}

void main();
