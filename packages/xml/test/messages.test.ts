import { t } from '@polywire/core';
import { expect, test } from 'vitest';
import { bare, failure } from './support.js';

const Item = t.struct(
  { Id: { type: t.optional(t.int32), xml: { attribute: true } }, Name: t.optional(t.string) },
  { name: 'Item' },
);

test.each([
  ['<Item><Id>1</Id></Item>', '$.Id', /"Id" as an attribute, and .* as an element.*take away its xml.attribute/],
  ['<Item Name="a" />', '$.Name', /"Name" as an element, and .* as an attribute.*attribute: true/],
  ['<Item><Name xmlns="urn:n" /></Item>', '$.Name', /in no namespace, and .* in the namespace "urn:n".*xml.namespace/],
])('%s is told how it differs from the model', (document, path, reason) => {
  const error = failure(() => bare(Item).decode(document));
  expect(error).toMatchObject({ code: 'unknown-member', path, reason: expect.stringMatching(reason) });
});

test('the namesake of a member is reported under a name of its own', () => {
  const names = [];
  const codec = bare(Item, { unknownMembers: ({ name }) => names.push(name) });
  codec.decode('<Item Name="a"><Id>1</Id><Name xmlns="urn:n" /></Item>');
  expect(names).toEqual(['@Name', '<Id>', '<{urn:n}Name>']);
});

test('a root in another namespace names the option that reads it', () => {
  const namespace = 'http://schemas.datacontract.org/2004/07/App';
  const document = `<Item xmlns="${namespace}"><Name>a</Name></Item>`;
  const dialect = 'data-contract';
  expect(failure(() => bare(Item, { dialect }).decode(document)).reason).toContain(
    `set the option namespace to "${namespace}"`,
  );
  expect(bare(Item, { dialect, namespace }).decode(document)).toEqual({ Name: 'a' });
  expect(failure(() => bare(Item, { root: { namespace: 'urn:r' } }).decode(document)).reason).not.toContain('option');
});
