import { t } from '@polywire/core';
import { xml } from '@polywire/xml';
import { expect, test } from 'vitest';

test('no flags are not written as the flag whose name is empty', () => {
  const codec = xml(t.flags({ Id: 1, '': 2 }, { name: 'Bits' }), { declaration: false });
  expect(codec.encode(0)).toBe('<Bits>0</Bits>');
  expect(codec.decode(codec.encode(2))).toBe(2);
  expect(() => codec.encode(3)).toThrow(expect.objectContaining({ code: 'data-loss' }));
});
