import type { Draft, Feature } from '../draft/draft.js';
import { ObjectType } from '../draft/object-type.js';
import { list, type Member } from '../draft/shape.js';
import { quote } from '../draft/source.js';
import { memberTrait } from './define.js';
import { HOSTILE_NAMES } from './scalars.js';

/** Changes the last member, unless that is flattened or filled, which rules most options out, or has one of the `rivals`. */
export function valueTrait(name: string, change: (member: Member, draft: Draft) => void, ...rivals: string[]): Feature {
  const suits = ({ settings }: Member): boolean => !['flatten', 'fill', ...rivals].some((option) => option in settings);
  return { name, build: (draft) => change(draft.last(suits), draft) };
}

/** Half of the member's values are then the default. */
function giveDefault(member: Member, draft: Draft): void {
  const { shape, value = shape.value } = member;
  const usual = draft.constant({ ...shape, value });
  member.settings.default = `() => (${usual})`;
  member.value = (sampler) => (!sampler.full && sampler.dice.oneIn(2) ? usual : value(sampler));
}

function flatten(draft: Draft): void {
  const inner = new ObjectType(draft, draft.dice.pick(['class', 'struct'] as const), draft.takeMembers());
  inner.flattened = true;
  const { settings } = draft.add(inner.declare().shape());
  settings.flatten = draft.dice.pick(['true', quote(`f${settings.id}_`)]);
  settings.id = draft.dice.pick(['0', '1000']);
}

function fill(draft: Draft): void {
  const member = draft.add(list(draft.take()));
  member.settings.fill = 'true';
  member.initializer = draft.constant(member.shape);
  // The object keeps its own list, so nothing else can hold that one.
  member.value = (sampler) => `[${sampler.several(() => member.shape.item!.value(sampler)).join(', ')}]`;
}

/** A computed member that shows the value of another. */
export function mirrorOf({ key, property = key, shape }: Member, draft: Draft): Member {
  const mirror = { ...draft.member(shape), optional: true };
  const get = `(owner) => (Object.hasOwn(owner, ${quote(property)}) ? owner[${quote(property)}] : undefined)`;
  Object.assign(mirror.settings, { computed: 'true', get });
  return mirror;
}

/** It is added when the object is declared, since later features may still rename the member. */
function computed(member: Member, draft: Draft): void {
  const { id } = member.settings;
  draft.traits.unshift(({ members }) => {
    const source = members.find(({ settings }) => settings.id === id);
    if (source) members.splice(draft.dice.pick([0, members.length]), 0, mirrorOf(source, draft));
  });
  member.needed = true;
}

export const memberFeatures: Feature[] = [
  valueTrait('optional', (member) => (member.optional = true)),
  valueTrait('required', ({ settings }) => (settings.required = 'true'), 'when', 'omitDefault'),
  valueTrait('default', giveDefault),
  valueTrait(
    'omitted default',
    (member, draft) => {
      giveDefault(member, draft);
      member.settings.omitDefault = 'true';
    },
    'required',
  ),
  valueTrait('initializer', (member, draft) => (member.initializer = draft.constant(member.shape))),
  valueTrait(
    'condition',
    (member) => {
      member.optional = true;
      member.settings.when = member.settings.readWhen = '() => true';
    },
    'required',
  ),
  valueTrait('computed', computed),
  valueTrait('alias', ({ settings }) => (settings.aliases = `["old${settings.id}", "M${settings.id}"]`)),
  valueTrait('hostile wire name', ({ settings }, { dice }) => (settings.name = quote(dice.pick(HOSTILE_NAMES)))),
  memberTrait(
    'hostile key',
    (member, draft) => (member.key = draft.dice.pick(HOSTILE_NAMES.filter((key) => !draft.hasKey(key)))),
  ),
  memberTrait('accessors', (member) => {
    const property = (member.property = `_${member.key}`);
    member.settings.get = `(owner) => owner[${quote(property)}]`;
    member.settings.set = `(owner, value) => void (owner[${quote(property)}] = value)`;
  }),
  memberTrait('member check', ({ settings }) => (settings.check = '() => true')),
  memberTrait('same type twice', ({ shape }, draft) => draft.add(shape)),
  { name: 'flattened', build: flatten },
  { name: 'filled', build: fill },
];
