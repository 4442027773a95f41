import { defaultLimits, type Limits, type Loss, type Naming } from '@polywire/core';
import { InvalidArgumentError, Option } from 'commander';
import { ORDER_LOSS } from './documents/compact.js';
import type { Direction } from './formats/side.js';
import { KIND_EXTENSIONS, KINDS } from './model/kinds.js';

const LOSSES = [
  ...namesOf<Loss>({ 'sub-milliseconds': 0, 'float32-precision': 0, 'dynamic-type': 0, kept: 0 }),
  ORDER_LOSS,
];
const NAMINGS = namesOf<Naming>({
  camelCase: 0,
  PascalCase: 0,
  snake_case: 0,
  SNAKE_CASE: 0,
  'kebab-case': 0,
  'KEBAB-CASE': 0,
});

export const model = (): Option =>
  new Option('-m, --model <file>', `a .ts, .js, ${KIND_EXTENSIONS} file; repeat it for several schemas`).argParser(
    withModel,
  );
export const type = (): Option =>
  new Option('-t, --type <name>', "the document's type; Name[] is a list of it (default: by the root element)");
export const from = (): Option =>
  new Option('--from <format>', "the input's format (default: by its extension or content)");
export const output = (): Option => new Option('-o, --output <file>', 'replace this file (default: standard output)');
export const outDir = (what: string): Option => new Option('-d, --out-dir <folder>', what).conflicts('output');
export const decorators = (): Option =>
  new Option('--decorators', 'write @model, @field and enum, which need a compiler');
export const at = (): Option => new Option('--at <path>', 'stream the list at these properties, such as batch.orders');
export const plugin = (): Option => repeated('--plugin <module>', 'add the formats of a package or a file');

/** The codec options that hold for every side. */
export function codec(): Option[] {
  return [
    new Option('--dialect <name>', 'whose conventions to follow; see "polywire formats"'),
    new Option('--naming <policy>', 'how members are named').choices(NAMINGS),
    new Option('--references', 'keep shared objects and cycles'),
    new Option('--unknown-members <policy>', 'members that the model lacks').choices(['error', 'ignore', 'keep']),
    new Option('--unknown-subtypes <policy>', 'subtypes that the model lacks').choices(['error', 'fallback', 'keep']),
    repeated('--option <name=value>', 'any other codec option; the value is text or JSON'),
  ].map((option) => option.helpGroup('Codec options:'));
}

export function reading(): Option[] {
  return [
    new Option('--allow-loss <names>', `any of ${LOSSES.join(', ')}`).argParser(parseLosses),
    new Option('--limit <name=number>', `any of ${Object.keys(defaultLimits).join(', ')}`).argParser(parseLimit),
  ].map((option) => option.helpGroup('Codec options:'));
}

/** Those of the flags above that say how a sample is read. */
export function sampling(): Option[] {
  const names = ['--option', '--from-option', '--limit', '--allow-loss'];
  return [...codec(), ...reading(), ...oneSide('from')].filter(({ long }) => names.includes(long!));
}

export function indent(): Option {
  return new Option('--indent <width>', 'a number of spaces, or "tab"; 0 writes one line').argParser(parseIndent);
}

/** The codec options for one side of a conversion. */
export function oneSide(direction: Direction): Option[] {
  return [
    new Option(`--${direction}-dialect <name>`),
    new Option(`--${direction}-naming <policy>`),
    repeated(`--${direction}-option <name=value>`, ''),
    new Option(`--${direction}-framing <name>`, 'each item of the list is a document of its own'),
  ].map((option) => option.helpGroup(`For the ${direction === 'from' ? 'input' : 'output'} alone:`));
}

function repeated(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value, before: string[] = []) => [...before, value]);
}

/** A file joins the earlier ones if they make one model, and otherwise replaces them. */
function withModel(file: string, before: readonly string[] = []): string[] {
  const kind = KINDS.find(({ matches, takesSeveral }) => takesSeveral && matches(file));
  return [...before.filter((other) => kind?.matches(other)), file];
}

function parseLosses(text: string, before: readonly string[] = []): string[] {
  const names = text.split(',');
  if (names.every((name) => LOSSES.includes(name))) return [...before, ...names];
  throw new InvalidArgumentError(`Allowed choices are ${LOSSES.join(', ')}.`);
}

function parseLimit(text: string, before: Partial<Limits> = {}): Partial<Limits> {
  const [, name = '', number] = /^(\w+)=(\d+(?:e\d+)?|Infinity)$/.exec(text) ?? [];
  if (Object.hasOwn(defaultLimits, name)) return { ...before, [name]: Number(number) };
  throw new InvalidArgumentError(
    `Give one of ${Object.keys(defaultLimits).join(', ')} and a number, as in depth=1000.`,
  );
}

function parseIndent(text: string): string {
  if (text === 'tab') return '\t';
  if (/^\d\d?$/.test(text)) return ' '.repeat(Number(text));
  throw new InvalidArgumentError('Give 0 to 99, or "tab".');
}

/** Lists a union's members in a way that stops compiling when it gains one. */
function namesOf<Name extends string>(names: Record<Name, 0>): string[] {
  return Object.keys(names);
}
