import { t } from '@polywire/core';
import { expect, test } from 'vitest';
import { bare, failure, XSI } from './support.js';

const LIMIT = 40_000;
const ENTRY = 'KeyValueOfInt32Int32';
const limits = { items: LIMIT };
const holder = (type, xml = {}) => t.struct({ v: { type, xml } }, { name: 'R' });
const Strings = holder(t.list(t.string));
const Tagged = t.struct({ a: { type: t.string, xml: { attribute: true } }, b: t.string }, { name: 'T' });
const lines = (length, item) => Array.from({ length }, (_, i) => item(i)).join('\n');

test.each([
  ['empty elements', Strings, {}, '<R><v>…</v></R>', () => '<string/>'],
  ['text that looks like tags', Strings, {}, '<R><v>…</v></R>', () => '<string>/><![CDATA[</string><a/>]]></string>'],
  ['comments', Strings, {}, '<R><v>…<!-- <a/> --></v></R>', () => '<!--><a/>--><?p <a/>?><string/>'],
  ['attributes that look like tags', holder(t.list(Tagged)), {}, '<R><v>…</v></R>', () => `<T a='"/>'><b/></T>`],
  [
    'a map',
    holder(t.map(t.int32, t.int32)),
    {},
    '<R><v>…</v></R>',
    (i) => `<${ENTRY}><Key>${i}</Key><Value>1</Value></${ENTRY}>`,
  ],
  [
    'an unwrapped list',
    holder(t.list(t.string), { wrapper: false }),
    { unknownMembers: 'ignore' },
    '<R>…<vv/></R>',
    () => '<v/>',
  ],
  ['dynamic content', holder(t.dynamic), {}, `<R ${XSI}><v xsi:type="ArrayOfAnyType">…</v></R>`, () => '<anyType/>'],
  [
    'an ignored member',
    holder(t.string),
    { unknownMembers: 'ignore' },
    '<R><more>…</more><v/></R>',
    () => '<a><b/></a>',
  ],
  ['free-form content', t.dynamic, {}, '<R>…</R>', () => '<a/>'],
])('%s: read up to the limit, and refused early past it', (_name, type, options, frame, item) => {
  const codec = bare(type, { ...options, limits });
  expect(() => codec.decode(frame.replace('…', lines(LIMIT, item)))).not.toThrow();

  const { reason, line } = failure(() => codec.decode(frame.replace('…', lines(LIMIT + 1, item))));
  expect(reason).toContain('limits.items');
  expect(line).toBeLessThan(LIMIT / 2);
});

test('namesakes in another namespace are not counted as items', () => {
  const codec = bare(holder(t.list(t.string), { wrapper: false }), { unknownMembers: 'ignore', limits });
  expect(codec.decode(`<R>${'<v/>'.repeat(LIMIT)}<v xmlns="urn:other"/></R>`).v).toHaveLength(LIMIT);
});

test('the words of an attribute are items', () => {
  const codec = bare(holder(t.list(t.int32), { attribute: true }), { limits: { items: 2 } });
  expect(codec.decode('<R v=" 1  2 "/>')).toEqual({ v: [1, 2] });
  expect(failure(() => codec.decode('<R v="1 2 3"/>')).reason).toContain('limits.items');
});

test.each([
  ['as the root', t.dynamic, '<R>…</R>', 0],
  ['in a member', holder(t.dynamic), '<R><v>…</v></R>', 1],
])('the elements and attributes of free-form content count toward limits.values %s', (_name, type, frame, around) => {
  const document = frame.replace('…', '<a b="1">text<c/><!-- <d/> --></a>'.repeat(10));
  const decode = (values) => bare(type, { limits: { values } }).decode(document);
  expect(() => decode(around + 30)).not.toThrow();
  for (const values of [around + 29, 5]) expect(failure(() => decode(values)).reason).toContain('limits.values');
});
