import { Command, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { convert } from './commands/convert.js';
import { formats } from './commands/formats.js';
import { validate } from './commands/validate.js';
import { harmless } from './errors/report.js';
import * as flags from './flags.js';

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
    for (const option of options) added.addOption(option);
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
      'convert --from msgpack --to json < unknown.bin',
    ],
  ).action(convert);

  command(
    'validate [files...]',
    'check that files can be read',
    [
      flags.model(),
      flags.type(),
      flags.from(),
      new Option('-q, --quiet', 'name only the files that fail'),
      flags.plugin(),
      ...flags.codec(),
      ...flags.reading(),
    ],
    ['validate *.xml --model orders.ts --type OrderBook', 'validate settings.json --option comments=true'],
  ).action(validate);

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
