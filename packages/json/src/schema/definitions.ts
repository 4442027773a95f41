import type { JsonSchema } from './keywords.js';

/** The `$defs` of one schema. */
export class Definitions {
  private readonly names = new Map<unknown, string>();
  private readonly schemas = new Map<string, JsonSchema>();

  /** Refers to the definition for `key`. The first call makes it, and `make` may lead back here. */
  refer(key: unknown, wanted: string, make: () => JsonSchema): JsonSchema {
    let name = this.names.get(key);
    if (name === undefined) {
      // These characters need no escaping in a JSON pointer or in a URI.
      const stem = wanted.replace(/[^\w.-]/g, '_').replace(/^(__proto__)?$/, 'Type');
      name = stem;
      for (let serial = 2; this.schemas.has(name); serial++) name = stem + serial;
      this.names.set(key, name);
      this.schemas.set(name, {});
      this.schemas.set(name, make());
    }
    return { $ref: `#/$defs/${name}` };
  }

  /** Refers to a schema that is not recursive, and so is told apart by its content. */
  share(wanted: string, schema: JsonSchema): JsonSchema {
    return this.refer(JSON.stringify([wanted, schema]), wanted, () => schema);
  }

  keyword(): JsonSchema {
    return this.schemas.size === 0 ? {} : { $defs: Object.fromEntries(this.schemas) };
  }
}
