import {
  type ClassModel,
  type EnumModel,
  integerTypes,
  type Member,
  type Model,
  plainKinds,
  type Shape,
} from '../model.js';
import type { Limit } from '../profile.js';
import { bitsOf, familyOf, partsOf } from '../queries.js';
import { Names } from './names.js';
import type { Random } from './random.js';
import { drawInteger, wrap } from './scalars.js';

const MOST_LEVELS = 4;
const keyKinds = ['string', 'string', 'char', 'guid', 'boolean', 'dateTime', 'dateOnly', 'timeSpan'] as const;

export function drawModel(random: Random, namespace: string, limits: readonly Limit[]): Model {
  return new ModelDraw(random, limits).model(namespace);
}

class ModelDraw {
  private readonly names: Names;
  private enums: EnumModel[] = [];
  private readonly classes: ClassModel[] = [];
  /** The types whose members are all drawn. Only they are held directly, so that every value can end. */
  private readonly finished: ClassModel[] = [];

  constructor(
    private readonly random: Random,
    private readonly limits: readonly Limit[],
  ) {
    this.names = new Names(random);
  }

  model(namespace: string): Model {
    const { random } = this;
    this.enums = random.several(1, 2, () => this.enum());
    const bases = random.several(1, 2, () => this.hierarchy(undefined, random.between(1, MOST_LEVELS)));
    const contracts = random.chance(0.4) ? [this.interface(bases)] : [];
    for (const family of bases.map(familyOf)) {
      for (const model of family) this.fill(model);
      this.finished.push(...family);
    }
    this.finished.push(...contracts);

    const holder = this.declare('concrete');
    this.fill(holder);
    for (const model of [...bases, ...contracts]) {
      const shape = this.around({ kind: 'object', model });
      if (this.allows(shape)) holder.members.push(this.member(shape));
    }
    const root = random.until(
      (): Shape => (random.chance(0.8) ? { kind: 'object', model: holder } : this.shape(2, this.finished)),
      (shape) => this.allows(shape) && !this.limits.some((limit) => limit.root?.(shape)),
    );
    return {
      namespace,
      enums: this.enums,
      classes: this.classes,
      root,
      membersAre: random.pick(['fields', 'properties']),
    };
  }

  private enum(): EnumModel {
    const { random } = this;
    const type = random.chance(0.3) ? 'int32' : random.pick(integerTypes);
    const flags = random.chance(0.4);
    const bit = (): bigint =>
      wrap(type, 1n << BigInt(random.pick([0, 1, 2, bitsOf(type) - 1, random.below(bitsOf(type))])));
    const numbers = random.several(2, 4, () => (flags ? bit() : drawInteger(random, type)));
    if (flags && random.chance(0.4)) numbers.push(numbers[0]! | numbers[1]!);
    const constants = random
      .shuffled([...new Set([0n, ...numbers])])
      .map((number) => ({ name: this.names.member(), number, attributes: [] }));
    return { name: this.names.type(), attributes: [], options: {}, type, flags, constants };
  }

  private hierarchy(base: ClassModel | undefined, levels: number): ClassModel {
    const model = this.declare(levels > 1 && this.random.chance(0.6) ? 'abstract' : 'concrete', base);
    if (levels > 1) model.subtypes.push(this.hierarchy(model, levels - 1));
    if (levels > 1 && this.random.chance(0.4)) model.subtypes.push(this.hierarchy(model, 1));
    return model;
  }

  private interface(bases: readonly ClassModel[]): ClassModel {
    const contract = this.declare('interface');
    for (const base of bases) {
      const model = this.random.chance(0.7) ? base : this.random.pick(familyOf(base));
      model.interfaces.push(contract);
      contract.subtypes.push(model);
    }
    return contract;
  }

  private declare(form: ClassModel['form'], base?: ClassModel): ClassModel {
    const name = this.names.type();
    const model = { name, form, base, attributes: [], options: {}, subtypes: [], interfaces: [], members: [] };
    this.classes.push(model);
    return model;
  }

  private fill(model: ClassModel): void {
    const { random } = this;
    const allowed = (draw: () => Shape): Shape => random.until(draw, (shape) => this.allows(shape));
    const shapes = random.several(random.chance(0.1) ? 0 : 2, 4, () => allowed(() => this.shape(3, this.finished)));
    if (random.chance(0.15)) {
      const argument = random.until(
        () => allowed(() => this.shape(1, this.finished, this.finished)),
        (shape) => !this.limits.some((limit) => limit.argument?.(shape)),
      );
      model.argument = argument;
      shapes.push(allowed(() => this.around(argument)));
    }
    model.members.push(...shapes.map((shape) => this.member(shape)));
  }

  private member(shape: Shape): Member {
    return { name: this.names.member(), attributes: [], options: {}, shape };
  }

  private around(item: Shape): Shape {
    return this.random.pick<Shape>([
      item,
      { kind: 'list', item },
      { kind: 'list', item },
      { kind: 'map', key: this.key(), item },
    ]);
  }

  /** `direct` are the classes that it may be; `indirect` those that it may hold where null or empty is a way out. */
  private shape(depth: number, direct: readonly ClassModel[], indirect: readonly ClassModel[] = this.classes): Shape {
    const { random } = this;
    if (random.chance(0.25)) {
      const inner = this.shape(depth, indirect, indirect);
      return inner.kind === 'nullable' ? inner : { kind: 'nullable', inner };
    }
    if (depth > 0 && random.chance(0.35)) {
      const kind = random.pick(['list', 'list', 'array', 'set', 'stack', 'map', 'map']);
      const item = kind === 'set' ? this.key() : this.shape(depth - 1, indirect, indirect);
      return kind === 'map' ? { kind, key: this.key(), item } : { kind, item };
    }
    if (direct.length > 0 && random.chance(0.25)) return { kind: 'object', model: random.pick(direct) };
    if (random.chance(0.1)) return { kind: 'float', type: random.pick(['float32', 'float64']) };
    return random.chance(0.4) ? this.key() : { kind: random.pick(plainKinds) };
  }

  private key(): Shape {
    const { random } = this;
    if (random.chance(0.25)) return { kind: 'enum', model: random.pick(this.enums) };
    return random.chance(0.5) ? { kind: 'integer', type: random.pick(integerTypes) } : { kind: random.pick(keyKinds) };
  }

  private allows(shape: Shape): boolean {
    // C# has one type for these and `bytes`.
    const isByteArray = (part: Shape): boolean =>
      part.kind === 'array' && part.item.kind === 'integer' && part.item.type === 'uint8';
    return !partsOf(shape).some((part) => isByteArray(part) || this.limits.some((limit) => limit.type?.(part)));
  }
}
