using Google.Protobuf;
using ProtobufCases.Generated;
using Shop;

namespace ProtobufCases;

internal static class GoogleProtobufBasics
{
    [Cases]
    private static IEnumerable<Case> ExtremeValues() =>
    [
        new GoogleProtobufPeer().Case("extreme-scalars", new ExtremeScalars
        {
            Bools = { Extremes.Booleans.Value },
            Int32S = { Extremes.Int32s.Value },
            Uint32S = { Extremes.UInt32s.Value },
            Int64S = { Extremes.Int64s.Value },
            Uint64S = { Extremes.UInt64s.Value },
            Floats = { Extremes.Float32s.Value, Extremes.NonFiniteFloat32s.Value },
            Doubles = { Extremes.Float64s.Value, Extremes.NonFiniteFloat64s.Value },
            Strings = { Extremes.Strings.Value },
            Blobs = { Extremes.Bytes.Value.Select(bytes => ByteString.CopyFrom(bytes)) },
        }),
    ];
}
