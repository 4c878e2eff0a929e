using System.Text;

namespace LabCourse.Checks;

/// <summary>The head and the tail of a stream of any length.</summary>
/// <param name="headBytes">How much of its beginning is kept.</param>
internal sealed class Excerpt(int headBytes = Excerpt.PartBytes)
{
    public const int PartBytes = 4096;

    private readonly List<byte> head = [], tail = [];
    private long total;

    /// <summary>Reads the stream to its end, or until it is closed.</summary>
    public void Drain(Stream stream)
    {
        byte[] buffer = new byte[16 * PartBytes];
        try
        {
            while (stream.Read(buffer) is > 0 and int count)
                Append(buffer.AsSpan(0, count));
        }
        catch (Exception closed) when (closed is IOException or ObjectDisposedException)
        {
            // What was read so far is the excerpt.
        }
    }

    public override string ToString()
    {
        lock (head)
        {
            long omitted = total - head.Count - tail.Count;
            byte[] gap = omitted > 0 ? Encoding.UTF8.GetBytes(Invariant($"\n[{omitted} bytes left out]\n")) : [];
            return Encoding.UTF8.GetString([.. head, .. gap, .. tail]);
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        lock (head)
        {
            total += bytes.Length;
            int forHead = Math.Min(bytes.Length, headBytes - head.Count);
            head.AddRange(bytes[..forHead]);
            tail.AddRange(bytes[forHead..]);
            tail.RemoveRange(0, Math.Max(0, tail.Count - PartBytes));
        }
    }
}
