import assert from 'node:assert/strict';
import { test } from 'node:test';
import { panelHtml } from '../../src/extension/panels/html';
import { isPanelMessage, isPanelState } from '../../src/extension/panels/validate';

const design = { test: 'location', k: 2, density: 't:5', score: 'vdw', effect: 0.3, alpha: 0.05, power: 0.8 };
const messages = [
  { type: 'ready' },
  { type: 'run', edit: 1, analysis: { test: 'location', center: [1, 'typed'] } },
  { type: 'plan', edit: 2, design },
  { type: 'cancel' },
  { type: 'reveal', line: 3 },
  { type: 'copy', format: 'latex' },
  { type: 'save', what: 'report' },
  { type: 'saveFigure', id: 'scatter' },
  { type: 'saveSample', design, n: 30 },
  { type: 'followUp' },
];

test('each message passes, and none does with a field missing or of another type', () => {
  for (const message of messages) {
    assert.ok(isPanelMessage(message), message.type);
    for (const field of Object.keys(message)) {
      for (const wrong of [undefined, null, [], true]) {
        assert.ok(!isPanelMessage({ ...message, [field]: wrong }), `${message.type}.${field}`);
      }
    }
  }
});

test('values out of range, and other data than the panel’s own, are refused', () => {
  const refused = [
    undefined,
    'ready',
    { type: 'execute' },
    { type: 'reveal', line: 0 },
    { type: 'reveal', line: 1, character: -1 },
    { type: 'copy', format: 'constructor' },
    { type: 'saveSample', design, n: 0.5 },
    { type: 'saveFigure', id: 'scatter', png: btoa('#!/bin/sh') },
    { type: 'run', edit: 1, analysis: { file: 'other.csv' } },
    { type: 'run', edit: 1, analysis: { data: [[1]] } },
  ];
  for (const message of refused) assert.ok(!isPanelMessage(message), JSON.stringify(message));
});

test('a panel is restored only from a whole state', () => {
  assert.ok(isPanelState({ view: 'analysis', uri: 'file:///a.csv', fileName: 'a.csv', analysis: {} }));
  assert.ok(isPanelState({ view: 'planner', design }));
  for (const state of [undefined, { view: 'analysis' }, { view: 'planner', design: {} }])
    assert.ok(!isPanelState(state));
});

test('the page allows nothing but inline images and what carries its nonce, which is new each time', () => {
  const policyOf = (html: string) => /Content-Security-Policy" content="([^"]*)"/.exec(html)[1];
  const [one, other] = [1, 2].map(() => policyOf(panelHtml('a.js', 'a.css')));
  const sources = one
    .replace('; img-src data:', '')
    .split('; ')
    .flatMap((directive) => directive.split(' ').slice(1));
  assert.match(one, /^default-src 'none'/);
  for (const source of sources) assert.match(source, /^'(none|nonce-[0-9a-f]{32})'$/);
  assert.notEqual(one, other);
});
