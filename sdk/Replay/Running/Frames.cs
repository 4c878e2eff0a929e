using System.Buffers.Binary;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>Messages on a pipe, each behind its length.</summary>
internal static class Frames
{
    private const int LargestBytes = 64 << 20;

    public static void Write<T>(Stream pipe, T message)
    {
        byte[] json = Wire.Encode(message);
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, json.Length);
        pipe.Write(length);
        pipe.Write(json);
        pipe.Flush();
    }

    /// <exception cref="IOException">The pipe has closed, or holds something other than a message.</exception>
    public static T Read<T>(Stream pipe)
    {
        Span<byte> header = stackalloc byte[sizeof(int)];
        pipe.ReadExactly(header);
        int length = BinaryPrimitives.ReadInt32LittleEndian(header);
        if (length is < 0 or > LargestBytes)
            throw new IOException("The message is too long.");
        byte[] json = new byte[length];
        pipe.ReadExactly(json);
        try
        {
            return Wire.Decode<T>(json);
        }
        catch (Exception error) when (error is System.Text.Json.JsonException or FormatException or InvalidOperationException)
        {
            throw new IOException("The message is garbled.", error);
        }
    }
}
