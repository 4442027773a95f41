import type { Plan } from '@polywire/core/adapter';
import { type Conventions, optionTables, type ProtobufOptions, type ProtobufTypeOptions } from '../options.js';

/** Where a type stands, with the options that apply there. */
export interface Place extends ProtobufTypeOptions {
  /** For faults: `Order.lines`. */
  readonly where: string;
}

export function codecPlace(plan: Plan, where: string): Place {
  return refine({ where }, conventionsOf(plan.options as ProtobufOptions));
}

/** Lays nearer options over those of a place. */
export function refine(place: Place, options: ProtobufTypeOptions = {}): Place {
  const given = Object.entries(options).filter(([name, value]) => name in optionTables.type && value !== undefined);
  return { ...place, ...(options.conformant && { canonical: true }), ...Object.fromEntries(given) };
}

/** The place of a part: conventions reach all the way down, and the other options stop. */
export function inside(place: Place): Place {
  return { where: place.where, ...conventionsOf(place) };
}

function conventionsOf(options: Conventions): Conventions {
  const { compatibilityLevel, includeDateTimeKind, packed, writeDefaults, canonical, conformant } = options;
  return { compatibilityLevel, includeDateTimeKind, packed, writeDefaults, canonical, conformant };
}
