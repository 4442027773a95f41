import { t } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { msgpackHubProtocol } from '@polywire/msgpack/signalr';
import { expect, test } from 'vitest';
import { bytes, failureOf, hex } from './support.js';

const protocol = msgpackHubProtocol();
const frame = (notation) => Uint8Array.of(bytes(notation).length, ...bytes(notation));
const parse = (data) => protocol.parseMessages(data.buffer);
const LONG = 'cf 00 20 00 00 00 00 00 01';
const call = { headers: {}, invocationId: '7' };

test.each([
  [
    `96 01 80 '7' 'Find' 92 ${LONG} c0 90`,
    { ...call, type: 1, target: 'Find', arguments: [bytes(LONG), bytes('c0')], streamIds: [] },
  ],
  [
    "96 01 81 'a' 'b' c0 'Go' 90 91 '1'",
    { type: 1, headers: { a: 'b' }, target: 'Go', arguments: [], streamIds: ['1'] },
  ],
  ["94 02 80 '7' 81 'a' 01", { ...call, type: 2, item: bytes("81 'a' 01") }],
  ["95 03 80 '7' 01 'No'", { ...call, type: 3, error: 'No' }],
  ["94 03 80 '7' 02", { ...call, type: 3 }],
  ["95 03 80 '7' 03 c0", { ...call, type: 3, result: bytes('c0') }],
  ["96 04 80 '7' 'List' 90 90", { ...call, type: 4, target: 'List', arguments: [], streamIds: [] }],
  ["93 05 80 '7'", { ...call, type: 5 }],
  ['91 06', { type: 6 }],
  ["93 07 'Bye' c3", { type: 7, error: 'Bye', allowReconnect: true }],
  ['92 08 cf 00 00 00 01 00 00 00 00', { type: 8, sequenceId: 2 ** 32 }],
  ['92 09 05', { type: 9, sequenceId: 5 }],
])('%s is read and written', (notation, message) => {
  expect(parse(frame(notation))).toEqual([message]);
  expect(hex(protocol.writeMessage(message))).toBe(hex(frame(notation)));
});

test('what the client leaves out of a message is written as empty', () => {
  const message = { type: 1, target: 'Go', arguments: [] };
  expect(hex(protocol.writeMessage(message))).toBe(hex(frame("96 01 80 c0 'Go' 90 90")));
});

test('messages of earlier and later versions are read', () => {
  const frames = ["95 01 80 c0 'Go' 90", '92 07 c0', "92 06 'more'", '92 63 91 01'].flatMap((one) => [...frame(one)]);
  expect(parse(Uint8Array.from(frames))).toEqual([
    { type: 1, headers: {}, target: 'Go', arguments: [] },
    { type: 7 },
    { type: 6 },
    { type: 99 },
  ]);
});

test('a long message has a length of several bytes', () => {
  const item = msgpack(t.bytes).encode(new Uint8Array(20_000));
  const written = new Uint8Array(protocol.writeMessage({ ...call, type: 2, item }));
  expect(hex(written.subarray(0, 4))).toBe('a89c0194');
  expect(parse(written)[0].item).toEqual(item);
});

test.each([
  [bytes('05 91 06'), 'cut off'],
  [bytes('80'), 'cut off'],
  [bytes('80 80 80 80 80 00'), 'more than 5 bytes'],
  [frame('90'), 'ends before its type'],
  [frame("93 02 80 '7' 01"), 'ends before its item'],
  [frame("94 03 80 '7' 04"), 'the kind of outcome'],
  [frame('91 06 00'), 'Expected the end'],
  [frame('80'), 'Expected a SignalR message'],
])('the bad frame %# is refused', (data, reason) => {
  expect(failureOf(() => parse(data)).message).toContain(reason);
});

test.each([
  ['room', 'the bytes that a msgpack codec has encoded'],
  [undefined, 'the bytes that a msgpack codec has encoded'],
  [bytes(''), 'cut off'],
  [bytes('01 02'), 'Expected the end'],
])('the argument %o, which is no document, is refused', (argument, reason) => {
  const message = { type: 1, target: 'Go', arguments: [argument] };
  expect(failureOf(() => protocol.writeMessage(message)).message).toContain(reason);
  expect(hex(protocol.writeMessage({ type: 6 }))).toBe('029106');
});
