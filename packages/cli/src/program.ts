import { Command, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { convert } from './commands/convert.js';
import { formats } from './commands/formats.js';
import { generate } from './commands/generate.js';
import { infer } from './commands/infer.js';
import { schema } from './commands/schema.js';
import { validate } from './commands/validate.js';
import { harmless } from './errors/report.js';
import * as flags from './flags.js';
import { KINDS } from './model/kinds.js';

const EXIT_CODES = `
Exit codes:
  0 success   1 bad document   2 bad command line   3 bad model or plugin   4 file error`;

export function program(): Command {
  const polywire = new Command('polywire')
    .description('Convert and check XML, JSON, MessagePack and protobuf against one model.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(text.replace(/^error:/, 'polywire:').replace(/.+/g, harmless)),
    })
    .addHelpText(
      'after',
      examples([
        'convert orders.xml --model orders.ts --type OrderBook --to json',
        'validate *.xml --model orders.xsd',
        'generate orders.xsd -o orders.ts',
        'help convert',
      ]) + `\n${EXIT_CODES}`,
    );

  function command(usage: string, description: string, options: Option[], uses: string[]): Command {
    const added = polywire.command(usage).description(description).addHelpText('after', examples(uses));
    const takesModel = options.some(({ long }) => long === '--model');
    for (const option of [...options, ...(takesModel ? KINDS.flatMap((kind) => kind.flags()) : [])])
      added.addOption(option);
    return added;
  }

  command(
    'convert [files...]',
    'convert files, or standard input, to another format',
    [
      flags.model(),
      flags.type(),
      flags.from(),
      new Option('--to <format>', "the output's format (default: by the extension of --output)"),
      flags.output(),
      flags.outDir('write one file for each input here'),
      flags.indent(),
      flags.at(),
      new Option('--items-only', 'let a framing drop the members around the list at --at'),
      new Option('--compact', 'without a model, give or take XML as {"root":{"@_attribute":…,"child":[…]}}'),
      new Option('-q, --quiet', 'show no progress'),
      flags.plugin(),
      ...flags.codec(),
      ...flags.reading(),
      ...flags.oneSide('from'),
      ...flags.oneSide('to'),
    ],
    [
      'convert orders.xml --model orders.ts --type OrderBook --to json --indent 2',
      "convert *.json --model shapes.xsd --type 'Shape[]' --to protobuf --out-dir out",
      'convert old.json -m orders.ts -t Order --from-dialect json-net --to-naming camelCase -o new.json',
      'convert huge.xml -m orders.ts -t OrderBook --at Orders -o orders.jsonl',
      'convert sitemap.xml --compact --to json',
      'convert --from msgpack --to json < unknown.bin',
    ],
  ).action(convert);

  command(
    'validate [files...]',
    'check files against an XSD, or that they can be read',
    [
      flags.model(),
      flags.type(),
      flags.from(),
      flags.at(),
      new Option('-q, --quiet', 'name only the files that fail'),
      flags.plugin(),
      ...flags.codec(),
      ...flags.reading(),
      ...flags.oneSide('from'),
    ],
    ['validate *.xml --model orders.ts --type OrderBook', 'validate settings.json --option comments=true'],
  ).action(validate);

  command(
    'schema',
    'write the XSD, .proto, JSON Schema or OpenAPI components of a model',
    [
      flags.model().makeOptionMandatory(),
      flags.type(),
      new Option('--to <language>', 'xsd, proto, json-schema or openapi (default: by the extension of --output)'),
      flags.output(),
      flags.outDir('write the files of the schema here, and list them'),
      ...flags.codec(),
    ],
    [
      'schema --model orders.ts --type OrderBook -o orders.xsd',
      'schema --model orders.ts --type OrderBook --to proto --out-dir protos',
    ],
  ).action(schema);

  command(
    'generate [schemas...]',
    'write TypeScript classes for .xsd or .wsdl files, OpenAPI, JSON Schema, .proto files, a descriptor set, or a .NET assembly or project',
    [
      flags.model().hideHelp(),
      flags.output(),
      flags.outDir('write one module for each namespace here, and an index.ts'),
      flags.decorators(),
      new Option('--check', 'write nothing, and fail if the output is out of date'),
    ],
    [
      'generate orders.xsd -o orders.ts',
      'generate -I protos shop/order.proto shop/extensions.proto -o shop.ts',
      'generate invoice.xsd extensions.xsd --out-dir model',
      'generate Shop.dll -o shop.ts',
      'generate Shop.csproj --root Shop.Order -o shop.ts --check',
    ],
  ).action(generate);

  command(
    'infer [samples...]',
    'draft TypeScript classes from XML or JSON documents',
    [
      flags.from(),
      new Option('-t, --type <name>', 'the name to give the root type'),
      flags.output(),
      flags.decorators(),
      ...flags.sampling(),
    ],
    ['infer samples/*.json --type Order -o order.ts'],
  ).action(infer);

  command(
    'formats',
    'list the formats with their extensions and dialects',
    [flags.plugin()],
    ['formats --plugin @polywire/bson'],
  ).action(formats);

  return polywire;
}

function examples(uses: string[]): string {
  return `\nExamples:\n${uses.map((use) => `  polywire ${use}`).join('\n')}`;
}
