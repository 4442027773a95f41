import type { Draft, Feature } from '../draft/draft.js';
import { ObjectType } from '../draft/object-type.js';
import { int32, list, type Member, nullable, scalar, type Shape, text } from '../draft/shape.js';
import { arrayOf, optionsOf, quote, type Settings } from '../draft/source.js';
import { map, record, set, tuple } from './collections.js';
import { type, wrapper } from './define.js';
import { anyScalar, scalars } from './scalars.js';

/** The first branch holds the rest of the model. It is declared at any position. */
export function union(draft: Draft, given: readonly Shape[], settings: Settings = {}): Shape {
  // A branch that can be null is refused, so as a rule it gets a list around it.
  const branches = given.map((branch) => (branch.nullable && !draft.dice.oneIn(5) ? list(branch) : branch));
  const types = arrayOf(draft.dice.shuffle(branches).map((branch) => branch.type));
  return {
    type: draft.name(`t.union(${types}, ${optionsOf(settings)})`),
    kind: 'other',
    nullable: branches.some((branch) => branch.nullable),
    value: (sampler) => sampler.branch(branches).value(sampler),
  };
}

/** Marked as the case's discriminator says, or else as `settings` do. */
function unionOfObjects(draft: Draft, objects: readonly ObjectType[], settings: Settings = {}): Shape {
  draft.hasSubtypes = true;
  draft.discriminator?.(settings, objects);
  for (const object of objects) object.branded = object.kind === 'struct';
  const shapes = objects.map((object) => object.declare().shape());
  return { ...union(draft, shapes, settings), kind: 'subtypes' };
}

const copyOf = (members: readonly Member[]): Member[] =>
  members.map((member) => ({ ...member, settings: { ...member.settings } }));

/** Two structs with the same members, but for one that tells them apart more or less well. */
function alikeStructs(draft: Draft): Shape {
  const common = draft.takeMembers();
  const extra = draft.member(int32);
  const variant = (changes: Partial<Member>): Member[] => copyOf([{ ...extra, ...changes }]);
  const differences = draft.dice.pick([
    [[], []],
    [[], variant({})],
    [[], variant({ optional: true })],
    [variant({}), variant({ shape: text })],
    [variant({}), variant({ shape: scalars.float64() })],
    [variant({ shape: nullable(int32) }), variant({ shape: nullable(text) })],
    [variant({ shape: list(int32) }), variant({ shape: list(text) })],
  ]);
  const structs = draft.dice
    .shuffle(differences)
    .map((own) => new ObjectType(draft, 'struct', [...copyOf(common), ...own]));
  return unionOfObjects(draft, structs, { discriminator: '"type"' });
}

function literalUnion(draft: Draft): Shape {
  const key = `k${draft.nextId()}`;
  const structs = [draft.takeMembers(), []].map((members, i) => {
    const tag = quote(`tag${i}`);
    return new ObjectType(draft, 'struct', [
      ...members,
      { ...draft.member(scalar(`t.literal(${tag})`, tag)), key, needed: true },
    ]);
  });
  return unionOfObjects(draft, structs);
}

function alikeCollections(item: Shape, draft: Draft): Shape {
  const other = anyScalar(draft);
  const own = [
    list(item),
    list(item, 'stack'),
    set(item),
    tuple([item]),
    tuple([item, other]),
    map(text, item),
    record(item),
  ];
  const others = [
    list(other),
    list(nullable(other)),
    list(list(other)),
    map(int32, other),
    record(other),
    scalars.bytes(),
  ];
  const [first, ...rest] = draft.dice.shuffle(own);
  const branches = [first!, ...draft.dice.shuffle([...rest, ...others]).slice(0, 2)];
  const shape = union(draft, branches);
  if (!branches.some(({ type }) => type.startsWith('t.tuple'))) return shape;
  // A list may be written as the tuple, which has no identity.
  return { ...shape, value: (sampler) => sampler.apart(() => shape.value(sampler)) };
}

function nestedUnion(inner: Shape, draft: Draft): Shape {
  const other = (): Shape => (draft.dice.oneIn(2) ? anyScalar(draft) : draft.object([draft.member(int32)]));
  const settings = (): Settings => (draft.dice.oneIn(4) ? { discriminator: quote(`k${draft.nextId()}`) } : {});
  const [near, far] = draft.dice.oneIn(2) ? [inner, other()] : [other(), inner];
  const nested = union(draft, [near, other()], settings());
  const branch = draft.dice.oneIn(4) ? nullable(nested) : nested;
  return union(draft, near === inner ? [branch, far] : [far, branch], settings());
}

/** Two different types of one name, side by side. */
function sameNames(draft: Draft): Shape {
  const kind = draft.dice.pick(['class', 'struct'] as const);
  const name = quote(`Twin${draft.nextId()}`);
  const twins = [draft.takeMembers(), [draft.member(text)]].map((members) => {
    const twin = new ObjectType(draft, kind, members);
    twin.settings.name = name;
    return list(twin.declare().shape());
  });
  return draft.dice.oneIn(2) ? tuple(twins) : union(draft, twins);
}

export const unionFeatures: Feature[] = [
  type('union of objects', (draft) => {
    const kinds = ['class', 'struct'] as const;
    const members = [draft.takeMembers(), [draft.member(int32)]];
    return unionOfObjects(
      draft,
      members.map((own) => new ObjectType(draft, draft.dice.pick(kinds), own)),
    );
  }),
  type('union by literal', literalUnion),
  type('alike structs', alikeStructs),
  type('same names', sameNames),
  wrapper('alike scalars', (inner, draft) => union(draft, [inner, anyScalar(draft), anyScalar(draft)])),
  wrapper('alike collections', alikeCollections),
  wrapper('nested union', nestedUnion),
];
