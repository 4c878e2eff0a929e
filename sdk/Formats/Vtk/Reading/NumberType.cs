using System.Buffers.Binary;

namespace LabCourse.Formats;

/// <summary>One of VTK's types of number.</summary>
internal readonly record struct NumberType(int Size, bool IsFloat = false, bool IsSigned = true)
{
    /// <summary>By its name in either format; null for one that is no number.</summary>
    public static NumberType? Named(string name) => name.ToLowerInvariant() switch
    {
        "float" or "float32" or "vtktypefloat32" => new(4, IsFloat: true),
        "double" or "float64" or "vtktypefloat64" => new(8, IsFloat: true),
        "char" or "signed_char" or "int8" or "vtktypeint8" => new(1),
        "unsigned_char" or "uint8" or "vtktypeuint8" => new(1, IsSigned: false),
        "short" or "int16" or "vtktypeint16" => new(2),
        "unsigned_short" or "uint16" or "vtktypeuint16" => new(2, IsSigned: false),
        "int" or "vtkidtype" or "int32" or "vtktypeint32" => new(4),
        "unsigned_int" or "uint32" or "vtktypeuint32" => new(4, IsSigned: false),
        "long" or "int64" or "vtktypeint64" => new(8),
        "unsigned_long" or "uint64" or "vtktypeuint64" => new(8, IsSigned: false),
        _ => null,
    };

    public double[] Decode(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        double[] values = new double[bytes.Length / Size];
        for (int k = 0; k < values.Length; k++)
            values[k] = DecodeOne(bytes[(k * Size)..], bigEndian);
        return values;
    }

    public double DecodeOne(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        long bits = Size switch
        {
            1 => (sbyte)bytes[0],
            2 => bigEndian ? BinaryPrimitives.ReadInt16BigEndian(bytes) : BinaryPrimitives.ReadInt16LittleEndian(bytes),
            4 => bigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes),
            _ => bigEndian ? BinaryPrimitives.ReadInt64BigEndian(bytes) : BinaryPrimitives.ReadInt64LittleEndian(bytes),
        };
        if (IsFloat)
            return Size == 4 ? BitConverter.Int32BitsToSingle((int)bits) : BitConverter.Int64BitsToDouble(bits);
        return IsSigned ? (double)bits : (ulong)bits & (ulong.MaxValue >> (64 - 8 * Size));
    }
}
