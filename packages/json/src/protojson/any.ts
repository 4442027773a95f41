import { type CallOptions, PolywireError } from '@polywire/core';
import {
  type Call,
  compileModel,
  decoding,
  detached,
  encoding,
  type Hierarchy,
  limitExceeded,
  type Node,
  quote,
  unknownPart,
} from '@polywire/core/adapter';
import { CLOSE_OBJECT, OPEN_OBJECT } from '../syntax/codes.js';
import { quoted } from '../syntax/strings.js';
import { eachChild, findMember, skip } from '../syntax/walk.js';
import { described, type Packing, wellKnownNameOf } from './descriptors.js';
import type { Form, ProtoJsonInput, ProtoJsonOutput, Unpacking } from './form.js';
import { unrounded } from './numbers.js';
import { unicode } from './strings.js';
import { wholeMessage } from './whole-message.js';

/** A message that an `Any` holds, with its JSON. */
interface Held extends Form, Pick<Packing, 'codec'> {
  /** Its JSON is its own, and stands under `value`. The fields of any other stand beside `@type`. */
  readonly isWhole: boolean;
  readonly isEmptyMessage: boolean;
}

/** `google.protobuf.Any`: the JSON of the message that it holds, with `@type`. */
export function anyForm(hierarchy: Hierarchy, compile: (root: Node) => Form): Form {
  const find = heldTable(hierarchy, compile);
  /** Most messages have the URL of the one before. */
  let last: { readonly url: string; readonly head: string; readonly held: () => Held } | undefined;
  const typeOf = (url: string): NonNullable<typeof last> =>
    url === last?.url
      ? last
      : (last = { held: find(url), url: detached(url), head: detached(`"@type":${quoted(url)}`) });

  function read(input: ProtoJsonInput): unknown[] {
    if (input.peek() !== OPEN_OBJECT) throw input.unexpected('an Any');
    const url = findMember(input, '@type', () => unicode(input.string('the URL of a type')));
    if (url === undefined) {
      input.open(OPEN_OBJECT, 'an Any');
      if (input.more(CLOSE_OBJECT, true)) throw new PolywireError('missing-member', 'The Any lacks @type');
      return ['', new Uint8Array()];
    }
    const held = typeOf(url).held();
    input.anyDepth++;
    input.peek();
    input.heldAt = input.at;
    const value = held.isWhole ? readWhole(input, held, hierarchy) : held.read(input);
    input.anyDepth--;
    return [url, counted(input, held.codec.encode(value, callOf(input)))];
  }

  function write(output: ProtoJsonOutput, values: unknown[]): void {
    const [url, bytes] = values as [string, Uint8Array];
    if (url === '' && bytes.length === 0) return output.raw('{}');
    const type = typeOf(url);
    const held = type.held();
    const value = held.codec.decode(counted(output, bytes), callOf(output));
    const isWrapped = held.isWhole && !held.isEmptyMessage;
    if (isWrapped) output.raw(`{${type.head},"value":`);
    else output.head = type.head;
    output.anyDepth++;
    held.write(output, value);
    output.anyDepth--;
    if (isWrapped) output.byte(CLOSE_OBJECT);
  }

  return wholeMessage(hierarchy, read, write);
}

/** Finds a type by the last part of a URL, among those that the model and the codec know. Each is compiled once. */
function heldTable({ declared, plan }: Hierarchy, compile: (root: Node) => Form): (url: string) => () => Held {
  const find = described(declared).holds?.(plan.options);
  const compiled = new Map<string, () => Held>();

  const build = ({ type, codec }: Packing): (() => Held) =>
    compileModel(type, plan.options, plan.wire, (root) => {
      const { read, write } = compile(root);
      const name = wellKnownNameOf(root) ?? '';
      const isWhole = root.kind !== 'object' || ['Any', 'FieldMask', 'Empty'].includes(name);
      return {
        codec,
        isWhole,
        isEmptyMessage: name === 'Empty',
        read: decoding(root, read),
        write: encoding(unrounded(root), write),
      };
    });

  return (url) => {
    const name = url.slice(url.lastIndexOf('/') + 1);
    if (!compiled.has(name) || name === url) {
      const packing = name === url ? undefined : find?.(name);
      if (packing === undefined) {
        const remedy =
          name === url ? 'It needs a slash before the name' : 'Add its .proto file, or list it in knownTypes';
        throw new PolywireError('unknown-subtype', `The URL ${quote(url)} names no known message. ${remedy}`);
      }
      compiled.set(name, build(packing));
    }
    return compiled.get(name)!;
  };
}

/** Writers disagree on whether an `Empty` has a `value`. */
function readWhole(input: ProtoJsonInput, held: Held, { plan }: Hierarchy): unknown {
  const seen = new Set<string>();
  let value: unknown;
  if (held.isEmptyMessage && !findMember(input, 'value', () => true)) return held.read(input);
  eachChild(input, (_, name) => {
    if (name !== '@type' && name !== 'value') unknownPart(input, plan, name!, 'The Any');
    else if (seen.has(name)) throw new PolywireError('duplicate-member', `${name} occurs twice`);
    else seen.add(name);
    if (name === 'value') value = held.read(input);
    else skip(input);
  });
  if (value === undefined) throw new PolywireError('missing-member', 'The Any lacks its value');
  return value;
}

/** The bytes of an `Any` are copied once for each one around it, so a small document could ask for much. */
function counted(call: Unpacking & (ProtoJsonInput | ProtoJsonOutput), bytes: Uint8Array): Uint8Array {
  if (call.anyDepth > 0 && (call.copied += bytes.length) > call.limits.expandedSize) {
    throw limitExceeded(call.limits, 'expandedSize');
  }
  return bytes;
}

/** Nothing for the usual call, whose options then need no check. */
function callOf({ context, allowLoss }: Call): CallOptions | undefined {
  return allowLoss.length > 0 || Object.keys(context).length > 0 ? { context, allowLoss } : undefined;
}
