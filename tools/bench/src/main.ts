import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { CHILD, serve } from './child.js';
import { growth, measureGrowth } from './scale/growth.js';
import { limits, measureRefusal } from './scale/limits.js';
import { memory } from './scale/memory.js';
import { measureRetention, retention } from './scale/retention.js';
import { dotnet } from './speed/dotnet.js';
import { measureParsed, parsed } from './speed/parsed.js';
import { measureSchema, schemas } from './scale/schemas.js';
import { measureProtoJson, protojson } from './speed/protojson.js';
import { measureSpeed, speed } from './speed/speed.js';
import { startup } from './speed/startup.js';

const USAGE = `npm run bench -- [speed | startup | dotnet | parsed | protojson | limits | growth | schemas | memory | retention] [options]

  --only <text>      only the workloads or cases whose name begins so
  --format <name>    only json, xml, msgpack or protobuf; for speed also bson or plugin
  --all              speed: also the libraries that are slower than the peers, or do less
  --pretenuring      speed: let the engine allocate among old objects, as it does by default
  --rounds <n>       the samples of each contender (15)
  --megabytes <n>    memory: size of each source (1000)`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: '' },
    format: { type: 'string', default: '' },
    all: { type: 'boolean', default: false },
    pretenuring: { type: 'boolean', default: false },
    rounds: { type: 'string', default: '15' },
    megabytes: { type: 'string', default: '1000' },
    help: { type: 'boolean' },
  },
});
const [mode = 'speed', request = ''] = positionals;
const run = new Map(
  Object.entries({ speed, startup, dotnet, parsed, protojson, limits, growth, schemas, memory, retention }),
).get(mode);

if (mode === CHILD) {
  await serve(
    [measureSpeed, measureParsed, measureRetention, measureProtoJson, measureRefusal, measureGrowth, measureSchema],
    request,
  );
} else if (run === undefined || values.help) {
  console.log(USAGE);
  process.exitCode = values.help ? 0 : 2;
} else {
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`);
  await run({ ...values, rounds: Number(values.rounds), megabytes: Number(values.megabytes) });
}
