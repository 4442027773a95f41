import type { Session } from '../call/session.js';
import { PolywireError } from '../errors/error.js';
import { within } from '../errors/path.js';
import { describe, wrongType } from '../errors/wording.js';
import { keyIdentityOf } from '../plan/duplicates.js';
import type { Conversion, EnumNode, ScalarNode } from '../plan/nodes.js';
import { encoderOf } from '../plan/stored.js';
import { isMap } from '../runtime/objects.js';

/** A `Map` whose keys are tuples of these parts, as a list of pairs. The `Map` cannot tell that two keys are equal. */
export function pairsConversion(parts: readonly (ScalarNode | EnumNode)[]): Conversion {
  const identities = parts.map((part) => {
    const [encode, identityOf = (stored: unknown) => stored] = [encoderOf(part), keyIdentityOf(part)];
    return (value: unknown, session: Session) => String(identityOf(encode(value, session)));
  });

  function distinct(pairs: [unknown, unknown][], session: Session): [unknown, unknown][] {
    const seen = new Set<string>();
    try {
      for (const [key] of pairs) {
        if (!Array.isArray(key)) throw wrongType('a tuple as a key', describe(key));
        const identity = JSON.stringify(identities.map((identify, i) => identify(key[i], session)));
        if (seen.has(identity)) throw new PolywireError('duplicate-member', 'The map has two equal keys');
        seen.add(identity);
      }
    } catch (error) {
      throw within(error, seen.size);
    }
    return pairs;
  }

  return {
    is: isMap,
    decode: (pairs, session) => new Map(distinct(pairs as [unknown, unknown][], session)),
    encode(map, session) {
      if (!isMap(map)) throw wrongType('a map', describe(map));
      return distinct([...map], session);
    },
  };
}
