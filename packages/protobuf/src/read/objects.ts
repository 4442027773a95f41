import {
  END,
  type Hierarchy,
  identify,
  type Layout,
  type LayoutReader,
  type MemberReader,
  type ObjectNode,
  objectReader,
  readReference,
  UNKNOWN,
  unknownPolicyOf,
  wrongType,
} from '@polywire/core/adapter';
import { levelKeyOf, messagesOf, usualPolicyOf } from '../mapping/messages.js';
import { SENTINEL } from '../mapping/numbers.js';
import type { LevelMessage } from '../mapping/shapes.js';
import type { ProtobufInput } from '../syntax/input.js';
import type { KeptField } from '../syntax/kept.js';
import { describeWireType, ID, REFERENCE } from '../syntax/types.js';
import { expectedFields } from './expected.js';
import { fieldReader } from './fields.js';
import { withItems } from './message-set.js';
import { withOneofs } from './oneofs.js';
import { fitsOf, withStrays } from './strays.js';
import { subtypeReader } from './subtypes.js';
import type { Reader, ValueReaders } from './values.js';

/** In place of a member's index: the include of the next level, which has been read already. */
const INCLUDE = -3;

export function hierarchyReader(hierarchy: Hierarchy, values: ValueReaders): Reader {
  const messages = messagesOf(hierarchy);
  const describe = (layout: Layout): LayoutReader<ProtobufInput> => {
    const chain = messages.of(layout);
    const unknownMembers = usualPolicyOf(layout);
    const plain = { ...layoutReader(chain, values), unknownMembers };
    // Where unknown fields are refused, the member's own reader words the error better.
    const sifts = chain.some(({ conformant }) => conformant) && unknownPolicyOf(layout, unknownMembers) !== 'error';
    const fits = sifts ? fitsOf(chain, values) : undefined;
    const reader = fits ? withStrays(plain, chain, fits) : plain;
    const set = chain.find(({ level }) => level?.options.protobuf?.messageSet);
    return withOneofs(set ? withItems(reader, set, values) : reader, chain, fits);
  };
  const read = objectReader(hierarchy, describe, { alwaysTagged: true });
  return subtypeReader(hierarchy, messages, read);
}

export function identified(node: ObjectNode, read: Reader): Reader {
  return (input) => {
    const sentinel = input.ownSentinel();
    if (sentinel === REFERENCE) return readReference(input, node, `${input.operand}`);
    return sentinel === ID ? identify(input, node, `${input.operand}`)(read(input)) : read(input);
  };
}

/** Its state is the innermost level that the data has. */
function layoutReader(chain: readonly LevelMessage[], values: ValueReaders): LayoutReader<ProtobufInput, number> {
  const members: MemberReader<ProtobufInput, number>[] = [];
  const indexes = chain.map((message, level) => {
    // Sparse, where the numbers are large.
    const byNumber: number[] = [];
    for (const { member, field } of message.members) {
      const { read, absent } = fieldReader(field, values);
      byNumber[field.number] = member.index;
      members[member.index] = {
        repeats: true,
        read,
        // The writer of a level that is not there left out no zeros: it never knew these members.
        absent: absent && ((_input, innermost) => (level <= innermost ? absent() : undefined)),
      };
    }
    const inner = chain[level + 1];
    if (inner !== undefined) byNumber[inner.include] = INCLUDE;
    return byNumber;
  });

  function next(input: ProtobufInput): number {
    while (input.hasField()) {
      const number = input.nextField();
      const index = indexes[input.level]![number] ?? UNKNOWN;
      if (index >= 0) return index;
      if (index === INCLUDE) input.skip();
      else if (number !== SENTINEL) return UNKNOWN;
      else if (input.wireType !== ID) throw wrongType('an object', describeWireType(input.wireType));
    }
    return END;
  }

  const levelKeys = chain.map((_, depth) => levelKeyOf(chain, depth));
  return {
    members,
    expected: expectedFields(chain, members, values),
    open: (input) => input.level,
    next,
    unknownName: (input) => `${input.number}`,
    skip: (input) => input.skip('unknown'),
    capture(input, previous): KeptField {
      const { number, fieldStart } = input;
      input.skip('unknown');
      const bytes = input.data.slice(fieldStart, input.at);
      return { level: levelKeys[input.level], number, leading: previous < 0, bytes };
    },
  };
}
