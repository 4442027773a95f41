import { PolywireError, type Position, t } from '@polywire/core';
import { decodeText } from '@polywire/core/adapter';
import { json } from '@polywire/json';
import { remember } from '../collections.js';
import { faultAt, inFile, isUrl, type ReadFile, readOrFail, resolvePath } from '../files.js';
import { isRecord, type Place, Schema } from './schema.js';

/** The options of `fromOpenApi`. */
export interface OpenApiOptions {
  /** Parses a file that is not JSON, such as `parse` of the `yaml` package. */
  readonly parse?: (text: string) => unknown;
  /** Finds the line and column of a value, for messages. They always have its JSON pointer. */
  readonly locate?: (text: string, path: readonly string[]) => Position | undefined;
}

interface Loaded {
  readonly text: string;
  readonly root: Schema;
}

/** The files of one description, and the references between their parts. */
export class Documents {
  readonly warnings: Set<string> = new Set();
  private readonly files = new Map<string, Loaded>();
  private readonly schemas = new Map<object, Schema>();
  /** Schemas by their `$id`, and by their file and anchor. */
  private readonly identified = new Map<string, Schema>();

  constructor(
    private readonly readFile: ReadFile,
    private readonly options: OpenApiOptions,
  ) {}

  open(file: string, from?: Schema): Schema {
    return remember(this.files, file, () => {
      const data = readOrFail(this.readFile, file, from && (() => this.locate(from.placeOf('$ref'))));
      const text = inFile(file, () => decodeText(data));
      const value = inFile(file, () => this.parse(text));
      if (!isRecord(value)) throw faultAt({ file }, 'Expected an OpenAPI document or a JSON Schema');
      this.index(value, { file, path: [] }, new Set());
      return { text, root: this.at(value, { file, path: [] }) };
    }).root;
  }

  /** The one `Schema` for a value. `true` and `false` have no keywords. */
  at(value: unknown, place: Place): Schema {
    if (typeof value === 'boolean') return new Schema(this, {}, place);
    if (!isRecord(value)) throw this.fault(place, 'Expected an object');
    return remember(this.schemas, value, () => new Schema(this, value, place));
  }

  resolve(reference: string, from: Schema): Schema {
    const refuse = (why: string): never => {
      throw this.fault(from.placeOf('$ref'), `The reference ${reference} ${why}`);
    };
    const [address = '', fragment = ''] = reference.split('#').map(unescaped);
    const root =
      this.byId(address) ??
      (isUrl(address)
        ? refuse('is a URL, which is never opened. Save the file, and refer to it by its path')
        : this.open(address ? resolvePath(from.place.file, address) : from.place.file, from));
    const { file, path } = root.place;
    if (/^[^/]/.test(fragment)) return this.identified.get(`${file}#${fragment}`) ?? refuse('names no anchor');
    const keys = fragment.split('/').slice(1).map(keyOf);
    const value = keys.reduce<unknown>(
      (holder, key) =>
        holder instanceof Object && Object.hasOwn(holder, key) ? Reflect.get(holder, key) : refuse('leads nowhere'),
      root.keywords,
    );
    return this.at(value, { file, path: [...path, ...keys] });
  }

  fault(place: Place, reason: string): PolywireError {
    return faultAt(this.locate(place), `${reason}, at ${pointerOf(place)}`);
  }

  warn(place: Place, reason: string): void {
    const { file, line, column } = this.locate(place);
    const [main] = this.files.keys();
    const position = line === undefined ? '' : ` (line ${line}, column ${column})`;
    this.warnings.add(`${file === main ? '' : file}${pointerOf(place)}${position}: ${reason}`);
  }

  private locate({ file, path }: Place): Position & { file: string } {
    const text = this.files.get(file)?.text;
    return { file, ...(text !== undefined && this.options.locate?.(text, path)) };
  }

  private parse(text: string): unknown {
    const { parse } = this.options;
    if (/^\s*[{[]/.test(text)) return json(t.dynamic).decode(text);
    if (parse) return parse(text);
    throw new PolywireError('malformed', 'This is not JSON. For YAML, give the option parse');
  }

  private byId(address: string): Schema | undefined {
    if (address === '') return undefined;
    return [...this.identified].find(([id]) => id === address || id.endsWith(`/${address}`))?.[1];
  }

  private index(value: unknown, { file, path }: Place, seen: Set<unknown>): void {
    // An alias in YAML can make a cycle.
    if (!(value instanceof Object) || seen.has(value)) return;
    seen.add(value);
    for (const [key, item] of Object.entries(value)) {
      if (typeof item !== 'string') this.index(item, { file, path: [...path, key] }, seen);
      else if (key === '$id' || key === '$anchor') {
        const id = key === '$anchor' ? `#${item}` : item.replace(/#$/, '');
        this.identified.set(id.startsWith('#') ? file + id : id, this.at(value, { file, path }));
      }
    }
  }
}

function pointerOf({ path }: Place): string {
  return ['#', ...path.map((key) => key.replaceAll('~', '~0').replaceAll('/', '~1'))].join('/');
}

function keyOf(token: string): string {
  return token.replaceAll('~1', '/').replaceAll('~0', '~');
}

/** Not every generator escapes a percent sign. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
