import type { Call } from '@polywire/core/adapter';
import { OPEN_ARRAY, OPEN_OBJECT } from './codes.js';
import { JsonInput } from './input.js';
import { quoted } from './strings.js';
import { eachChild, skip } from './walk.js';

/** The next value without its comments and white space, or laid out with `indent`. Scalars keep their spelling. */
export function copy(input: JsonInput, indent = '', margin = indent && '\n'): string {
  const code = input.peek();
  if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) {
    const start = input.at;
    skip(input);
    return input.text.slice(start, input.at);
  }
  const inner = margin + indent;
  let body = '';
  eachChild(input, (_, name) => {
    const label = name === undefined ? '' : keyAsWritten(input, name) + (indent ? ': ' : ':');
    body += (body && ',') + inner + label + copy(input, indent, inner);
  });
  if (body) body += margin;
  return code === OPEN_OBJECT ? `{${body}}` : `[${body}]`;
}

/** An escape can tell a map's key from metadata, so it must stay. */
function keyAsWritten({ text, token, at }: JsonInput, name: string): string {
  return text[at - 2] === '"' ? text.slice(token, at - 1) : quoted(name);
}

/** Laying out the finished text keeps all thought of white space out of the writers. */
export function indented(text: string, indent: string, { context, allowLoss, limits }: Call): string {
  const unlimited = { ...limits, depth: Infinity, items: Infinity, numberLength: Infinity };
  const input = new JsonInput({ context, allowLoss, limits: unlimited }, text, { bareNonFinite: true });
  const laidOut = copy(input, indent);
  input.release();
  return laidOut;
}
