import {
  type CodecOptions,
  define,
  migration,
  type ModelOptions,
  override,
  type Override,
  t,
  type TypeLike,
} from '@polywire/core';
import type { Kit } from '../kit.js';
import { below, type Draw, oneIn, pick, times } from './draw.js';
import { type RandomType, TypeDrawer } from './types.js';

/** A random model with a value of it. */
export interface RandomCase {
  readonly root: TypeLike;
  readonly value: unknown;
  readonly options: CodecOptions;
  /** Make a codec write the data as the version before the migrations. */
  readonly previousVersion: Override[];
  /** Make a codec see fewer members. */
  readonly fewerMembers: Override[];
  readonly description: string;
}

type Instance = Record<string, unknown>;

interface RandomField extends RandomType {
  readonly key: string;
  readonly spec: { readonly type: TypeLike; readonly id: number };
}

interface RandomClass {
  readonly name: string;
  readonly type: new () => Instance;
  /** The root first, and the class itself last. */
  readonly chain: RandomClass[];
  readonly abstract: boolean;
  readonly frozen: boolean;
  readonly implements: boolean;
  readonly versioned: boolean;
  fields: RandomField[];
}

export function randomCase(draw: Draw, { cannot }: Kit): RandomCase {
  const references = !cannot.includes('references') && oneIn(draw, 3);
  // A cycle cannot pass through a constructor, so a model has either cycles or frozen classes.
  const cyclic = references && oneIn(draw, 2);
  const classes = drawClasses(draw, !cyclic);
  const token = t.interface<object>('IThing');
  const made: Instance[] = [];

  function instanceOf(candidates: RandomClass[], room: number): Instance {
    const earlier = made.filter((object) => candidates.some(({ type }) => object.constructor === type));
    if (references && earlier.length > 0 && oneIn(draw, 2)) return pick(draw, earlier);
    const { type, chain, frozen } = pick(draw, candidates);
    const object = new type();
    if (cyclic) made.push(object);
    for (const field of chain.flatMap(({ fields }) => fields)) object[field.key] = field.value(room - 1);
    if (!cyclic) made.push(object);
    return frozen ? Object.freeze(object) : object;
  }

  function objectType(name: string, type: TypeLike, includes: (level: RandomClass) => boolean): RandomType {
    const candidates = classes.filter(({ abstract, chain }) => !abstract && chain.some(includes));
    return { name, type, value: (room) => instanceOf(candidates, room) };
  }

  const objects = classes.map((declared) => objectType(declared.name, declared.type, (level) => level === declared));
  objects.push(objectType('IThing', token, (level) => level.implements));
  const types = new TypeDrawer(draw, cannot, objects);
  classes.forEach((drawn, index) => {
    drawn.fields = times(below(draw, 4) + 1, (i) => drawField(draw, types, `m${index}_${i}`, i + 1));
    defineClass(drawn, index, token);
  });

  const root = pick(draw, objects);
  const options = { references, omitDefaults: oneIn(draw, 2) };
  const lastKey = ({ fields }: RandomClass): string => fields.at(-1)!.key;
  return {
    root: root.type,
    value: root.value(3),
    options,
    previousVersion: classes
      .filter(({ versioned }) => versioned)
      .map((drawn) =>
        override(drawn.type, { version: undefined, migrations: undefined, fields: { [lastKey(drawn)]: OLD } }),
      ),
    fewerMembers: classes.map((drawn) => override(drawn.type, { fields: { [lastKey(drawn)]: false } })),
    description: [`root ${root.name} ${JSON.stringify(options)}`, ...classes.map(describeClass)].join('\n'),
  };
}

/** What a versioned class's last member was in version 1. */
const OLD = { name: 'old', id: 9 };

function drawClasses(draw: Draw, mayFreeze: boolean): RandomClass[] {
  const classes: RandomClass[] = [];
  const count = 2 + below(draw, 4);
  const bases = times(count, (i) => (i === 0 || oneIn(draw, 4) ? undefined : below(draw, i)));
  bases.forEach((baseIndex, i) => {
    const base = baseIndex === undefined ? undefined : classes[baseIndex]!;
    const name = `Class${i}`;
    const type = (base ? class extends base.type {} : class {}) as new () => Instance;
    Object.defineProperty(type, 'name', { value: name });
    const drawn: RandomClass = {
      name,
      type,
      chain: [...(base?.chain ?? [])],
      abstract: bases.includes(i) && oneIn(draw, 2),
      frozen: mayFreeze && oneIn(draw, 4),
      implements: base === undefined && (i === 0 || oneIn(draw, 2)),
      versioned: oneIn(draw, 4) && !base?.chain.some(({ versioned }) => versioned),
      fields: [],
    };
    drawn.chain.push(drawn);
    classes.push(drawn);
  });
  return classes;
}

function drawField(draw: Draw, types: TypeDrawer, key: string, id: number): RandomField {
  if (oneIn(draw, 8)) {
    const scalar = types.scalar();
    const usual = scalar.value(0);
    const copy = (): unknown => (Array.isArray(usual) ? [...usual] : usual);
    const spec = { type: scalar.type, id, default: copy };
    return {
      ...scalar,
      key,
      spec,
      name: `${scalar.name} = ${String(usual)}`,
      value: () => (oneIn(draw, 2) ? copy() : scalar.value(0)),
    };
  }
  if (oneIn(draw, 10) && id === 1) {
    const inner = types.member();
    const spec = { type: t.struct({ inner: { type: inner.type, id: 1 } }), id: 20, flatten: `${key}_` };
    return {
      key,
      spec,
      type: spec.type,
      name: `flatten(${inner.name})`,
      value: (room) => ({ inner: inner.value(room) }),
    };
  }
  const member = types.member();
  return { ...member, key, spec: { type: member.type, id } };
}

function defineClass(drawn: RandomClass, index: number, token: TypeLike): void {
  const { type, fields, abstract, frozen, versioned } = drawn;
  const specs = Object.fromEntries(fields.map(({ key, spec }) => [key, spec]));
  const last = fields.at(-1)!;
  const stored = t.struct({ ...specs, [last.key]: { ...last.spec, ...OLD } });
  const options: ModelOptions<Instance> = {
    id: 40 + index,
    abstract,
    implements: drawn.implements ? [token as ReturnType<typeof t.interface>] : [],
    ...(frozen && { create: (members: Instance) => Object.freeze(Object.assign(new type(), members)) }),
    ...(versioned && { version: 2, migrations: { 1: migration(stored, (old) => old) } }),
  };
  define(type, { ...options, fields: specs });
}

function describeClass({ name, chain, fields, ...traits }: RandomClass): string {
  const marks = (['abstract', 'frozen', 'implements', 'versioned'] as const).filter((trait) => traits[trait]);
  const base = chain.length > 1 ? ` extends ${chain.at(-2)!.name}` : '';
  return `${name}${base} [${marks.join(' ')}] { ${fields.map((field) => `${field.key}: ${field.name}`).join('; ')} }`;
}
