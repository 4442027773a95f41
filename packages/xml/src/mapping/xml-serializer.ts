import type { MapNode, Node, ScalarName, TypeInfo } from '@polywire/core/adapter';
import { type XmlName, XSD_NAMESPACE } from '../syntax/index.js';
import { type Conventions, fillName, isOpen, isValueType, plainName, SCHEMA_TYPES } from './conventions.js';
import { namespaceIn } from './names.js';

const WSDL_TYPES = 'http://microsoft.com/wsdl/types/';
const ANY_TYPE: XmlName = { local: 'anyType', namespace: XSD_NAMESPACE };

/** The scalars whose name in the CLR is not their own, capitalized. */
const CLR_NAMES: Readonly<Partial<Record<ScalarName, string>>> = {
  int8: 'SByte',
  uint8: 'Byte',
  uint16: 'UInt16',
  uint32: 'UInt32',
  uint64: 'UInt64',
  float32: 'Single',
  float64: 'Double',
  bytes: 'ArrayOfByte',
  date: 'DateTime',
};

/** XmlSerializer's names: `ArrayOfInt`, `BoxOfInt32`. A type without a namespace takes that of its place. */
export function xmlSerializerConventions(namespace = ''): Conventions {
  function typeName(node: Node, ambient: string): XmlName {
    if (node.kind === 'object') return className(node.hierarchy.declared, ambient);
    const options = node.options.xml ?? {};
    const usual = usualName(node, ambient);
    return { local: options.name ?? usual.local, namespace: options.namespace ?? usual.namespace };
  }

  function usualName(node: Node, ambient: string): XmlName {
    switch (node.kind) {
      case 'scalar':
        return scalarName(node.name);
      case 'enum':
        return node.name === undefined ? scalarName('string') : { local: node.name, namespace: ambient };
      case 'list':
        return { local: `ArrayOf${capitalized(typeName(node.item, ambient).local)}`, namespace: ambient };
      case 'map':
        return { local: `ArrayOf${entryName(node)}`, namespace: ambient };
      case 'tuple':
        return { local: generic('ValueTuple', node.items), namespace: ambient };
      default:
        return ANY_TYPE;
    }
  }

  function className(type: TypeInfo, ambient: string): XmlName {
    const { name, namespace, root } = type.options.xml ?? {};
    if (name === undefined && isOpen(type)) return ANY_TYPE;
    const typeArguments = type.typeArguments.map((argument) => typeName(argument, ambient).local);
    return {
      local: name === undefined ? generic(plainName(type), type.typeArguments) : fillName(name, typeArguments),
      namespace: namespace ?? namespaceIn(root) ?? ambient,
    };
  }

  return { namespace, contracts: false, optionsOf: (holder) => holder.xml ?? {}, typeName, className, entryName };
}

function scalarName(name: ScalarName): XmlName {
  const local = SCHEMA_TYPES[name];
  if (local !== undefined) return { local, namespace: XSD_NAMESPACE };
  return { local: name === 'timeSpan' ? 'TimeSpan' : name, namespace: WSDL_TYPES };
}

/** XmlSerializer has no dictionaries. It gives this name to a class `KeyValue<K, V>`, so a list of those reads a map. */
function entryName({ keys, values }: MapNode): string {
  return generic('KeyValue', [keys, values]);
}

function generic(name: string, typeArguments: readonly Node[]): string {
  return typeArguments.length === 0 ? name : `${name}Of${typeArguments.map(clrName).join('')}`;
}

function clrName(node: Node): string {
  if (node.nullable && isValueType(node)) return `NullableOf${clrName({ ...node, nullable: false })}`;
  if (node.options.xml?.name !== undefined) return node.options.xml.name;
  switch (node.kind) {
    case 'scalar':
      return CLR_NAMES[node.name] ?? capitalized(node.name);
    case 'enum':
      return node.name ?? 'String';
    case 'list':
      return generic({ list: 'List', set: 'HashSet', stack: 'Stack' }[node.collection], [node.item]);
    case 'map':
      return `ListOf${entryName(node)}`;
    case 'tuple':
      return generic('ValueTuple', node.items);
    case 'object': {
      const { declared } = node.hierarchy;
      return isOpen(declared) ? 'Object' : generic(plainName(declared), declared.typeArguments);
    }
    default:
      return 'Object';
  }
}

function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
