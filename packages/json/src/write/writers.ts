import { hasIdentity, type Node, nodeWriter } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { formsOf } from '../mapping/forms.js';
import { mayBeNamed, typeMemberOf, writesId, writtenNameOf } from '../mapping/tags.js';
import { BRANCH, flatFormOf } from '../mapping/unions.js';
import type { JsonOutput } from '../syntax/output.js';
import { quoted } from '../syntax/strings.js';
import { boxedWriter } from './boxed.js';
import {
  withMetadata,
  keyValueWriter,
  listWriter,
  mapWriter,
  positionsWriter,
  stackFieldsWriter,
  type Writer,
} from './collections.js';
import { writeDynamic } from './dynamic.js';
import { hierarchyWriter } from './objects.js';
import { scalarWriter } from './scalars.js';
import { branchesWriter } from './unions.js';

interface Place {
  readonly forms: JsonForms;
  readonly inUnion?: boolean;
}

/** Compiles the writer of each node. `common` has the forms of the codec. */
export function writersOf(common: JsonForms): (node: Node, place: Place) => Writer {
  return nodeWriter<JsonOutput, Place>({
    place: (node, { forms }, parent) => ({
      forms: formsOf(forms, node.options.json),
      inUnion: parent?.kind === 'union',
    }),
    writeNull: (output) => output.raw('null'),
    identified: (node, write) =>
      writesId(node)
        ? {
            again: (output, id) => output.raw(`{"$ref":"${id}"}`),
            first(output, value, id) {
              output.id = id;
              write(output, value);
            },
          }
        : undefined,
    scalar: (node, place) => named(node, place, scalarWriter(node, place.forms)),
    dynamic: (node, place) =>
      node.options.json?.boxed ? boxedWriter(node, (root) => writersOf(common)(root, place)) : writeDynamic,
    list(node, of, place) {
      const write = listWriter(node, of(node.item));
      return named(
        node,
        place,
        node.collection === 'stack' && place.forms.stacks === 'fields' ? stackFieldsWriter(write) : write,
      );
    },
    tuple: (node, of) => positionsWriter(node, node.items.map(of)),
    map: (node, of, place) =>
      place.forms.maps === 'entries'
        ? named(node, place, keyValueWriter(node, of(node.keys), of(node.values)))
        : mapWriter(node, of(node.values), tagOf(node, place), reservedKeys(node, place)),
    union: (node, of, { forms }) =>
      branchesWriter(flatFormOf(node, forms)?.union ?? node, forms, of, node.options.json?.boxed),
    object: (hierarchy, of) =>
      hierarchyWriter(hierarchy, ({ node, options }, part = node) =>
        of(part, { forms: formsOf(common, options.json) }),
      ),
  });
}

/** The member that names the type of a value that is no object, or nothing. */
function tagOf(node: Node, { inUnion = false }: Place): string {
  const name = writtenNameOf(node, inUnion);
  return name === undefined ? '' : `${quoted(typeMemberOf(node))}:${quoted(name)}`;
}

function named(node: Node, place: Place, write: Writer): Writer {
  const tag = tagOf(node, place);
  return tag || writesId(node) ? withMetadata(node.kind === 'scalar' ? '$value' : '$values', tag, write) : write;
}

/** The keys that a reader of this map would take for metadata. */
function reservedKeys(node: Node, { inUnion }: Place): string[] {
  return [
    ...(hasIdentity(node) ? ['$id', '$ref'] : []),
    ...(mayBeNamed(node) ? [typeMemberOf(node)] : []),
    ...(inUnion ? [BRANCH, '$ref'] : []),
  ];
}
