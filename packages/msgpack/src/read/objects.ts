import {
  type Hierarchy,
  invalidValue,
  type Layout,
  type Node,
  objectReader,
  subtypeTable,
  type SubtypeTable,
  unknownSubtype,
  wrongType,
} from '@polywire/core/adapter';
import { isKeyed, keyOf } from '../mapping/keys.js';
import { REFERENCE_KEYS } from '../mapping/references.js';
import { entryNameOf, isTypeless, type Tag, tagOf, type TagStyle, tagStyleOf, unversioned } from '../mapping/tags.js';
import { TYPELESS } from '../syntax/codes.js';
import { malformed, type MsgpackInput } from '../syntax/input.js';
import { skip } from '../syntax/skip.js';
import { layoutReader, type Reader } from './members.js';

type ReadObject = (input: MsgpackInput, layout?: Layout) => object;

/** Reads an object with whatever tags its subtype. */
export function hierarchyReader(hierarchy: Hierarchy, readerOf: (node: Node) => Reader): Reader {
  const { discriminator, own, declared, layouts } = hierarchy;
  const alwaysTagged = isTypeless(hierarchy);
  const read: ReadObject = objectReader(hierarchy, (layout) => layoutReader(layout, readerOf), { alwaysTagged });
  if (alwaysTagged) return typelessReader(hierarchy, read);
  if (discriminator.by === 'member') {
    checkTellingMember(hierarchy, discriminator.name);
    return (input) => read(input);
  }
  if (discriminator.by === 'mark' && discriminator.style !== 'member') {
    return enclosedReader(hierarchy, discriminator.style, read);
  }
  if (discriminator.by === 'shape' && !layouts.some(isKeyed)) return (input) => read(input);
  if (own !== undefined && isKeyed(own)) {
    const wrapped = enclosedReader(hierarchy, 'wrapper', read);
    return (input) => (input.peek() === 'map' ? wrapped(input) : read(input, own));
  }

  const paired = enclosedReader(hierarchy, 'pair', read);
  const hasSubtypes = own === undefined || layouts.length > 1 || hierarchy.fallback !== undefined;
  const entryName = entryNameOf(hierarchy);
  const readMap = entryName === undefined ? read : entryReader(hierarchy, entryName, read);
  return (input) => {
    const family = input.peek();
    if (family === 'map') return readMap(input);
    if (family !== 'array') throw input.mismatch(`an object of type ${declared.name}`);
    if (hasSubtypes || isTaggedMap(input)) return paired(input);
    throw wrongType(
      `an object of type ${declared.name} as a map`,
      'an array. To read it, give the fields msgpack keys',
    );
  };
}

/** Whether the array is `[type, map]`, as it is where a base class was declared. */
function isTaggedMap(input: MsgpackInput): boolean {
  const start = input.mark();
  const isPair = input.arrayLength('an array') === 2;
  if (isPair) skip(input);
  const holdsMap = isPair && input.peek() === 'map';
  input.reset(start);
  return holdsMap;
}

function enclosedReader(hierarchy: Hierarchy, style: 'pair' | 'wrapper', read: ReadObject): Reader {
  const table = tableOf(hierarchy, style);
  const { own, declared, fallback } = hierarchy;
  const bare = own === undefined || tagStyleOf(own) !== 'none' ? '' : isKeyed(own) ? 'an array or ' : 'a map or ';
  const enclosure = style === 'pair' ? '[type, object]' : '{ type: object }';
  const expected = `an object of type ${declared.name}, as ${bare}${enclosure}`;
  const content = `an array in ${enclosure}`;
  return (input) => {
    if (style === 'pair') {
      input.array(2, expected);
    } else {
      const length = input.mapLength(expected);
      if (length !== 1) throw wrongType(expected, `a map of ${length} entries`);
    }
    const layout = table.resolve(input, readTag(input));
    // Written back in another style, an unknown subtype would lose its tag.
    if (layout === fallback && tagStyleOf(layout, input.peek() === 'array') !== style) throw input.mismatch(content);
    return read(input, layout);
  };
}

function entryReader(hierarchy: Hierarchy, name: string, read: ReadObject): Reader {
  if (REFERENCE_KEYS.includes(name) && hierarchy.layouts.some(({ references }) => references)) {
    hierarchy.plan.fault(`${hierarchy.declared.name}: with references, the discriminator cannot be ${name}`);
  }
  const table = tableOf(hierarchy, 'entry');
  return (input) => {
    const start = input.mark();
    let layout: Layout | undefined;
    for (let left = input.mapLength('a map', Infinity); left > 0 && layout === undefined; left--) {
      if (input.string('the name of a member') === name) layout = table.resolve(input, readTag(input));
      else input.passOver(() => skip(input));
    }
    input.reset(start);
    return read(input, layout);
  };
}

function typelessReader(hierarchy: Hierarchy, read: ReadObject): Reader {
  const { declared, layouts, own } = hierarchy;
  const table = subtypeTable(hierarchy, (type) => [unversioned(String(tagOf(type, 'typeless', hierarchy)))]);
  const known = layouts.map(({ type }) => tagOf(type, 'typeless', hierarchy));
  const expected = `an object of type ${declared.name} with its .NET type name`;
  return (input) => {
    if (own !== undefined && input.peek() !== 'extension') return read(input, own);
    const end = input.extensionLength(expected, TYPELESS) + input.at;
    const name = input.string('a .NET type name');
    const object = read(input, table.find(unversioned(name)) ?? unknownSubtype(hierarchy, input, name, known));
    if (input.at !== end) throw malformed('The object does not end where its extension does');
    return object;
  };
}

/** The types that are written in this style, so that tags which are never stored cannot clash. */
function tableOf(hierarchy: Hierarchy, style: TagStyle): SubtypeTable<Tag> {
  const { layouts, own, bases, plan } = hierarchy;
  const tags = new Map(
    layouts.filter((layout) => tagStyleOf(layout) === style).map(({ type }) => [type, tagOf(type, style, hierarchy)]),
  );
  for (const [{ name }, tag] of tags) {
    if (typeof tag !== 'string' && !Number.isSafeInteger(tag)) plan.fault(`${name}: ${tag} is not a whole number`);
  }
  // Where a base was declared, the type that is bare here had a tag too.
  const taken = new Set(tags.values());
  for (const type of own === undefined ? [] : [own.type, ...bases]) {
    const tag = tagOf(type, style, hierarchy);
    if (!taken.has(tag)) tags.set(type, tag);
  }
  return subtypeTable(hierarchy, (type) => (tags.has(type) ? [tags.get(type)!] : []));
}

function readTag(input: MsgpackInput): Tag {
  const expected = 'the name or number of a type';
  if (input.peek() === 'string') return input.string(expected);
  const tag = input.integer(expected);
  if (!Number.isSafeInteger(Number(tag))) throw invalidValue(expected, String(tag));
  return Number(tag);
}

/** The member that tells the subtype is read before the subtype is known, so all must store it in one place. */
function checkTellingMember({ layouts, declared, plan }: Hierarchy, name: string): void {
  const places = layouts.map(
    (layout) => isKeyed(layout) && keyOf(layout.members.find((member) => member.name === name)!),
  );
  if (new Set(places).size > 1)
    plan.fault(`${declared.name}: give ${name} the same msgpack key in all types, or in none`);
}
