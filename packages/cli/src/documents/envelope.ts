import type { CodecOptions, TypeLike } from '@polywire/core';
import { choices, unknownPolicyOf } from '@polywire/core/adapter';
import { usageFailure } from '../errors/failure.js';
import { nodeOf } from '../model/nodes.js';

/** A framing has no place for what stands around the list. This refuses a model in which something can. */
export function checkNothingAroundList(type: TypeLike, options: CodecOptions): void {
  for (let node = nodeOf(type, options); node?.kind === 'object';) {
    const layout = node.hierarchy.layouts[0]!;
    const names = layout.members.map(({ name }) => name);
    if (unknownPolicyOf(layout) === 'keep') names.push('kept unknown members');
    if (names.length > 1) {
      throw usageFailure(
        `${layout.type.name} holds ${choices(names)}, but a framing stores only the items of the list. ` +
          'To drop the rest, pass --items-only',
      );
    }
    node = layout.members[0]?.node;
  }
}
