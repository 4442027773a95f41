import type { ClassModel, Model, ObjectValue, Place, Shape, Value } from '../model.js';
import type { Setup } from '../profile.js';
import { allMembersOf, familyOf } from '../queries.js';
import type { Random } from './random.js';
import { drawScalar } from './scalars.js';

/** After so many values, whatever can be null or empty is. */
const BUDGET = 100;
const DEEPEST = 6;

export function drawValue(random: Random, model: Model, setup: Setup): Value {
  return new ValueDraw(random, setup).at({ shape: model.root, role: 'root' }, 0);
}

class ValueDraw {
  private drawn = 0;
  private readonly shared: ObjectValue[] = [];

  constructor(
    private readonly random: Random,
    private readonly setup: Setup,
  ) {}

  at(place: Place, depth: number): Value {
    return this.random.until(
      () => this.value(place.shape, place, depth),
      (value) => this.allows(value, place),
    );
  }

  private allows(value: Value, place: Place): boolean {
    return !this.setup.limits.some((limit) => limit.value?.(value, place));
  }

  private value(shape: Shape, place: Place, depth: number): Value {
    const { random } = this;
    // Now and then it goes on all the same, for the places where a peer has no null or no empty collection.
    const ends = (++this.drawn > BUDGET || depth > DEEPEST) && random.chance(0.98);
    const part = (shape: Shape, role: Place['role']): Value => this.at({ ...place, shape, role }, depth + 1);
    const some = (draw: () => Value): Value[] => (ends ? [] : random.several(0, random.chance(0.03) ? 20 : 3, draw));

    switch (shape.kind) {
      case 'nullable':
        return ends || random.chance(0.3) ? { kind: 'null' } : this.value(shape.inner, place, depth);
      case 'list':
      case 'array':
      case 'stack':
        return { kind: 'sequence', shape, items: some(() => part(shape.item, 'item')) };
      case 'set':
        return { kind: 'sequence', shape, items: distinct(some(() => part(shape.item, 'item'))) };
      case 'map': {
        const keys = distinct(some(() => part(shape.key, 'key')));
        return { kind: 'map', shape, entries: keys.map((key) => [key, part(shape.item, 'value')]) };
      }
      case 'object':
        return this.object(shape.model, place, depth);
      default:
        return drawScalar(random, shape);
    }
  }

  private object(declared: ClassModel, place: Place, depth: number): ObjectValue {
    const { random } = this;
    const classes = familyOf(declared).filter(({ form }) => form === 'concrete');
    // These include the objects still being drawn, which makes cycles.
    const earlier = this.shared.filter(({ model }) => classes.includes(model));
    if (earlier.length > 0 && random.chance(0.3)) return random.pick(earlier);

    const object = random.until(
      (): ObjectValue => ({ kind: 'object', model: random.pick(classes), members: new Map() }),
      (drawn) => this.allows(drawn, place),
    );
    if (this.setup.shares?.(object.model)) this.shared.push(object);
    for (const member of allMembersOf(object.model)) {
      object.members.set(member, this.at({ shape: member.shape, role: 'member', member }, depth + 1));
    }
    return object;
  }
}

/** As C# compares keys: the kind of a date does not count. */
function distinct(keys: readonly Value[]): Value[] {
  const identity = (key: Value): unknown =>
    'ticks' in key ? key.ticks : 'number' in key ? key.number : JSON.stringify(key);
  return [...new Map(keys.map((key) => [identity(key), key])).values()];
}
