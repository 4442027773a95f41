import { defaultLimits } from '@polywire/core';
import { type Call, describe, wrongType } from '@polywire/core/adapter';
import { malformed, MsgpackInput } from '../syntax/input.js';
import { MsgpackOutput } from '../syntax/output.js';
import { type Message, readMessage, writeMessage } from './messages.js';

/** What `withHubProtocol` of `@microsoft/signalr` takes. */
export interface MsgpackHubProtocol {
  readonly name: string;
  readonly version: number;
  readonly transferFormat: number;
  parseMessages(input: ArrayBuffer): { readonly type: number }[];
  writeMessage(message: { readonly type: number }): ArrayBuffer;
}

const BINARY_TRANSFER = 2;
const MOST_LENGTH_BYTES = 5;

const call: Call = { context: {}, limits: defaultLimits, allowLoss: [] };

/**
 * SignalR's MessagePack protocol, with each argument, result and stream item left as the bytes of a document. SignalR's
 * own decodes them, which rounds a `long` and cuts a `DateTime` before a codec sees it.
 */
export function msgpackHubProtocol(): MsgpackHubProtocol {
  return {
    name: 'messagepack',
    version: 2,
    transferFormat: BINARY_TRANSFER,
    parseMessages,
    writeMessage(message) {
      const output = new MsgpackOutput(call);
      writeMessage(output, message);
      return framed(output.finish());
    },
  };
}

function parseMessages(buffer: ArrayBuffer): Message[] {
  if (typeof buffer?.byteLength !== 'number') throw wrongType('the bytes of SignalR messages', describe(buffer));
  const frames = new MsgpackInput(new Uint8Array(buffer), call);
  const messages = [];
  while (frames.at < frames.size) {
    const input = new MsgpackInput(frames.subarray(readLength(frames)), call);
    // Sizes are for the codec of each document to limit. Here, a refusal would end the connection.
    messages.push(input.passOver(() => readMessage(input)));
    input.expectEnd();
  }
  return messages;
}

/** Each message follows its length, which has seven bits to a byte, the lowest first. */
function readLength(input: MsgpackInput): number {
  for (let length = 0, index = 0; index < MOST_LENGTH_BYTES; index++) {
    const byte = input.bytes[input.take(1)]!;
    length += (byte & 0x7f) * 0x80 ** index;
    if (byte < 0x80) return length;
  }
  throw malformed(`The length of a SignalR message has more than ${MOST_LENGTH_BYTES} bytes`);
}

function framed(message: Uint8Array): ArrayBuffer {
  const prefix = [];
  let { length } = message;
  for (; length >= 0x80; length >>>= 7) prefix.push((length & 0x7f) | 0x80);
  prefix.push(length);
  const frame = new Uint8Array(prefix.length + message.length);
  frame.set(prefix);
  frame.set(message, prefix.length);
  return frame.buffer;
}
