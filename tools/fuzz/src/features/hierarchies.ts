import type { Draft, Feature } from '../draft/draft.js';
import { ObjectType } from '../draft/object-type.js';
import type { Sampler } from '../draft/sampler.js';
import { int32, list, type Member, nullable, type Shape, text } from '../draft/shape.js';
import { optionsOf, quote, type Settings, type Source } from '../draft/source.js';
import { tuple } from './collections.js';
import { also, type, wrapper } from './define.js';
import { anyScalar } from './scalars.js';
import { union } from './unions.js';

function oneOf(draft: Draft, type: Source, classes: readonly ObjectType[]): Shape {
  draft.hasSubtypes = true;
  return { type, kind: 'subtypes', value: (sampler) => sampler.branch(classes).shape().value(sampler) };
}

interface Family {
  readonly base: ObjectType;
  /** The first has all the members. */
  readonly subtypes: readonly ObjectType[];
}

/** A base with two children and a grandchild, among which the draft's members are dealt out. */
export function family(draft: Draft, change: (family: Family) => void = () => {}, abstract = true): Shape {
  const levels: Member[][] = [[], [], []];
  for (const member of draft.takeMembers()) draft.dice.pick(levels).push(member);
  const base = new ObjectType(draft, 'class', levels[0]!);
  if (abstract) base.settings.abstract = 'true';
  const child = new ObjectType(draft, 'class', levels[1]!, base);
  const subtypes = [new ObjectType(draft, 'class', levels[2]!, child), child, new ObjectType(draft, 'class', [], base)];
  const concrete = abstract ? subtypes : [...subtypes, base];
  draft.discriminator?.(base, concrete);
  change({ base, subtypes });
  for (const each of [base, ...subtypes.toReversed()]) each.declare();
  return oneOf(draft, base.name, concrete);
}

export function ensureSubtypes(draft: Draft): void {
  if (!draft.hasSubtypes) draft.add(family(draft));
}

/** The same options, in a model that has subtypes. */
export const onSubtypes = (options: readonly Feature[]): Feature[] =>
  options.map((feature) => ({ ...feature, finish: ensureSubtypes }));

function implementations(draft: Draft): Shape {
  const classes = [draft.takeMembers(), []].map((members) => new ObjectType(draft, 'class', members));
  const settings: Settings = {};
  draft.discriminator?.(settings, classes);
  const token = draft.name(`t.interface("I${draft.nextId()}", ${optionsOf(settings)})`);
  for (const each of classes) each.settings.implements = `[${token}]`;
  const child = new ObjectType(draft, 'class', [draft.member(int32)], classes[1]);
  const all = [...classes, ...(draft.discriminator ? [] : [child])];
  for (const each of all) each.declare();
  return oneOf(draft, token, all);
}

/** A generic class, as a function from its argument to a type. */
function generic(draft: Draft): { base: ObjectType; of(argument: Shape, subtype?: ObjectType): Shape } {
  let current: Shape;
  const parameter: Shape = { type: 't.param(0)', kind: 'other', value: (sampler) => current.value(sampler) };
  const use = draft.dice.pick([parameter, parameter, list(parameter), nullable(parameter)]);
  // Its lists have another type for each argument, and so cannot be shared.
  const value = use.kind === 'list' ? (sampler: Sampler): Source => `[${current.value(sampler)}]` : use.value;
  const base = new ObjectType(draft, 'class', [draft.member({ ...use, value })]).declare();
  function of(argument: Shape, subtype?: ObjectType): Shape {
    const shape = subtype?.shape() ?? base.shape(`t.generic(${base.name}, ${argument.type})`);
    return { ...shape, value: (sampler) => ((current = argument), shape.value(sampler)) };
  }
  return { base, of };
}

function genericSubtype(argument: Shape, draft: Draft): Shape {
  const { base, of } = generic(draft);
  const subtype = new ObjectType(draft, 'class', [], base);
  subtype.settings.baseArguments = `[${argument.type}]`;
  const shapes = [of(argument, subtype.declare()), of(argument)];
  return { type: shapes[1]!.type, kind: 'subtypes', value: (sampler) => sampler.branch(shapes).value(sampler) };
}

/** One generic class with two arguments that differ only far inside. */
function alikeGenerics(argument: Shape, draft: Draft): Shape {
  const { of } = generic(draft);
  const pair = draft.dice.pick([
    () => [argument, anyScalar(draft)],
    () => [argument, nullable(argument)],
    () => [list(argument), list(nullable(argument))],
    () => [list(argument), list(argument, 'stack')],
  ])();
  const shapes = pair.map((each) => of(each));
  return draft.dice.oneIn(3) ? union(draft, shapes, { ids: '[1, 2]' }) : tuple(draft.dice.shuffle(shapes));
}

function recursive(draft: Draft): Shape {
  const node = new ObjectType(draft, draft.dice.pick(['class', 'struct'] as const), draft.takeMembers());
  const self: Shape = { ...node.shape(), type: `t.lazy(() => ${node.name})` };
  const [link, end] = draft.dice.pick([
    [nullable(self), 'null'],
    [list(self), '[]'],
    [union(draft, [self, text]), '""'],
  ] as const);
  node.members.push({ ...draft.member(link), value: (sampler) => (sampler.room-- > 0 ? link.value(sampler) : end) });
  return node.declare().shape();
}

/** As deep as the default limit allows, give or take what lies around it. */
function deep(inner: Shape, draft: Draft): Shape {
  const name = `Deep${draft.nextId()}`;
  const [link, wrap, end] = draft.dice.pick([
    ['t.nullable', 'next', 'null'],
    ['t.list', '[next]', '[]'],
  ]);
  const fields = `next: { type: ${link}(${name}), id: 1 }, end: { type: t.optional(${inner.type}), id: 2 }`;
  draft.statements.push(`class ${name} {}`, `define(${name}, { id: ${draft.nextId()}, fields: { ${fields} } });`);
  return {
    type: name,
    kind: 'object',
    value(sampler) {
      const levels = sampler.room-- > 1 && !sampler.full && sampler.dice.oneIn(3) ? 490 : 1;
      const last = `make(new ${name}(), { next: ${end}, end: ${inner.value(sampler)} })`;
      return `Array(${levels}).fill().reduce((next) => make(new ${name}(), { next: ${wrap} }), ${last})`;
    },
  };
}

function listedSubtype(draft: Draft, { subtypes: [first] }: Family): void {
  first!.settings.known = 'false';
  draft.options.knownTypes = `[${first!.name}]`;
}

function keptSubtype({ route }: Draft, { subtypes: [first, , sibling] }: Family): void {
  route.relay.push(...[first!, sibling!].map(({ name }) => `override(${name}, { known: false })`));
  route.relayOptions.unknownSubtypes = quote('keep');
}

function asDeclared(draft: Draft): Shape {
  const declared = new ObjectType(draft, 'class', draft.takeMembers());
  declared.asDeclared = true;
  return declared.declare().shape(`t.asDeclared(${declared.name})`);
}

export const hierarchyFeatures: Feature[] = [
  type('class', (draft) => draft.object(draft.takeMembers(), 'class')),
  type('struct', (draft) => draft.object(draft.takeMembers(), 'struct')),
  ...also([type('as declared', asDeclared)], (draft) => (draft.hasAsDeclared = true)),
  type('abstract base', (draft) => family(draft)),
  type('concrete base', (draft) => family(draft, undefined, false)),
  type('late subtype', (draft) => family(draft, ({ subtypes }) => (subtypes[0]!.late = true))),
  type('listed subtype', (draft) => family(draft, (made) => listedSubtype(draft, made))),
  type('kept subtype', (draft) => family(draft, (made) => keptSubtype(draft, made))),
  type('interface', implementations),
  type('recursive', recursive),
  wrapper('deep', deep),
  wrapper('generic', (argument, draft) => generic(draft).of(argument)),
  wrapper('generic subtype', genericSubtype),
  wrapper('alike generics', alikeGenerics),
];
