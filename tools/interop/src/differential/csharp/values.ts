import type { Change, ObjectValue, Place, ScalarValue, Shape, Value } from '../model.js';
import { className, keywords, quote, typeName } from './syntax.js';

const kinds = { utc: 'Utc', local: 'Local', unspecified: 'Unspecified' };

/** The body of a method that returns the value. Objects are variables, so that they can be shared. */
export function printValue(root: Value, shape: Shape, change: Change): string[] {
  const statements: string[] = [];
  const variables = new Map<ObjectValue, string>();

  function object(value: ObjectValue): string {
    if (variables.has(value)) return variables.get(value)!;
    const variable = `o${variables.size}`;
    variables.set(value, variable);
    statements.push(`var ${variable} = new ${className(value.model)}();`);
    for (const [member, held] of value.members) {
      statements.push(`${variable}.${member.name} = ${print(held, { shape: member.shape, role: 'member', member })};`);
    }
    return variable;
  }

  function print(drawn: Value, place: Place): string {
    const value = change(drawn, place);
    const part = (held: Value, shape: Shape, role: Place['role']): string => print(held, { ...place, shape, role });
    switch (value.kind) {
      case 'null':
        return 'null';
      case 'object':
        return object(value);
      case 'sequence': {
        const { shape } = value;
        const items = `{ ${value.items.map((item) => part(item, shape.item, 'item')).join(', ')} }`;
        const filling = shape.kind === 'stack' ? `(new List<${typeName(shape.item)}> ${items})` : ` ${items}`;
        return `new ${typeName(shape)}${filling}`;
      }
      case 'map': {
        const { shape } = value;
        const entries = value.entries.map(
          ([key, item]) => `{ ${part(key, shape.key, 'key')}, ${part(item, shape.item, 'value')} }`,
        );
        return `new ${typeName(shape)} { ${entries.join(', ')} }`;
      }
      default:
        return literal(value);
    }
  }

  const result = print(root, { shape, role: 'root' });
  return [...statements, `return ${result};`];
}

export function literal(value: ScalarValue): string {
  switch (value.kind) {
    case 'boolean':
      return String(value.truth);
    case 'integer':
      return `(${keywords[value.type]})(${value.number})`;
    case 'enum':
      return `(${value.model.name})(${value.number})`;
    case 'float':
      return floatLiteral(keywords[value.type], value.number);
    case 'decimal':
      return `${value.coefficient}e-${value.scale}m`;
    case 'char':
      return quote(value.text, "'");
    case 'string':
      return quote(value.text);
    case 'guid':
      return `new Guid("${value.text}")`;
    // A copy, because the runtime has one empty array, which references would show.
    case 'bytes':
      return `(byte[])Convert.FromHexString("${Buffer.from(value.bytes).toString('hex')}").Clone()`;
    case 'date':
    case 'dateTime':
      return `new DateTime(${value.ticks}, DateTimeKind.${kinds[value.zone]})`;
    case 'dateTimeOffset':
      return `new DateTimeOffset(${value.ticks}, new TimeSpan(0, ${value.minutes}, 0))`;
    case 'dateOnly':
      return `DateOnly.FromDayNumber(${value.day})`;
    case 'timeOnly':
    case 'timeSpan':
      return `new ${keywords[value.kind]}(${value.ticks})`;
  }
}

function floatLiteral(type: string, number: number): string {
  if (Number.isNaN(number)) return `${type}.NaN`;
  if (!Number.isFinite(number)) return `${type}.${number > 0 ? 'Positive' : 'Negative'}Infinity`;
  return Object.is(number, -0) ? `${type}.NegativeZero` : `${number}${type[0]}`;
}
