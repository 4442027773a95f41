import { type Call, Output } from '../call/session.js';
import type { Member } from '../plan/nodes.js';
import { encoderOf } from '../plan/stored.js';

// For formats that describe a model in a schema language.

/** One file of an exported schema. */
export interface SchemaFile {
  /** The name under which the other files import this one. */
  readonly name: string;
  readonly text: string;
}

class NoOutput extends Output {}

/** Returns a member's default as it is serialized, or `undefined` if it has no constant default. */
export function storedDefaultOf(member: Member, call: Call): unknown {
  const declared = member.property.options.default;
  // What a function makes may differ each time.
  if (declared === undefined || typeof declared === 'function') return undefined;
  try {
    return encoderOf(member.node)(declared, new NoOutput(call));
  } catch {
    // A converter may need the context of a call.
    return undefined;
  }
}
