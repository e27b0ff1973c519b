import type { TestDescriptor } from '../../src/analysis/types';
import {
  binaryEnding,
  commands,
  dataLanguages,
  headerHoverSetting,
  historyView,
  lockFileName,
  panelType,
  savedSuffix,
  suggestTitle,
  testCommand,
  textEnding,
} from '../../src/extension/names';
import { byNeed } from './order';
import { walkthrough } from './walkthrough';

const category = 'Rankwise';
const submenu = 'rankwise.tests';
const icon = { light: 'media/mark-light.svg', dark: 'media/mark-dark.svg' };

const isDataFile = [
  `resourceExtname =~ ${String(textEnding)}`,
  `resourceFilename =~ ${String(binaryEnding)} && !(resourceFilename =~ ${String(lockFileName)})`,
  ...dataLanguages.map((id) => `resourceLangId == '${id}'`),
].join(' || ');
const isUntitledText = 'resourceScheme == untitled && resourceLangId == plaintext';
const inHistory = `view == ${historyView}`;

/** The parts of package.json that tell VS Code what the extension adds. */
export function contributions(catalogTests: TestDescriptor[]): object {
  const tests = byNeed(catalogTests);
  return {
    // Listed commands and views activate it by themselves. These are for restored panels, the hover and the lens,
    // and for the history, which must hear of every rename.
    activationEvents: [
      'onStartupFinished',
      `onWebviewPanel:${panelType}`,
      `onCommand:${commands.runSaved}`,
      ...['plaintext', 'json', ...dataLanguages].map((id) => `onLanguage:${id}`),
    ],
    contributes: {
      commands: [
        { command: commands.suggest, title: suggestTitle, icon },
        ...tests.map(({ id, question }) => ({ command: testCommand(id), title: question })),
        { command: commands.plan, title: 'Plan a Study', icon: '$(graph-line)' },
        { command: commands.trySample, title: 'Try a Sample', icon: '$(beaker)' },
        { command: commands.reopen, title: 'Reopen' },
        { command: commands.rerun, title: 'Run Again', icon: '$(refresh)' },
        { command: commands.forget, title: 'Remove from History', icon: '$(close)' },
        { command: commands.clearHistory, title: 'Clear History', icon: '$(clear-all)' },
      ].map((command) => ({ ...command, category })),
      submenus: [{ id: submenu, label: category }],
      menus: menus(tests),
      viewsContainers: { activitybar: [{ id: 'rankwise', title: category, icon: icon.dark }] },
      views: { rankwise: [{ id: historyView, name: 'History', icon: icon.dark }] },
      viewsWelcome: [{ view: historyView, contents: welcome }],
      configuration: { title: category, properties: settings },
      jsonValidation: [{ fileMatch: `*${savedSuffix}`, url: './dist/analysis.schema.json' }],
      walkthroughs: [walkthrough(tests)],
    },
  };
}

function menus(tests: TestDescriptor[]): object {
  const onResult = `${inHistory} && viewItem == result`;
  return {
    [submenu]: [
      { command: commands.suggest, group: '1_suggest' },
      ...tests.map(({ id }, index) => ({ command: testCommand(id), group: `2_tests@${index + 1}` })),
    ],
    'explorer/context': [{ submenu, group: '3_rankwise', when: `!explorerResourceIsFolder && (${isDataFile})` }],
    'editor/context': [
      { submenu, group: '1_rankwise', when: `editorHasSelection || ${isUntitledText} || ${isDataFile}` },
    ],
    'editor/title': [{ command: commands.suggest, group: 'navigation', when: isDataFile }],
    'view/title': [commands.plan, commands.trySample, commands.clearHistory].map((command, index) => ({
      command,
      when: inHistory,
      group: `navigation@${index + 1}`,
    })),
    'view/item/context': [
      { command: commands.rerun, when: onResult, group: 'inline@1' },
      { command: commands.forget, when: inHistory, group: 'inline@2' },
      { command: commands.reopen, when: onResult, group: 'result@1' },
      { command: commands.rerun, when: onResult, group: 'result@2' },
      { command: commands.forget, when: inHistory, group: 'result@3' },
    ],
    commandPalette: [commands.reopen, commands.rerun, commands.forget].map((command) => ({ command, when: 'false' })),
  };
}

const welcome = [
  'Results are kept here. To get one, right-click a data file and choose Rankwise.',
  `[Try a Sample](command:${commands.trySample})`,
  `New to rank tests? [Take the tour](command:workbench.action.openWalkthrough?${encodeURIComponent('"rankwise.rankwise#tour"')}).`,
].join('\n');

const settings = {
  [headerHoverSetting]: {
    type: 'boolean',
    default: true,
    scope: 'language-overridable',
    description: 'Describe a tested column when hovering its header in the editor.',
  },
};
