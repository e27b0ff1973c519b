import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { itemOffsets } from '../../src/extension/saved/item-offsets';

const text = fc.string({ unit: fc.constantFrom('{', '}', '"', '\\', '[', 'a', '\n') });
const item = fc.dictionary(text, fc.oneof(text, fc.dictionary(text, text), fc.array(fc.dictionary(text, text))));

test('the items of a list are found, whatever their strings hold', () => {
  const property = fc.property(fc.array(item), (items) => {
    let json = '[';
    const offsets = items.map((each, index) => {
      json += index > 0 ? ',\n ' : ' ';
      const offset = json.length;
      json += JSON.stringify(each, null, 1);
      return offset;
    });
    assert.deepEqual(itemOffsets(`${json}]`), offsets);
  });
  fc.assert(property, { seed: 1 });
});

test('one object is one item', () => {
  assert.deepEqual(itemOffsets('\n{"where": {"a": 1}}'), [1]);
});
