import type { Draft, Feature } from '../draft/draft.js';
import { ObjectType } from '../draft/object-type.js';
import { int32, type Member, scalar, text } from '../draft/shape.js';
import { objectOf, quote, type Settings, type Source } from '../draft/source.js';
import { ensureSubtypes } from './hierarchies.js';
import { HOSTILE_NAMES } from './scalars.js';

type Base = ObjectType | Settings;

function discriminator(
  name: string,
  mark: (draft: Draft, base: Base, subtypes: readonly ObjectType[]) => Source,
): Feature {
  return {
    name: `discriminator: ${name}`,
    group: 'discriminator',
    prepare(draft) {
      draft.discriminator = (base, subtypes) => {
        (base instanceof ObjectType ? base.settings : base).discriminator = mark(draft, base, subtypes);
      };
    },
    finish: ensureSubtypes,
  };
}

interface TagMember {
  readonly member: Member;
  /** Gives a subtype its tag. */
  hold(subtype: ObjectType, tag: Source): void;
}

/** The discriminator is a member, of the base class or else of each alternative. */
function byMember(
  name: string,
  make: (draft: Draft, key: string) => TagMember,
  tagOf = (i: number): Source => quote(`tag${i}`),
): Feature {
  return discriminator(name, (draft, base, subtypes) => {
    const key = `k${draft.nextId()}`;
    const { member, hold } = make(draft, key);
    // For the stand-in of an unknown subtype.
    if (base instanceof ObjectType && base.settings.abstract) hold(base, tagOf(subtypes.length));
    for (const owner of base instanceof ObjectType ? [base] : subtypes) {
      owner.members.splice(draft.dice.below(owner.members.length + 1), 0, {
        ...member,
        needed: true,
        settings: { ...member.settings },
      });
    }
    subtypes.forEach((subtype, i) => hold(subtype, (subtype.settings.tag = tagOf(i))));
    return quote(key);
  });
}

const stored = (member: Member): TagMember => ({ member, hold: ({ fixed }, tag) => void fixed.set(member.key, tag) });

function computed(draft: Draft, key: string): TagMember {
  const member = { ...draft.member(text), key };
  member.settings.computed = 'true';
  return {
    member,
    hold(subtype, tag) {
      if (subtype.kind === 'class') subtype.body.push(`get ${key}() { return ${tag}; }`);
      else subtype.members.find((each) => each.key === key)!.settings.get = `() => ${tag}`;
    },
  };
}

function flattened(draft: Draft, key: string): TagMember {
  const inner = new ObjectType(draft, 'struct', [{ ...draft.member(text), key }]);
  inner.plain = inner.flattened = true;
  const member = draft.member(inner.declare().shape());
  Object.assign(member.settings, { flatten: 'true', id: '0' });
  return { member, hold: ({ fixed }, tag) => void fixed.set(member.key, objectOf([[key, tag]])) };
}

export const discriminatorFeatures: Feature[] = [
  discriminator('name', (draft) => quote(`k${draft.nextId()}`)),
  discriminator('hostile name', ({ dice }) => quote(dice.pick(HOSTILE_NAMES))),
  discriminator('wrapper', () => '{ style: "wrapper" }'),
  discriminator('pair', () => '{ style: "pair" }'),
  discriminator('integer tags', (draft, _, subtypes) => {
    subtypes.forEach(({ settings }, i) => (settings.tag = String(i)));
    return draft.dice.pick(['"$type"', '"tag"', '{ style: "wrapper" }', '{ style: "pair" }']);
  }),
  discriminator('none', (draft, _, subtypes) => {
    for (const { members } of subtypes) members.push({ ...draft.member(int32), needed: true });
    return 'false';
  }),
  byMember('member', (draft, key) => stored({ ...draft.member(text), key })),
  byMember(
    'enum member',
    (draft, key) =>
      stored({ ...draft.member(scalar(draft.name(`t.enum({ A: 0, B: 1, C: 2, D: 3 }, { name: "${key}" })`))), key }),
    String,
  ),
  byMember('computed member', computed),
  byMember('flattened member', flattened),
];
