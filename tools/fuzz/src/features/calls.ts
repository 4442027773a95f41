// The options that every codec takes, and the ways to call one.
import type { Draft, Feature } from '../draft/draft.js';
import { ObjectType } from '../draft/object-type.js';
import { MOST_ITEMS } from '../draft/sampler.js';
import { int32, list, nullable, scalar, type Shape, text } from '../draft/shape.js';
import { actingOn, also, onObjects, option, switches } from './define.js';
import { onSubtypes } from './hierarchies.js';
import { scalars } from './scalars.js';

/** The root gets a member that the document holds and the target does not, and one the other way round. */
function into(draft: Draft): void {
  const members = draft.takeMembers();
  const spare = draft.dice.pick([
    { ...nullable(text), value: () => '"kept"' },
    { ...list(int32), value: () => '[1]' },
    scalar('t.int32', '5'),
  ]);
  const root = new ObjectType(draft, draft.dice.pick(['class', 'struct'] as const), members);
  root.lastSteps.push(() => (root.frozen = false));
  const lacking = { ...draft.member(spare), key: 'spare' };
  members.push({ ...draft.member(scalar('t.int32', '1')), key: 'stamp' }, lacking);
  // After the members that other traits add, since an array by ids can lack only its end.
  draft.traits.push((object) => object === root && (lacking.settings.id = String(draft.nextId())));
  draft.add(root.declare().shape());
  draft.route.into = true;
}

/** With a framing, each item is a document of its own. */
function items(item: Shape, framed: boolean): Shape {
  return list(framed ? { ...item, value: (sampler) => sampler.apart(() => item.value(sampler)) } : item);
}

export function stream(name: string, framing?: string): Feature {
  return {
    name,
    group: 'call',
    finish(draft) {
      draft.add(items(draft.take(), framing !== undefined));
      draft.route.stream = { framing };
    },
  };
}

export const streamFeatures: Feature[] = [
  stream('stream'),
  {
    name: 'stream inside an object',
    group: 'call',
    finish(draft) {
      const streamed = { ...draft.member(list(draft.take())), key: 'items' };
      const root = new ObjectType(draft, 'struct', [draft.member(text), streamed, draft.member(list(int32))]);
      root.plain = true;
      draft.add(root.declare().shape());
      draft.route.stream = { at: 'items' };
    },
  },
];

export const callFeatures: Feature[] = [
  ...onObjects(option('generateCode', 'true', 'false')),
  ...onObjects(switches('omitDefaults', 'ignoreCase')),
  ...also(onObjects(switches('references')), (draft) => Object.assign(draft, { sharing: 'all', keepsIdentity: true })),
  ...onObjects(option('naming', "'PascalCase'", "'snake_case'")),
  ...actingOn(option('allowLoss', "['float32-precision']"), scalars.float32),
  ...onObjects(option('missingMembers', "'error'")),
  ...onObjects(option('unknownMembers', "'ignore'", "'keep'")),
  ...onSubtypes(option('unknownSubtypes', "'fallback'", "'keep'")),
  ...onObjects(option('limits.depth', '3', '6')),
  // No drawn value is past these two, and some are right at them.
  ...option('limits.items', String(MOST_ITEMS)),
  ...option('limits.numberLength', '30'),
  { name: 'limits.size', prepare: ({ route }) => void (route.exactSize = true) },
  { name: 'shared values', prepare: (draft) => void (draft.keepsIdentity || (draft.sharing = 'all')) },
  { name: 'proxy', prepare: ({ route }) => void (route.proxy = true) },
  { name: 'into', group: 'call', finish: into },
];
