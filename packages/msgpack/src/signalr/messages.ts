import { describe, invalidValue, scalars, setOwn, wrongType } from '@polywire/core/adapter';
import { FALSE, NIL, TRUE } from '../syntax/codes.js';
import { malformed, MsgpackInput } from '../syntax/input.js';
import type { MsgpackOutput } from '../syntax/output.js';
import { capture, skip } from '../syntax/skip.js';

/** A message as SignalR's client has it. In MessagePack it is an array: its type, and then the parts of that type. */
export interface Message {
  readonly type: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly invocationId?: string;
  readonly target?: string;
  readonly arguments?: readonly unknown[];
  readonly streamIds?: readonly string[];
  readonly item?: unknown;
  readonly result?: unknown;
  readonly error?: string;
  readonly allowReconnect?: boolean;
  readonly sequenceId?: number;
}

interface Part {
  read(input: MsgpackInput): unknown;
  write(output: MsgpackOutput, value: never): void;
}

const text: Part = {
  read: (input) => (input.nil() ? undefined : input.string('a string')),
  write: (output, value?: string) => (value === undefined ? output.byte(NIL) : output.string(value)),
};

const document: Part = {
  read: capture,
  write(output, value: unknown) {
    if (!scalars.bytes.is(value)) throw wrongType('the bytes that a msgpack codec has encoded', describe(value));
    // Anything but one whole value would change the message around it.
    const input = new MsgpackInput(value as Uint8Array, output);
    input.passOver(() => skip(input));
    input.expectEnd();
    output.raw(input.bytes);
  },
};

const listOf = (item: Part): Part => ({
  read: (input) => Array.from({ length: input.arrayLength('a list') }, () => item.read(input)),
  write(output, values: readonly never[] = []) {
    output.arrayHeader(values.length);
    for (const value of values) item.write(output, value);
  },
});

const PARTS = {
  headers: {
    read(input) {
      const headers = {};
      for (let left = input.mapLength('headers'); left > 0; left--)
        setOwn(headers, input.string('the name of a header'), input.string('the value of a header'));
      return headers;
    },
    write(output, headers: Message['headers'] = {}) {
      output.mapHeader(Object.keys(headers).length);
      for (const part of Object.entries(headers).flat()) output.string(part);
    },
  },
  invocationId: text,
  target: text,
  arguments: listOf(document),
  streamIds: listOf(text),
  item: document,
  result: document,
  error: text,
  allowReconnect: {
    read: (input) => input.boolean('a boolean'),
    write: (output, value?: boolean) => output.byte(value ? TRUE : FALSE),
  },
  sequenceId: {
    read: (input) => Number(input.integer('a sequence number')),
    write: (output, value: number) => output.bigInteger(BigInt(value)),
  },
} satisfies Record<string, Part>;

type Name = keyof typeof PARTS;

const INVOCATION: readonly Name[] = ['headers', 'invocationId', 'target', 'arguments', 'streamIds'];
const COMPLETION = 3;

const LAYOUTS: Readonly<Record<number, readonly Name[]>> = {
  1: INVOCATION,
  2: ['headers', 'invocationId', 'item'],
  [COMPLETION]: ['headers', 'invocationId'],
  4: INVOCATION, // of a stream
  5: ['headers', 'invocationId'], // cancellation
  6: [], // ping
  7: ['error', 'allowReconnect'], // close
  8: ['sequenceId'], // acknowledgement
  9: ['sequenceId'], // where a resumed connection goes on
};

/** Older servers end a message before these. */
const OPTIONAL: readonly Name[] = ['streamIds', 'allowReconnect'];

/** A completion goes on with one of these numbers, and what it announces. */
const [FAILED, VOID, RETURNED] = [1, 2, 3];

/** Later versions of the protocol may add types and parts. Those are skipped, as the protocol asks. */
export function readMessage(input: MsgpackInput): Message {
  let left = input.arrayLength('a SignalR message');
  function next(name: string): MsgpackInput {
    if (left-- === 0) throw malformed(`The SignalR message ends before its ${name}`);
    return input;
  }
  const type = Number(next('type').integer('the number of a message type'));
  const parts: Partial<Record<Name, unknown>> = {};
  const read = (name: Name): unknown => (parts[name] = PARTS[name].read(next(name)));

  for (const name of LAYOUTS[type] ?? []) if (left > 0 || !OPTIONAL.includes(name)) read(name);
  if (type === COMPLETION) {
    const outcome = next('outcome').integer('the kind of outcome');
    if (outcome === FAILED) read('error');
    else if (outcome === RETURNED) read('result');
    else if (outcome !== VOID) throw invalidValue('1, 2 or 3 as the kind of outcome', String(outcome));
  }
  for (; left > 0; left--) skip(input);
  return { type, ...parts } as Message;
}

export function writeMessage(output: MsgpackOutput, message: Message): void {
  const { type, error, result } = message;
  const names = LAYOUTS[type];
  if (names === undefined) throw invalidValue('the type of a SignalR message', describe(type));
  const outcome = type !== COMPLETION ? undefined : error ? FAILED : result === undefined ? VOID : RETURNED;
  const write = (name: Name): void => PARTS[name].write(output, message[name] as never);

  output.arrayHeader(1 + names.length + (outcome === undefined ? 0 : outcome === VOID ? 1 : 2));
  output.integer(type);
  names.forEach(write);
  if (outcome === undefined) return;
  output.integer(outcome);
  if (outcome !== VOID) write(outcome === FAILED ? 'error' : 'result');
}
