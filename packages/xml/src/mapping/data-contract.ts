import { md5 } from '@noble/hashes/legacy.js';
import { encodeUtf8, type MapNode, type Node, type ScalarName, scalars, type TypeInfo } from '@polywire/core/adapter';
import { SERIALIZATION_NAMESPACE, type XmlName, XSD_NAMESPACE } from '../syntax/index.js';
import { type Conventions, fillName, isOpen, isValueType, plainName, SCHEMA_TYPES } from './conventions.js';
import { named } from './names.js';

const CONTRACTS = 'http://schemas.datacontract.org/2004/07/';
const SYSTEM = `${CONTRACTS}System`;
const ARRAYS = `${SERIALIZATION_NAMESPACE}Arrays`;
const ANY_TYPE: XmlName = { local: 'anyType', namespace: XSD_NAMESPACE };

/** DataContractSerializer's names: `ArrayOfint`, `BoxOfCircle` and a hash. A contract has one namespace everywhere. */
export function dataContractConventions(namespace = CONTRACTS): Conventions {
  function typeName(node: Node): XmlName {
    if (node.kind === 'object') return className(node.hierarchy.declared);
    const { name, namespace: own } = node.options.xml?.contract ?? {};
    const usual = usualName(node);
    return { local: name ?? usual.local, namespace: own ?? (name === undefined ? usual.namespace : namespace) };
  }

  function usualName(node: Node): XmlName {
    switch (node.kind) {
      case 'scalar':
        return scalarName(node.name);
      case 'enum':
        return node.name === undefined ? scalarName('string') : { local: node.name, namespace };
      case 'list': {
        if (node.collection === 'stack') {
          return { local: generic('Stack', [node.item]), namespace: `${SYSTEM}.Collections.Generic` };
        }
        const item = argumentName(node.item);
        return { local: `ArrayOf${item.local}`, namespace: isBuiltIn(item) ? ARRAYS : item.namespace };
      }
      case 'map':
        return { local: `ArrayOf${entryName(node)}`, namespace: ARRAYS };
      case 'tuple':
        return { local: generic('ValueTuple', node.items), namespace: SYSTEM };
      default:
        return ANY_TYPE;
    }
  }

  function className(type: TypeInfo): XmlName {
    const { name, namespace: own = namespace } = type.options.xml?.contract ?? {};
    if (name === undefined && isOpen(type)) return ANY_TYPE;
    if (name === undefined) return { local: generic(plainName(type), type.typeArguments), namespace: own };
    const names = type.typeArguments.map(argumentName);
    const locals = names.map(({ local }) => local);
    return { local: fillName(name, locals, hashOf(type.name, names)), namespace: own };
  }

  /** A name is escaped before it becomes part of another. */
  function argumentName(node: Node): XmlName {
    if (!node.nullable || !isValueType(node)) return named(undefined, typeName(node));
    return { local: generic('Nullable', [{ ...node, nullable: false }]), namespace: SYSTEM };
  }

  function generic(name: string, typeArguments: readonly Node[]): string {
    if (typeArguments.length === 0) return name;
    const names = typeArguments.map(argumentName);
    return `${name}Of${names.map(({ local }) => local).join('')}${hashOf(name, names)}`;
  }

  function entryName({ keys, values }: MapNode): string {
    return generic('KeyValue', [keys, values]);
  }

  return { namespace, contracts: true, optionsOf: ({ xml }) => xml?.contract ?? {}, typeName, className, entryName };
}

export function isBuiltIn({ namespace }: XmlName): boolean {
  return namespace === XSD_NAMESPACE || namespace === SERIALIZATION_NAMESPACE;
}

function scalarName(name: ScalarName): XmlName {
  const local = SCHEMA_TYPES[name];
  if (local !== undefined) return { local, namespace: XSD_NAMESPACE };
  if (name === 'dateTimeOffset') return { local: 'DateTimeOffset', namespace: SYSTEM };
  return { local: name === 'timeSpan' ? 'duration' : name, namespace: SERIALIZATION_NAMESPACE };
}

/** Tells apart type arguments that differ only in their namespaces. A nested class is named `Outer.Inner`. */
function hashOf(name: string, typeArguments: readonly XmlName[]): string {
  const outerClasses = name.split('.').length - 1;
  if (outerClasses === 0 && typeArguments.every(isBuiltIn)) return '';
  const namespaces = typeArguments.map(({ namespace }) => ` ${namespace}`).join('');
  const text = ` ${typeArguments.length}${' 0'.repeat(outerClasses)}${namespaces}`;
  const bytes = new Uint8Array(text.length * 3);
  const digest = md5(bytes.subarray(0, encodeUtf8(text, bytes, 0)));
  return scalars.bytes.format(digest.subarray(0, 6)).replaceAll('/', '_S').replaceAll('+', '_P');
}
