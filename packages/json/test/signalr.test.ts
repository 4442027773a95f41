import { PolywireError } from '@polywire/core';
import { jsonHubProtocol } from '@polywire/json/signalr';
import { expect, test } from 'vitest';

const protocol = jsonHubProtocol();

test.each([
  [
    '{"type":1,"target":"Find","arguments":[9007199254740993,{"a":[1.50]},"\\u001e"],"streamIds":["1"]}',
    { type: 1, target: 'Find', arguments: ['9007199254740993', '{"a":[1.50]}', '"\\u001e"'], streamIds: ['1'] },
  ],
  ['{"type":2,"invocationId":"7","item":0.10}', { type: 2, invocationId: '7', item: '0.10' }],
  ['{"type":3,"invocationId":"7","result":null}', { type: 3, invocationId: '7', result: 'null' }],
  ['{"type":3,"invocationId":"7","error":"No"}', { type: 3, invocationId: '7', error: 'No' }],
  ['{"type":3,"invocationId":"7"}', { type: 3, invocationId: '7', result: undefined }],
  ['{"type":7,"headers":{"a":"b"},"allowReconnect":true}', { type: 7, headers: { a: 'b' }, allowReconnect: true }],
  ['{"type":8,"sequenceId":5}', { type: 8, sequenceId: 5 }],
])('%s is read and written', (text, message) => {
  expect(protocol.parseMessages(`${text}\x1e`)).toEqual([message]);
  expect(protocol.writeMessage(message)).toBe(`${text}\x1e`);
});

test('one transfer may hold no message or several, with white space', () => {
  expect(protocol.parseMessages('')).toEqual([]);
  expect(protocol.parseMessages('{"type":6}\x1e{ "arguments": [ 1 , [ ] ], "type": 1 }\x1e')).toEqual([
    { type: 6 },
    { type: 1, arguments: ['1', '[ ]'] },
  ]);
});

test('the limits of a document are left to its codec', () => {
  const item = `${'['.repeat(600)}${'9'.repeat(2000)}${']'.repeat(600)}`;
  expect(protocol.parseMessages(`{"type":2,"item":${item}}\x1e`)).toEqual([{ type: 2, item }]);
});

test('__proto__ is a plain member', () => {
  const [message] = protocol.parseMessages('{"type":3,"__proto__":{"error":"x"}}\x1e');
  expect(message.error).toBeUndefined();
});

test.each([
  ['{"type":6}', 'the record separator'],
  ['[]\x1e', 'a SignalR message'],
  ['{}\x1e', 'the number of a message type'],
  ['{"type":1,"arguments":{}}\x1e', 'a list of arguments'],
  ['{"type":2,"item":[1}\x1e', '"," or "]"'],
  [new ArrayBuffer(1), 'the text of SignalR messages'],
])('%j is refused', (text, expected) => {
  expect(() => protocol.parseMessages(text)).toThrow(`Expected ${expected}`);
  expect(() => protocol.parseMessages(text)).toThrow(PolywireError);
});

test.each([[7], [undefined], [{}], [''], ['room'], ['1,2'], ['1]}\x1e{"type":7']])(
  'the argument or item %j, which is no document, is refused',
  (value) => {
    expect(() => protocol.writeMessage({ type: 1, target: 'Go', arguments: [value] })).toThrow(PolywireError);
    expect(() => protocol.writeMessage({ type: 2, invocationId: '7', item: value })).toThrow(PolywireError);
  },
);
