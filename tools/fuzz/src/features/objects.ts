import type { Draft, Feature } from '../draft/draft.js';
import { fieldsOf, type ObjectType } from '../draft/object-type.js';
import { int32, type Member } from '../draft/shape.js';
import { objectOf, quote } from '../draft/source.js';
import { also, objectTrait } from './define.js';
import { mirrorOf } from './members.js';
import { HOSTILE_NAMES } from './scalars.js';

function freeze(object: ObjectType): void {
  if (object.kind === 'struct' || object.settings.abstract) return;
  object.frozen = true;
  object.lastSteps.push(() => {
    const members = objectOf(object.stored.map(({ key, property = key }) => [property, `members[${quote(key)}]`]));
    object.settings.create = `(members) => Object.freeze(make(new ${object.name}(), ${members}))`;
  });
}

function versionMember(object: ObjectType, draft: Draft): void {
  const id = draft.nextId();
  Object.assign(object.settings, { version: '2', 'versionMember.id': String(id), 'versionMember.name': `"v${id}"` });
}

/** Version 1 stored one member under another name and id, and an earlier program writes it so. */
function migrate(object: ObjectType, draft: Draft): void {
  const moved = draft.member(int32);
  const old = { name: quote(`old${moved.key}`), id: String(draft.nextId()) };
  object.members.push(moved);
  object.settings.version = '2';
  object.lastSteps.push(() => {
    const asBefore = ({ key, shape, optional, settings }: Member): Member => {
      const { get: _get, set: _set, fill: _fill, ...stored } = settings;
      return { key, shape, optional, settings: key === moved.key ? { ...stored, ...old } : stored };
    };
    const change = `{ version: undefined, migrations: undefined, fields: { ${moved.key}: { name: ${old.name}, id: ${old.id} } } }`;
    object.settings['migrations.1'] = `migration(t.struct(${fieldsOf(object.members.map(asBefore))}), (old) => old)`;
    draft.route.earlier.push(`override(${object.name}, ${change})`);
  });
}

/** A program that lacks one of the members passes the document on. */
function keepMember(object: ObjectType, draft: Draft): void {
  if (object.plain || object.late || (draft.route.relayOptions.unknownMembers && draft.dice.oneIn(2))) return;
  const candidates = object.members.filter(
    ({ needed, settings }) => !needed && !settings.computed && !settings.flatten,
  );
  if (object.asDeclared || (object.flattened && draft.hasAsDeclared) || draft.hasWildcard) return;
  if (candidates.length === 0) object.members.push((candidates[0] = draft.member(int32)));
  const { key } = draft.dice.pick(candidates);
  draft.route.relay.push(`override(${object.name}, { fields: ${objectOf([[key, 'false']])} })`);
  draft.route.relayOptions.unknownMembers = '"keep"';
}

/** An earlier program wrote one more member, which shows the value of another. */
function ignoreMember(object: ObjectType, draft: Draft): void {
  // An untagged object that has only unknown members is refused, so the source must be written too.
  const source = object.members.find(
    ({ settings }) => !settings.computed && !settings.flatten && !settings.omitDefault,
  );
  if (source === undefined || draft.hasWildcard || object.plain || object.flattened || object.late) return;
  const extra = { ...mirrorOf(source, draft), key: `z${draft.nextId()}` };
  // Last by name too, since a reference cannot lead into what was skipped.
  object.members.push(extra);
  object.settings.unknownMembers = '"ignore"';
  draft.route.main.push(`override(${object.name}, { fields: { ${extra.key}: false } })`);
}

/** A flattened class and the path to a streamed list cannot have a version, nor can a late class have overrides. */
function versioned(name: string, change: (object: ObjectType, draft: Draft) => void): Feature {
  return objectTrait(
    name,
    (object, draft) => object.plain || object.flattened || object.late || change(object, draft),
    'version',
  );
}

export const objectFeatures: Feature[] = [
  objectTrait('factory', freeze),
  objectTrait('hooks', ({ settings }) =>
    Object.assign(settings, { beforeWrite: '() => {}', afterRead: '() => {}', check: '() => true' }),
  ),
  objectTrait('statics', ({ body }, { dice }) =>
    body.push(`static ${dice.pick(['kind = "list"', 'type = 1', 'options = null', 'fields = 1'])};`),
  ),
  objectTrait(
    'hostile type name',
    ({ settings }, { dice }) => dice.oneIn(2) && (settings.name = quote(dice.pick(HOSTILE_NAMES))),
  ),
  versioned('version', ({ settings }) => (settings.version = '3')),
  versioned('version member', versionMember),
  versioned('migration', migrate),
  objectTrait('kept members', keepMember, 'unknown members'),
  objectTrait('ignored members', ignoreMember, 'unknown members'),
  ...also(
    [objectTrait('references on a class', ({ settings, kind }) => kind === 'class' && (settings.references = 'true'))],
    (draft) => {
      draft.keepsIdentity = true;
      if (!draft.options.references) draft.sharing = 'marked classes';
    },
  ),
];
