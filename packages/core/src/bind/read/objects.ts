import type { Input } from '../../call/session.js';
import { ambiguitiesOf, byMemberTag, memberOf, memberTagOf } from '../../choice/discriminators.js';
import { byShape, onlyChoice } from '../../choice/untagged.js';
import { PolywireError } from '../../errors/error.js';
import { within } from '../../errors/path.js';
import { choices } from '../../errors/wording.js';
import { allLayouts } from '../../plan/layouts.js';
import type { Hierarchy, Layout } from '../../plan/nodes.js';
import { loopTable } from '../code/tiers.js';
import type { LayoutReader } from '../contract.js';
import { peekMembers, peekShape } from './look-ahead.js';
import { unknownSubtype } from './tables.js';
import { unknownPolicyOf } from './unknown.js';
import { type Finders, versioned } from './versions.js';

export interface ObjectReaderOptions {
  /** The format tags every subtype whatever the model's discriminator says, so nothing is deduced from members. */
  readonly alwaysTagged?: boolean;
  /** @deprecated Use `alwaysTagged`. */
  readonly alwaysMarked?: boolean;
}

/**
 * Creates the reader for the objects of a hierarchy. `describe` is called once per layout, including old versions. Pass
 * the reader the layout that the object's tag names. Without one, core chooses the layout or throws.
 */
export function objectReader<I extends Input, State>(
  hierarchy: Hierarchy,
  describe: (layout: Layout) => LayoutReader<I, State>,
  options: ObjectReaderOptions = {},
): (input: I, layout?: Layout) => object {
  const layouts = allLayouts(hierarchy);
  const described = new Map<Layout, LayoutReader<I>>();
  const finders: Finders<I> = (layout) => {
    if (!described.has(layout)) described.set(layout, describe(layout) as LayoutReader<I>);
    return described.get(layout)!;
  };
  const readers = loopTable(hierarchy, (layout) => versioned(layout, finders));
  const { own, asDeclared, declared, discriminator, plan } = hierarchy;
  const { alwaysTagged = options.alwaysMarked } = options;
  for (const ambiguity of ambiguitiesOf(hierarchy, alwaysTagged)) plan.fault(`${declared.name}: ${ambiguity}`);

  if (asDeclared && declared.abstract) {
    return () => {
      throw new PolywireError(
        'unknown-subtype',
        `${declared.name} is abstract, so a value written as that type cannot be decoded`,
      );
    };
  }
  if (own !== undefined && layouts.length === 1 && discriminator.by !== 'member' && !hierarchy.lazy) return readers[0]!;
  const choose = alwaysTagged ? onlyChoice(hierarchy, own) : untaggedChooser(hierarchy, finders);
  return (input, layout) => readers[(layout ?? choose(input)).index]!(input);
}

function untaggedChooser<I extends Input>(hierarchy: Hierarchy, finders: Finders<I>): (input: I) => Layout {
  const { discriminator, layouts, own } = hierarchy;
  if (discriminator.by === 'member') return byMember(hierarchy, discriminator.name, finders);
  if (discriminator.by === 'mark') return onlyChoice(hierarchy, own);
  if (layouts.length <= 1) return onlyChoice(hierarchy, layouts[0]);
  return byShape(
    hierarchy,
    (input: I, layout) => peekShape(input, finders(layout)),
    (layout) => unknownPolicyOf(layout, finders(layout).unknownMembers),
  );
}

function byMember<I extends Input>(hierarchy: Hierarchy, name: string, finders: Finders<I>): (input: I) => Layout {
  const { layouts, own } = hierarchy;
  const find = byMemberTag(hierarchy, name);
  const tags = layouts.map((layout) => memberTagOf(layout, name));
  const missing = onlyChoice(hierarchy, own);
  // Where each type declares the member as its own literal, only that type's reader accepts its value.
  const distinct = [...new Map(layouts.map((layout) => [memberOf(layout, name)!.node.key, layout])).values()];

  // A format may keep the member in another place in each type, as XML does by their namespaces.
  const candidates = [...new Set([...distinct, ...layouts])];

  return (input) => {
    const start = input.mark();
    let isMissing = true;
    for (const layout of candidates) {
      try {
        const [tag] = peekMembers(input, finders(layout), [memberOf(layout, name)!]);
        if (tag !== undefined) return find(tag) ?? unknownSubtype(hierarchy, input, String(tag), tags);
      } catch (error) {
        if (distinct.length === 1 || !(error instanceof PolywireError) || error.code !== 'invalid-value') throw error;
        input.reset(start);
        isMissing = false;
      }
    }
    if (isMissing) return missing();
    if (hierarchy.fallback) return unknownSubtype(hierarchy, input, `with another ${name}`, tags);
    throw within(new PolywireError('unknown-subtype', `Expected one of ${choices(tags)}`), name);
  };
}
