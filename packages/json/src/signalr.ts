import { defaultLimits } from '@polywire/core';
import { type Call, describe, setOwn, wrongType } from '@polywire/core/adapter';
import { OPEN_ARRAY, OPEN_OBJECT } from './syntax/codes.js';
import { JsonInput } from './syntax/input.js';
import { eachChild, skip } from './syntax/walk.js';

/** What `withHubProtocol` of `@microsoft/signalr` takes. */
export interface JsonHubProtocol {
  readonly name: string;
  readonly version: number;
  readonly transferFormat: number;
  parseMessages(input: string): { readonly type: number }[];
  writeMessage(message: { readonly type: number }): string;
}

const TEXT_TRANSFER = 1;
const TERMINATOR = '\x1e';

/** Sizes are for the codec of each document to limit. Here, a refusal would end the connection. */
const call: Call = {
  context: {},
  limits: { ...defaultLimits, items: Infinity, numberLength: Infinity },
  allowLoss: [],
};

/**
 * SignalR's JSON protocol, with each argument, result and stream item left as the text of a document. SignalR's own
 * parses them, which rounds a `long` or a `decimal` before a codec sees it.
 */
export function jsonHubProtocol(): JsonHubProtocol {
  return { name: 'json', version: 2, transferFormat: TEXT_TRANSFER, parseMessages, writeMessage };
}

function parseMessages(text: string): { type: number }[] {
  if (typeof text !== 'string') throw wrongType('the text of SignalR messages', describe(text));
  const records = text.split(TERMINATOR);
  const rest = records.pop()!;
  if (rest !== '')
    throw new JsonInput(call, rest, {}).malformed('the record separator that ends a message', rest.length);
  return records.map((record) => whole(record, readMessage));
}

function readMessage(input: JsonInput): { type: number } {
  if (input.peek() !== OPEN_OBJECT) throw input.unexpected('a SignalR message');
  const message: Record<string, unknown> = {};
  eachChild(input, (_, name) => {
    if (name === 'arguments') message[name] = readArguments(input);
    else if (name === 'item' || name === 'result') message[name] = capture(input);
    else setOwn(message, name!, JSON.parse(capture(input)));
  });
  if (typeof message.type !== 'number') throw wrongType('the number of a message type', describe(message.type));
  return message as { type: number };
}

function readArguments(input: JsonInput): string[] {
  if (input.peek() !== OPEN_ARRAY) throw input.unexpected('a list of arguments');
  const documents: string[] = [];
  eachChild(input, () => documents.push(capture(input)));
  return documents;
}

function writeMessage(message: object): string {
  const members = Object.entries(message).flatMap(([name, value]) => {
    if (name === 'arguments') return `"arguments":[${Array.from(value, checked).join()}]`;
    if (name === 'item') return `"item":${checked(value)}`;
    if (value === undefined) return [];
    return `"${name}":${name === 'result' ? checked(value) : JSON.stringify(value)}`;
  });
  return `{${members.join()}}${TERMINATOR}`;
}

/** Anything but one whole value would change the message around it. */
function checked(document: unknown): string {
  if (typeof document !== 'string') throw wrongType('the text that a json codec has encoded', describe(document));
  return whole(document, capture);
}

function whole<T>(text: string, read: (input: JsonInput) => T): T {
  const input = new JsonInput(call, text, {});
  const value = input.passOver(() => read(input));
  input.end();
  return value;
}

function capture(input: JsonInput): string {
  input.peek();
  const { at: start } = input;
  skip(input);
  return input.text.slice(start, input.at);
}
