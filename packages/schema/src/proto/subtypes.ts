import { groupBy } from '../collections.js';
import { type Field, isMessage, type Message, type Protos } from './protos.js';

/**
 * The messages that are subtypes, each with the field that includes it in its base. protobuf-net lists them in a
 * `oneof subtype`, and gives every other field the type of the root class. A oneof that does not fit stays a oneof.
 */
export function findIncludes(protos: Protos): Map<Message, Field> {
  const fields = [...protos.definitions.values()].filter(isMessage).flatMap((message) => protos.fieldsOf(message));
  const typeOf = (field: Field): unknown => protos.definitions.get(protos.tryResolve(field) ?? '');
  const uses = groupBy(fields, typeOf);
  const marked = fields.filter(
    (field) => isSubtypeOneof(field) || (!field.extend && protos.statementOf(field)?.followsSubtypeComment),
  );

  const includes = new Map<Message, Field>();
  const derivesFrom = (type: Message | undefined, base: unknown): boolean =>
    type !== undefined && (type === base || derivesFrom(includes.get(type)?.parent as Message | undefined, base));
  for (const [base, group] of groupBy(marked, (field) => field.parent as Message)) {
    const fits = (field: Field): boolean => {
      const type = typeOf(field);
      return isMessage(type) && !field.repeated && uses.get(type)!.length === 1 && !derivesFrom(base, type);
    };
    if (group.every(fits)) for (const field of group) includes.set(typeOf(field) as Message, field);
  }
  return includes;
}

function isSubtypeOneof({ partOf }: Field): boolean {
  const options = Object.entries(partOf?.options ?? {});
  return partOf?.name === 'subtype' || options.some(([name, value]) => /isSubType$/.test(name) && value === true);
}
