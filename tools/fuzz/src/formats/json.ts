import type { Format, TypeLike } from '@polywire/core';
import { json, jsonStream, jsonValue } from '@polywire/json';
import { list, text } from '../draft/shape.js';
import { stream, streamFeatures } from '../features/calls.js';
import { map } from '../features/collections.js';
import { actingOn, onObjects, option, switches } from '../features/define.js';
import { onSubtypes } from '../features/hierarchies.js';
import { valueTrait } from '../features/members.js';
import { scalars } from '../features/scalars.js';
import { commonClashes, commonFeatures, type Target, untaggedSubtypes } from './target.js';

export const jsonTarget: Target = {
  format: json,
  stream: jsonStream,
  mergesDateKinds: ({ dates, dialect }) => dates !== undefined || dialect === "'data-contract'",
  clashes: [...commonClashes, untaggedSubtypes, [['lines'], ['indent=2']]],
  features: [
    ...commonFeatures,
    ...streamFeatures,
    stream('lines', 'lines'),
    ...option('dialect', "'system-text-json'", "'json-net'", "'data-contract'", "'asp-net'"),
    ...switches('escapeHtml', 'omitNulls', 'comments', 'trailingCommas', 'bareNonFinite'),
    ...option('indent', '2'),
    ...onSubtypes(option('typeMember', "'type'")),
    ...onSubtypes(option('typeNames', "'clr'", "'contract'")),
    ...onObjects(option('typeMarks', "'objects'", "'all'")),
    ...option('namespace', "'Shop'"),
    ...option('assembly', "'Shop'"),
    ...actingOn(option('enums', "'number'", "'name'"), scalars.enum),
    ...actingOn(option('dates', "'microsoft'"), scalars.date),
    ...actingOn(option('durations', "'iso'"), scalars.timeSpan),
    ...actingOn(option('bytes', "'array'"), scalars.bytes),
    ...actingOn(option('maps', "'entries'"), (draft) => map(text, draft.take())),
    ...actingOn(option('stacks', "'fields'"), (draft) => list(draft.take(), 'stack')),
    ...actingOn(option('quotedNumbers', "'read'", "'write'"), scalars.float64),
    valueTrait('order', ({ settings }) => (settings['json.order'] = '-1')),
    valueTrait('omitNull', ({ settings }) => (settings['json.omitNull'] = 'true')),
    valueTrait('forms on a member', ({ settings }) =>
      Object.assign(settings, { 'json.enums': '"name"', 'json.maps': '"entries"', 'json.quotedNumbers': '"write"' }),
    ),
  ],
};

export const jsonValueTarget: Target = {
  ...jsonTarget,
  // A parsed object puts keys such as `1` first, so only entries keep a map's order.
  format: Object.assign((type: TypeLike, options?: object) => jsonValue(type, { ...options, maps: 'entries' }), {
    info: jsonValue.info,
  }) as Format<unknown>,
  features: jsonTarget.features.filter(({ name }) => !/^(stream|lines)/.test(name)),
};
