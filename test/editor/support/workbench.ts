import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { until } from './until';

const themes = {
  light: ['Default Light Modern', 'vs'],
  dark: ['Default Dark Modern', 'vs-dark'],
  'high-contrast': ['Default High Contrast', 'hc-black'],
  'high-contrast-light': ['Default High Contrast Light', 'hc-light'],
};
export type Theme = keyof typeof themes;

/** What a person does in the VS Code window. */
export class Workbench {
  constructor(
    readonly page: Page,
    /** The workspace on disk. */
    readonly folder: string,
  ) {}

  /** A palette that opens before the extension's icon shows never lists its commands. */
  async ready(): Promise<void> {
    await this.activityIcon.waitFor();
  }

  async reload(): Promise<void> {
    const loaded = this.page.waitForEvent('load');
    await this.runCommand('Developer: Reload Window');
    await loaded;
    await this.ready();
  }

  /** Runs the palette's command with this full title, such as "Rankwise: Plan a Study". */
  async runCommand(title: string): Promise<void> {
    await until(async () => {
      // A key pressed inside a webview reaches the workbench late or not at all, so use the mouse.
      if (!(await this.quickInput.isVisible())) await this.page.locator('.command-center-center').click();
      await this.quickInput.fill(`>${title}`, { timeout: 2000 });
      await this.quickPick(title)
        .click({ timeout: 10_000 })
        .catch(async (error: unknown) => {
          // An open palette never learns of a new command, so the next try opens it afresh.
          await this.page.keyboard.press('Escape');
          throw error;
        });
      return true;
    });
  }

  get activityIcon(): Locator {
    return this.page.locator('.activitybar').getByRole('tab', { name: 'Rankwise' });
  }

  get quickInput(): Locator {
    return this.page.locator('.quick-input-widget .quick-input-box input');
  }

  quickPick(label: string): Locator {
    return this.page.locator('.quick-input-list .label-name').getByText(label, { exact: true }).first();
  }

  async explorerItem(name: string): Promise<Locator> {
    const explorer = this.page.locator('.explorer-folders-view');
    if (!(await explorer.isVisible())) await this.runCommand('File: Focus on Files Explorer');
    return explorer.getByRole('treeitem', { name, exact: true });
  }

  async openFile(name: string): Promise<void> {
    await (await this.explorerItem(name)).dblclick();
    await this.textEditor(name).locator('.view-line').first().waitFor();
  }

  textEditor(name: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${encodeURIComponent(name)}"]`);
  }

  /** Right-clicks a file of the explorer, or any element, and opens the Rankwise submenu. */
  async openSubmenu(target: string | Locator): Promise<Locator> {
    const element = typeof target === 'string' ? await this.explorerItem(target) : target;
    const submenu = this.page.locator('.monaco-submenu').first();
    await until(async () => {
      await this.closeMenus();
      await element.click({ button: 'right' });
      await this.page.getByRole('menuitem', { name: 'Rankwise', exact: true }).hover({ timeout: 2000 });
      await submenu.getByRole('menuitem').first().waitFor({ timeout: 2000 });
      return true;
    });
    return submenu;
  }

  async closeMenus(): Promise<void> {
    await until(async () => {
      if ((await this.page.locator('.monaco-menu').count()) === 0) return true;
      await this.page.keyboard.press('Escape');
    });
  }

  /** Chooses the command with this title, a test's `question`, from the Rankwise submenu. */
  async rightClick(target: string | Locator, title: string): Promise<void> {
    await this.chooseMenuItem(await this.openSubmenu(target), title);
  }

  /** A menu ignores clicks in its first moments, but never the keyboard. */
  async chooseMenuItem(menu: Locator, title: string): Promise<void> {
    const item = menu.getByRole('menuitem', { name: title });
    // In a narrow window the submenu lies under its parent, and only its right end is clear.
    const box = await item.boundingBox();
    await item.hover({ position: { x: (box?.width ?? 0) - 8, y: 8 } });
    await this.page.keyboard.press('Enter');
  }

  /** The inside of the newest panel on show. */
  panel(): FrameLocator {
    return this.page
      .locator('iframe.webview[src*="extensionId=rankwise"]:visible')
      .last()
      .contentFrame()
      .frameLocator('#active-frame');
  }

  /** Waits for the panel to follow an edit of its file. On a busy machine it asks first, and the user agrees. */
  async agreesToRunAgain(followed: Locator): Promise<void> {
    const again = this.panel().getByRole('button', { name: 'Run again' });
    await followed.or(again).first().waitFor();
    if (!(await followed.isVisible())) await again.dispatchEvent('click');
    await followed.waitFor();
  }

  /** Renames a file in the explorer. */
  async rename(name: string, newName: string): Promise<void> {
    const box = this.page.locator('.explorer-folders-view input');
    await until(async () => {
      await this.closeMenus();
      await (await this.explorerItem(name)).click({ button: 'right' });
      await this.chooseMenuItem(this.page.locator('.monaco-menu'), 'Rename');
      await box.fill(newName, { timeout: 5000 });
      return true;
    });
    await box.press('Enter');
    await (await this.explorerItem(newName)).waitFor();
  }

  async closeEditors(): Promise<void> {
    const open = this.page.locator('.tabs-container .tab, iframe.webview');
    if ((await open.count()) > 0) await this.runCommand('View: Close All Editors');
    await until(async () => (await open.count()) === 0);
  }

  async setTheme(theme: Theme): Promise<void> {
    const [id, className] = themes[theme];
    await this.runCommand('Preferences: Color Theme');
    await this.page.locator('.quick-input-widget [placeholder^="Select Color Theme"]').fill(id);
    await this.page.locator('.quick-input-list').getByText(id, { exact: true }).first().click();
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Does something that copies, and returns what it copied. */
  async copied(action: () => Promise<unknown>): Promise<string> {
    await this.page.evaluate(() => navigator.clipboard.writeText(''));
    await action();
    return until(() => this.clipboard());
  }

  /** Answers the open save dialog with a name in the workspace. */
  async answerSaveDialog(name: string): Promise<void> {
    await until(async () => (await this.quickInput.inputValue()).startsWith('/'));
    await this.page.locator('.quick-input-list .monaco-list-row').first().waitFor();
    await this.quickInput.fill(join(this.folder, name));
    await this.quickInput.press('Enter');
  }

  /** Answers the save dialog with a new name, and returns the text that was saved. */
  async saveAs(name: string): Promise<string> {
    const path = join(this.folder, name);
    await this.answerSaveDialog(name);
    return until(() => existsSync(path) && readFileSync(path, 'utf8')) as Promise<string>;
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notifications-toasts .notification-list-item', { hasText: text });
  }
}
