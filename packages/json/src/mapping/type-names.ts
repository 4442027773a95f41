import { clrNameOf, type Node, type Plan, type TypeInfo } from '@polywire/core/adapter';
import type { JsonModelOptions } from '../options.js';
import { optionsOf } from './forms.js';

/** A CLR type's full name and its assembly. */
type ClrName = readonly [name: string, assembly: string | undefined];

const CONTRACT_ROOT = ':http://schemas.datacontract.org/2004/07/';

/** The tag that is written for a type, then the other spellings under which `spellingsOf` finds it. */
export function dotnetNamesOf(type: TypeInfo, plan: Plan): string[] {
  const { namespace, assembly, name } = homeOf(type.options.json, plan);
  const isContract = optionsOf({ plan }).typeNames === 'contract';
  const qualified = isContract ? contractTag(name ?? type.name, namespace) : print(clrNameOfType(type, plan));
  const written = (namespace ?? assembly ?? name) === undefined && type.tag !== type.name ? `${type.tag}` : qualified;
  const [normal, short] = spellingsOf(written, plan);
  // Only a type whose namespace nobody has given is found by its name alone.
  const isHomeless = namespace === undefined && written === qualified && !type.name.includes('.');
  return isHomeless ? [written, normal, short] : [written, normal];
}

/** `#` stands before a CLR namespace. A contract in the empty namespace goes by its name alone. */
function contractTag(name: string, namespace: string | undefined): string {
  if (namespace === '') return name;
  return `${name}:${/[:/]/.test(namespace ?? '') ? '' : '#'}${namespace ?? ''}`;
}

/** A tag in its normal form, which names no assembly, and then without namespaces too. */
export function spellingsOf(tag: string, plan: Plan): [normal: string, short: string] {
  if (optionsOf({ plan }).typeNames === 'contract') return [tag.replace(CONTRACT_ROOT, ':#'), tag.split(':')[0]!];
  const normal = tag.replace(/,(?!\s*\[)[^\]]*/g, '');
  return [normal, normal.replace(/(?<=^|\[)[^[\]]*[.+]/g, '')];
}

/** The name that Json.NET gives a value of this node. */
export function qualifiedNameOf(node: Node): string {
  return print(clrNameOfNode(node));
}

function clrNameOfNode(node: Node): ClrName {
  const { plan, options } = node;
  const { clrName, array } = options.json ?? {};
  if (clrName !== undefined) {
    // The assembly follows the last bracket, and an array's brackets go before it.
    const comma = clrName.indexOf(', ', clrName.lastIndexOf(']'));
    return comma < 0 ? [clrName, undefined] : [clrName.slice(0, comma), clrName.slice(comma + 2)];
  }
  switch (node.kind) {
    case 'scalar':
      return system(clrNameOf(node.name), plan);
    case 'enum':
      return node.name === undefined
        ? system(node.numeric ? 'Int32' : 'String', plan)
        : own(node.name, options.json, plan);
    case 'list': {
      const [item, assembly] = argumentName(node.item);
      if (array) return [`${item}[]`, assembly];
      const [name, core] = system(generic(`Collections.Generic.${clrNameOf(node.collection)}`, [node.item]), plan);
      return [name, node.collection === 'stack' ? 'System.Collections' : core];
    }
    case 'map':
      return system(generic('Collections.Generic.Dictionary', [node.keys, node.values]), plan);
    case 'object':
      if (node.hierarchy.declared.kind !== 'union') return clrNameOfType(node.hierarchy.declared, plan);
  }
  return system(node.kind === 'tuple' ? 'Object[]' : 'Object', plan);
}

function clrNameOfType({ name, options, typeArguments }: TypeInfo, plan: Plan): ClrName {
  return own(generic(options.json?.name ?? name, typeArguments), options.json, plan);
}

function argumentName(node: Node): ClrName {
  const isValueType =
    node.kind === 'enum' || (node.kind === 'scalar' && node.name !== 'string' && node.name !== 'bytes');
  return node.nullable && isValueType
    ? system(`Nullable\`1[[${qualifiedNameOf(node)}]]`, node.plan)
    : clrNameOfNode(node);
}

function generic(name: string, typeArguments: readonly Node[]): string {
  if (typeArguments.length === 0) return name;
  return `${name}\`${typeArguments.length}[${typeArguments.map((node) => `[${print(argumentName(node))}]`)}]`;
}

function system(name: string, plan: Plan): ClrName {
  return [`System.${name}`, optionsOf({ plan }).systemAssembly ?? 'System.Private.CoreLib'];
}

function own(name: string, options: JsonModelOptions | undefined, plan: Plan): ClrName {
  const { namespace, assembly } = homeOf(options, plan);
  return [namespace ? `${namespace}.${name}` : name, assembly];
}

function homeOf(options: JsonModelOptions | undefined, plan: Plan): JsonModelOptions {
  const codec = optionsOf({ plan });
  const { name, namespace = codec.namespace, assembly = codec.assembly } = options ?? {};
  return { name, namespace, assembly };
}

function print([name, assembly]: ClrName): string {
  return assembly ? `${name}, ${assembly}` : name;
}
