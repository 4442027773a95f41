import { xml, xmlStream } from '@polywire/xml';
import type { Draft, Feature } from '../draft/draft.js';
import { int32, list, type Member, nullable, scalar, type Shape, text } from '../draft/shape.js';
import type { Settings, Source } from '../draft/source.js';
import { streamFeatures } from '../features/calls.js';
import { record } from '../features/collections.js';
import { actingOn, objectTrait, option, switches } from '../features/define.js';
import { family } from '../features/hierarchies.js';
import { commonClashes, commonFeatures, type Target, untaggedSubtypes } from './target.js';

/** For both mappings. */
function set(settings: Settings, name: string, value: Source): void {
  settings[`xml.${name}`] = settings[`xml.contract.${name}`] = value;
}

/** An option of the last member, or of a new one where that has the wrong type or a place already. */
function placed(
  name: string,
  value: Source,
  suits: (shape: Shape) => boolean,
  otherwise: (draft: Draft) => Shape,
): Feature {
  const isFree = ({ settings }: Member): boolean =>
    !['flatten', 'xml.attribute', 'xml.text', 'xml.wrapper'].some((path) => path in settings);
  return {
    name: `xml.${name}`,
    build(draft) {
      const member = draft.last(
        (last) => isFree(last) && suits(last.shape),
        () => otherwise(draft),
      );
      set(member.settings, name, value);
      if (member.settings['xml.keyed'] && member.settings['xml.wrapper']) draft.hasWildcard = true;
      if (name === 'text') member.needed = true;
      if (name === 'text' || name === 'wrapper') draft.mergesEmpty = true;
    },
  };
}

const isText = ({ kind, item }: Shape): boolean => kind === 'scalar' || (kind === 'list' && item!.kind === 'scalar');
const isCollection = ({ item }: Shape): boolean => item !== undefined;
const listOfAll = (draft: Draft): Shape => list(draft.take());

export const xmlTarget: Target = {
  format: xml,
  stream: xmlStream,
  clashes: [...commonClashes, untaggedSubtypes],
  features: [
    ...commonFeatures,
    ...streamFeatures,
    ...option('dialect', "'xml-serializer'", "'data-contract'"),
    ...option('parser', "'fast-xml-parser'"),
    ...actingOn(option('nulls', "'omit'", "'nil'"), () => nullable(text)),
    ...option('indent', 'false', '1'),
    ...option('namespace', "'urn:codec'"),
    ...option('root', "'Root'"),
    ...option('prefixes', '{}', "{ q1: 'urn:member' }"),
    ...switches('controlCharacters'),
    placed('attribute', 'true', isText, () => text),
    placed('text', 'true', isText, () => text),
    placed(
      'cdata',
      'true',
      ({ type }) => type.includes('t.string'),
      () => scalar('t.string', '"]]>"', '" "', '"\\r"', '""'),
    ),
    placed('wrapper', 'false', isCollection, listOfAll),
    placed('item', '{ name: "It", namespace: "urn:item" }', isCollection, listOfAll),
    placed(
      'keyed',
      'true',
      ({ kind }) => kind === 'map',
      (draft) => record(draft.take()),
    ),
    placed(
      'elements',
      'true',
      (shape) => (shape.item ?? shape).kind === 'subtypes' || /^T\d/.test((shape.item ?? shape).type),
      family,
    ),
    placed(
      'namespace',
      '"urn:member"',
      () => true,
      () => int32,
    ),
    placed(
      'nillable',
      'true',
      () => true,
      () => int32,
    ),
    objectTrait('xml namespaces on types', ({ settings }, { dice }) =>
      set(settings, 'namespace', dice.pick(['"urn:a"', '"urn:b"', '""'])),
    ),
  ],
};
