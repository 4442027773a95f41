import { xml } from '@polywire/xml';
import { attribute, quote, typeName, typeOf } from '../csharp/syntax.js';
import { literal } from '../csharp/values.js';
import { rename } from '../draw/names.js';
import type { Random } from '../draw/random.js';
import type { ClassModel, Member, Model } from '../model.js';
import { type Limit, mark, type Profile } from '../profile.js';
import { classesOf, concreteSubtypesOf, isValueType, itemOf, membersOf, nonNull, partsOf, zeroOf } from '../queries.js';
import { drawOmission, renameConstants, xmlNamespace } from './common.js';

const limits: Limit[] = [
  {
    reason: 'It names a generic class for an array, where Polywire assumes a list unless told.',
    argument: (shape) => nonNull(shape).kind === 'array',
  },
  {
    reason: 'Dictionaries, stacks and interfaces are refused.',
    type: (shape) =>
      ['map', 'stack'].includes(shape.kind) || (shape.kind === 'object' && shape.model.form === 'interface'),
  },
  {
    reason: 'An array of lists or sets makes it throw.',
    type: (shape) => shape.kind === 'array' && ['list', 'set'].includes(nonNull(shape.item).kind),
  },
  {
    reason: 'An enum must fit a long.',
    type: (shape) => shape.kind === 'enum' && shape.model.constants.some(({ number }) => number >= 2n ** 63n),
  },
  {
    reason: 'Flags of a uint are refused when the top bit is combined with another.',
    value: (value) =>
      value.kind === 'enum' && value.model.flags && value.model.type === 'uint32' && value.number > 2n ** 31n,
  },
  {
    reason: 'Characters that XML forbids are refused.',
    value: (value) => value.kind === 'string' && /[^\t\n\r -\ufffd]/.test(value.text),
  },
  {
    reason: 'An element of white space alone is read as empty.',
    dotnetReads: (value, { member }) =>
      value.kind === 'string' &&
      /^[ \t\r\n]+$/.test(value.text) &&
      !member?.options.xml?.attribute && { ...value, text: '' },
  },
  {
    reason: 'A null list or set is read as an empty one.',
    dotnetReads: (value, place) => {
      const shape = nonNull(place.shape);
      return (
        value.kind === 'null' &&
        (shape.kind === 'list' || shape.kind === 'set') && { kind: 'sequence', shape, items: [] }
      );
    },
  },
];

export const xmlSerializer: Profile = {
  peer: 'xml-serializer',
  usings: ['System.ComponentModel', 'System.Xml', 'System.Xml.Serialization', 'XmlCases'],
  setUp(random) {
    const namespaces = random.chance(0.5) ? 1 : 0;
    const namespace = namespaces ? undefined : random.maybe(0.3, 'urn:default');
    return {
      limits,
      annotate(model) {
        for (const found of model.enums) renameConstants(random, found, (name) => name && `XmlEnum(${quote(name)})`);
        for (const found of classesOf(model)) annotateClass(random, found, namespaces);
        for (const member of membersOf(model)) nameClashingLists(member, model);
        const ambient = `DefaultNamespace = ${namespace ? quote(namespace) : 'null'}`;
        // The default writer would turn a carriage return into its own newline.
        return `new XmlSerializerPeer { ${ambient}, Writer = { NewLineHandling = NewLineHandling.Entitize } }`;
      },
      codec: (root, options) => xml(root, { ...options, namespace }),
    };
  },
};

/** `namespaces` scales how often one is drawn. */
function annotateClass(random: Random, model: ClassModel, namespaces: number): void {
  for (const subtype of concreteSubtypesOf(model)) mark(model, `XmlInclude(${typeOf(subtype)})`);
  // Among several namespaces, .NET cannot read its own subtypes unless each class of the hierarchy has one.
  const inHierarchy = model.base !== undefined || model.subtypes.length > 0;
  const namespace = inHierarchy ? random.maybe(namespaces, 'urn:a', 'urn:b') : xmlNamespace(random, namespaces * 0.4);
  const name = random.maybe(0.25, rename(random, model));
  mark(model, attribute('XmlType', { TypeName: name, Namespace: namespace }), { xml: { name, namespace } });
  if (random.chance(0.2)) {
    const [name, namespace] = [rename(random, model), xmlNamespace(random, namespaces * 0.5)];
    mark(model, attribute('XmlRoot', { ElementName: name, Namespace: namespace }), {
      xml: { root: { name, namespace } },
    });
  }
  const ordered = !model.base && model.subtypes.length === 0 && random.chance(0.3);
  random
    .shuffled(model.members)
    .forEach((member, index) => annotateMember(random, member, model, ordered ? index : undefined, namespaces));
}

function annotateMember(
  random: Random,
  member: Member,
  owner: ClassModel,
  order: number | undefined,
  namespaces: number,
): void {
  const { shape } = member;
  const item = itemOf(shape);
  const name = random.maybe(0.3, rename(random, member));
  const namespace = xmlNamespace(random, namespaces * 0.2);
  const isParameter = owner.argument && partsOf(shape).includes(owner.argument);

  const zero = zeroOf(shape);
  const hasDefault = zero?.kind === 'integer' || zero?.kind === 'boolean' || zero?.kind === 'enum';
  if (hasDefault && !isParameter && drawOmission(random, member)) mark(member, `DefaultValue(${literal(zero)})`);

  const isText = !item && nonNull(shape).kind !== 'object' && !(shape.kind === 'nullable' && isValueType(shape));
  if (isText && random.chance(0.35)) {
    const namespace = random.maybe(0.2, 'urn:attributes');
    mark(member, attribute('XmlAttribute', { AttributeName: name, Namespace: namespace }), {
      xml: { attribute: true, name, namespace },
    });
    return;
  }

  const nillable = isValueType(shape) ? undefined : random.maybe(0.3, true);
  const named = { ElementName: name, Namespace: namespace, Order: order };
  mark(member, undefined, { xml: { name, namespace, order } });
  if (!item) {
    mark(member, attribute('XmlElement', { ...named, IsNullable: nillable }), { xml: { nillable } });
  } else if (shape.kind === 'list' && !itemOf(item) && item.kind !== 'nullable' && random.chance(0.4)) {
    mark(member, attribute('XmlElement', named), { xml: { wrapper: false } });
  } else {
    mark(member, attribute('XmlArray', { ...named, IsNullable: nillable }), { xml: { nillable } });
    if (random.chance(0.4)) {
      const [name, namespace] = [rename(random, { name: 'Item' }), xmlNamespace(random, namespaces * 0.3)];
      mark(member, attribute('XmlArrayItem', { ElementName: name, Namespace: namespace }), {
        xml: { item: { name, namespace } },
      });
    }
  }
}

/** .NET numbers an inner list, as in `ArrayOfInt1`, if it has met another list of that item. A name of its own avoids that. */
function nameClashingLists(member: Member, model: Model): void {
  const innermost = ({ shape }: Member): string => typeName(partsOf(shape).at(-1)!);
  const item = itemOf(member.shape);
  if (!item || !itemOf(item) || member.options.xml?.item) return;
  if (
    membersOf(model).some((other) => other !== member && itemOf(other.shape) && innermost(other) === innermost(member))
  ) {
    mark(member, 'XmlArrayItem("Inner")', { xml: { item: 'Inner' } });
  }
}
