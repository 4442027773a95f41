import type { Session } from '../bind/session.js';
import { describe, wrongType } from '../errors/wording.js';
import type { EnumNode, ScalarNode } from '../plan/nodes.js';
import { DateTime } from '../values/date-time.js';
import { shortestFloat32 } from '../values/float.js';
import { isBytes, type ScalarName } from '../values/scalars.js';
import type { Holds } from './tree.js';

/** Whether the parser and printer keep this value of this scalar as it is. */
export function isHeld(name: ScalarName, value: unknown, holds: Holds): boolean {
  switch (typeof value) {
    case 'bigint':
      return holds.has('int64');
    case 'number':
      return holds.has('special-floats') || (Number.isFinite(value) && !Object.is(value, -0));
    case 'object':
      return (name === 'bytes' && holds.has('bytes')) || (name === 'date' && holds.has('dates'));
    default:
      return true;
  }
}

export function toPlain(node: ScalarNode | EnumNode, holds: Holds): (value: unknown) => unknown {
  if (node.kind === 'enum') return (value) => node.toName(value);
  const { name, scalar } = node;
  return (value) => {
    if (!isHeld(name, value, holds)) return scalar.format(value);
    return name === 'float32' ? shortestFloat32(value as number) : value;
  };
}

/** Takes the native form or the text, whichever the parser gave. */
export function fromPlain(node: ScalarNode | EnumNode): (plain: unknown, session: Session) => unknown {
  const isNumber = (plain: unknown): boolean => typeof plain === 'number' || typeof plain === 'bigint';
  if (node.kind === 'enum') {
    return (plain) => {
      if (typeof plain === 'string' || isNumber(plain)) return node.fromName(String(plain));
      throw wrongType('the name of an enum value', describe(plain));
    };
  }
  const { name, scalar } = node;
  const takesText = !/^(boolean|u?int(8|16|32))$/.test(name);
  const takesNumber = /^(u?int|float|decimal)/.test(name);
  return (plain, session) => {
    if (typeof plain === 'string' && takesText) return scalar.parse(plain, session);
    if (takesNumber && isNumber(plain)) {
      // Beyond 2^53, the parser has already rounded it.
      const rounded = Number.isInteger(plain) && !Number.isSafeInteger(plain) && !name.startsWith('float');
      if (!rounded) return scalar.parse(Object.is(plain, -0) ? '-0' : String(plain), session);
    }
    if (plain instanceof Date && name.startsWith('date'))
      return scalar.parse(String(DateTime.fromDate(plain)), session);
    if (name === 'bytes' && isBytes(plain)) return new Uint8Array(plain);
    if (name === 'boolean' && typeof plain === 'boolean') return plain;
    throw wrongType(scalar.expected, describe(plain));
  };
}
