import type { CodecOptions } from '@polywire/core';
import type { FormatOptionTables } from '@polywire/core/adapter';
import type { JsonOptions } from '../options.js';

/** The options of `protoJson`. */
export interface ProtoJsonOptions extends Omit<CodecOptions, 'naming' | 'references'>, Pick<JsonOptions, 'indent'> {
  /** Write `first_name`, as the .proto file has it, and not `firstName`. Both are read. */
  readonly protoNames?: boolean;
  /** Default: `'name'`. Both forms are read. */
  readonly enums?: 'name' | 'number';
  /** Write zeros and empty collections too, for the fields that have no presence. */
  readonly writeDefaults?: boolean;
}

export const optionTables: FormatOptionTables = {
  key: 'protojson',
  codec: { indent: 'any', protoNames: 'boolean', enums: ['name', 'number'], writeDefaults: 'boolean' },
  field: {},
  model: {},
  type: {},
};
