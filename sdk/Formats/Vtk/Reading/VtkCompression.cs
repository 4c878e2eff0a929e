using System.IO.Compression;
using K4os.Compression.LZ4;
using SharpCompress.Compressors.Xz;

namespace LabCourse.Formats;

/// <summary>The three compressors of VTK's XML files.</summary>
internal static class VtkCompression
{
    private const string Damaged = "its compressed data is damaged.";

    /// <exception cref="InvalidDataException">The block doesn't expand to the target's size.</exception>
    public static void Expand(string compressor, ReadOnlySpan<byte> block, Span<byte> target)
    {
        if (compressor is not ("vtkZLibDataCompressor" or "vtkLZ4DataCompressor" or "vtkLZMADataCompressor"))
            throw new InvalidDataException($"the compressor {Spelling.Quote(compressor)} is unknown.");
        try
        {
            if (compressor == "vtkLZ4DataCompressor")
            {
                if (LZ4Codec.Decode(block, target) != target.Length)
                    throw new InvalidDataException(Damaged);
                return;
            }

            using var packed = new MemoryStream(block.ToArray());
            using Stream expanded = compressor == "vtkZLibDataCompressor"
                ? new ZLibStream(packed, CompressionMode.Decompress)
                : OpenXz(block, packed);
            expanded.ReadExactly(target);
            // Reading on to the end verifies the checksum.
            if (expanded.ReadByte() >= 0)
                throw new InvalidDataException(Damaged);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The libraries meet damage with exceptions of many kinds.
            throw new InvalidDataException(Damaged, error);
        }
    }

    /// <summary>
    /// The decoder allocates whatever dictionary the header asks for, so that is held to the 64 MB of the highest level.
    /// </summary>
    private static XZStream OpenXz(ReadOnlySpan<byte> block, Stream packed)
    {
        const int StreamHeader = 12, Lzma2 = 0x21, LargestDictionaryCode = 28;
        int flags = block[StreamHeader + 1], position = StreamHeader + 2;
        for (int sizes = (flags >> 6 & 1) + (flags >> 7); sizes > 0; position++)
            sizes -= block[position] < 0x80 ? 1 : 0;
        return (flags & 3) == 0 && block[position] == Lzma2 && block[position + 2] <= LargestDictionaryCode
            ? new XZStream(packed)
            : throw new InvalidDataException(Damaged);
    }
}
