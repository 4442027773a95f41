using MessagePack;
using Shop;

namespace MessagePackCases;

internal static class Compression
{
    private static readonly MessagePackPeer Block = With(MessagePackCompression.Lz4Block);
    private static readonly MessagePackPeer BlockArray = With(MessagePackCompression.Lz4BlockArray);

    private static MessagePackPeer With(MessagePackCompression compression) =>
        new(MessagePackSerializerOptions.Standard.WithCompression(compression));

    /// <summary>Stretches of noise between stretches that repeat.</summary>
    private static byte[] Mixed(int length)
    {
        var bytes = new byte[length];
        var state = 1L;
        for (var i = 0; i < length; i++)
        {
            state = state * 48271 % int.MaxValue;
            bytes[i] = (byte)(i % 16000 < 400 ? state : i % 16000 < 1000 ? state % 3 : i % 7);
        }
        return bytes;
    }

    [Cases]
    private static IEnumerable<Case> Lz4() =>
    [
        Block.Case("lz4-block-orders", SampleOrders.Create()),
        Block.Case("lz4-block-63-bytes", Mixed(61)),
        Block.Case("lz4-block-64-bytes", Mixed(62)),
        // The compressor changes its table between these two sizes.
        Block.Case("lz4-block-65546-bytes", Mixed(65541)),
        Block.Case("lz4-block-65547-bytes", Mixed(65542)),
        Block.Case("lz4-block-large", Mixed(150_000)),
        BlockArray.Case("lz4-array-orders", SampleOrders.Create()),
        BlockArray.Case("lz4-array-63-bytes", Mixed(61)),
        BlockArray.Case("lz4-array-large", Mixed(100_000).ToList()),
    ];
}
