import type { ScalarName } from '@polywire/core/adapter';
import { DYNAMIC, scalar, type TypeDraft } from '../draft/draft.js';

const formatted = (name: ScalarName, format: 'zigzag' | 'fixed'): TypeDraft => scalar(name, { protobuf: { format } });
const wrapped = (name: ScalarName): TypeDraft => scalar(name, { protobuf: { nullWrappedValue: true } });
const ofDotnet = (name: ScalarName): TypeDraft => scalar(name, { protobuf: { compatibilityLevel: 200 } });
const toTheNanosecond = (name: ScalarName): TypeDraft => ({
  kind: 'annotate',
  of: { kind: 'scalar', name, nanoseconds: true },
  options: { protobuf: { compatibilityLevel: 240 } },
});

export const SCALARS: ReadonlyMap<string, TypeDraft> = new Map(
  Object.entries({
    double: scalar('float64'),
    float: scalar('float32'),
    int32: scalar('int32'),
    int64: scalar('int64'),
    uint32: scalar('uint32'),
    uint64: scalar('uint64'),
    sint32: formatted('int32', 'zigzag'),
    sint64: formatted('int64', 'zigzag'),
    fixed32: formatted('uint32', 'fixed'),
    fixed64: formatted('uint64', 'fixed'),
    sfixed32: formatted('int32', 'fixed'),
    sfixed64: formatted('int64', 'fixed'),
    bool: scalar('boolean'),
    string: scalar('string'),
    bytes: scalar('bytes'),
  }),
);

/** The messages that stand for a value of another type, by full name. */
export const WELL_KNOWN: ReadonlyMap<string, TypeDraft> = new Map(
  Object.entries<TypeDraft>({
    'google.protobuf.Timestamp': toTheNanosecond('dateTime'),
    'google.protobuf.Duration': toTheNanosecond('timeSpan'),
    'google.protobuf.DoubleValue': wrapped('float64'),
    'google.protobuf.FloatValue': wrapped('float32'),
    'google.protobuf.Int64Value': wrapped('int64'),
    'google.protobuf.UInt64Value': wrapped('uint64'),
    'google.protobuf.Int32Value': wrapped('int32'),
    'google.protobuf.UInt32Value': wrapped('uint32'),
    'google.protobuf.BoolValue': wrapped('boolean'),
    'google.protobuf.StringValue': wrapped('string'),
    'google.protobuf.BytesValue': wrapped('bytes'),
    'google.protobuf.Value': DYNAMIC,
    'google.protobuf.Struct': { kind: 'record', of: DYNAMIC },
    'google.protobuf.ListValue': { kind: 'list', of: DYNAMIC },
    'bcl.DateTime': ofDotnet('dateTime'),
    'bcl.TimeSpan': ofDotnet('timeSpan'),
    'bcl.Guid': ofDotnet('guid'),
    'bcl.Decimal': ofDotnet('decimal'),
    'polywire.DateTimeOffset': scalar('dateTimeOffset'),
  }),
);

const google = (body = ''): string => `syntax = "proto3"; package google.protobuf; ${body}`;

/** The files that compilers bring along, with whatever they declare beyond `WELL_KNOWN`. */
export const BUILT_IN_FILES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'google/protobuf/timestamp.proto': google(),
    'google/protobuf/duration.proto': google(),
    'google/protobuf/wrappers.proto': google(),
    'google/protobuf/struct.proto': google('enum NullValue { NULL_VALUE = 0; }'),
    'google/protobuf/empty.proto': google('message Empty {}'),
    'google/protobuf/any.proto': google('message Any { string type_url = 1; bytes value = 2; }'),
    'google/protobuf/field_mask.proto': google('message FieldMask { repeated string paths = 1; }'),
    'protobuf-net/bcl.proto': '',
    'bcl.proto': '',
  }),
);

/** Files that are nearly always imported for their options alone, which change no data. */
export const OPTION_FILES: readonly string[] = ['google/protobuf/descriptor.proto', 'protobuf-net/protogen.proto'];
