import { describe, wrongType } from '../errors/wording.js';
import type { EnumNode, ScalarNode } from '../plan/nodes.js';
import { isDate } from '../runtime/objects.js';
import { DateTime } from '../values/date-time.js';
import { dynamicKindOf, dynamicText } from '../values/dynamic.js';
import { shortestFloat32 } from '../values/float.js';
import { isBytes, type ScalarName } from '../values/scalars.js';
import type { Annotations, Forms, LeafForm, LeafNode, Token } from './forms.js';
import { copyOf, tokenOf } from './tree.js';

type Holds = Forms['holds'];

/** The form of a leaf in this codec.  */
export function leafOf(node: LeafNode, annotations: Annotations, { holds, leaf }: Forms): LeafForm {
  const usual =
    node.kind === 'scalar' ? scalarForm(node, holds) : node.kind === 'enum' ? enumForm(node) : dynamicForm(holds);
  return leaf(node, usual, annotations);
}

function scalarForm(node: ScalarNode, holds: Holds): LeafForm {
  const general = generalForm(node, holds);
  const { name, scalar } = node;
  const { read, write, tokens } = general;
  // The commonest values get functions that are small enough for the engine to inline.
  if (name === 'string' || name === 'boolean')
    return { tokens, write: (value) => value, read: (plain, call) => (scalar.is(plain) ? plain : read(plain, call)) };
  if (name === 'float64') {
    return {
      tokens,
      write: (value, call) => (Number.isFinite(value) && !Object.is(value, -0) ? value : write(value, call)),
      read: (plain, call) => (typeof plain === 'number' ? plain : read(plain, call)),
    };
  }
  if (!/int(8|16|32)/.test(name)) return general;
  return {
    tokens,
    write: (value) => value,
    read: (plain, call) => (scalar.is(plain) ? (plain as number) + 0 : read(plain, call)),
  };
}

/** Writes the native form where the tree holds it, and else text. Reads either. */
function generalForm({ name, scalar }: ScalarNode, holds: Holds): LeafForm {
  const takesText = !/^(boolean|u?int(8|16|32))$/.test(name);
  const takesNumber = /^(u?int|float|decimal)/.test(name);
  return {
    tokens: scalarTokens(name, holds),
    write(value) {
      if (!isHeld(name, value, holds)) return scalar.format(value);
      if (typeof value === 'string') return value;
      return name === 'float32' ? shortestFloat32(value as number) : copyOf(value);
    },
    read(plain, call) {
      if (typeof plain === 'string' && takesText) return scalar.parse(plain, call);
      if (takesNumber && tokenOf(plain) === 'number') {
        // Beyond 2^53, the parser has already rounded it.
        const rounded = Number.isInteger(plain) && !Number.isSafeInteger(plain) && !name.startsWith('float');
        if (!rounded) return scalar.parse(Object.is(plain, -0) ? '-0' : String(plain), call);
      }
      if (isDate(plain) && name.startsWith('date')) return scalar.parse(String(DateTime.fromDate(plain)), call);
      if (name === 'bytes' && isBytes(plain)) return copyOf(plain);
      if (name === 'boolean' && typeof plain === 'boolean') return plain;
      throw wrongType(scalar.expected, describe(plain));
    },
  };
}

function scalarTokens(name: ScalarName, holds: Holds): Token[] {
  if (name === 'boolean') return ['boolean'];
  if (name === 'bytes' && holds.has('bytes')) return ['bytes'];
  if (name === 'date' && holds.has('dates')) return ['date'];
  if (name.startsWith('float')) return holds.has('special-floats') ? ['number'] : ['number', 'string'];
  return /^u?int/.test(name) && (holds.has('int64') || !name.endsWith('64')) ? ['number'] : ['string'];
}

function enumForm(node: EnumNode): LeafForm {
  return {
    tokens: node.open || node.flags ? ['string', 'number'] : ['string'],
    write: (value) => node.toName(value),
    read(plain, call) {
      if (node.integer && tokenOf(plain) === 'number')
        return node.fromInteger(node.integer.scalar.parse(String(plain), call) as number);
      if (typeof plain === 'string' || tokenOf(plain) === 'number') return node.fromName(String(plain));
      throw wrongType('the name of an enum value', describe(plain));
    },
  };
}

/** Integers are numbers where that is exact: many parsers give all of them as bigints, or none. */
function dynamicForm(holds: Holds): LeafForm {
  const isSmall = (value: unknown): boolean => typeof value === 'bigint' && Number.isSafeInteger(Number(value));
  return {
    tokens: ['boolean', 'number', 'string', 'bytes', 'date', 'other'],
    write(value, call) {
      const kind = dynamicKindOf(value) as ScalarName;
      if (isHeld(kind, value, holds)) return copyOf(value);
      return isSmall(value) ? Number(value) : dynamicText(value, kind, call);
    },
    read: (plain) => (isSmall(plain) ? Number(plain) : copyOf(plain)),
  };
}

/** Whether the parser and printer keep this value of this scalar as it is. */
function isHeld(name: ScalarName, value: unknown, holds: Holds): boolean {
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
