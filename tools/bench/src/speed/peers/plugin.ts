import { plainFormat } from '@polywire/core/adapter';
import { type Contender, relay, type Subject } from '../contender.js';

/** The simplest format that a user can write. */
export const plainJson = plainFormat({
  name: 'plain-json',
  mediaType: 'application/json',
  data: 'text',
  parse: (text) => JSON.parse(text),
  print: (value) => JSON.stringify(value),
});

export function pluginPeers({ type, value }: Subject): Contender[] {
  return [relay('JSON.parse, JSON.stringify', { encode: JSON.stringify, decode: JSON.parse }, plainJson(type), value)];
}
