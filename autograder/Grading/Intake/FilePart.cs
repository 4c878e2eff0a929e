using Microsoft.Win32.SafeHandles;

namespace LabCourse.Grading;

/// <summary>A stretch of an open file, read from front to back.</summary>
internal sealed class FilePart(SafeFileHandle file, long start, long length) : Stream
{
    private long done;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position
    {
        get => done;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = RandomAccess.Read(file, buffer.AsSpan(offset, (int)Math.Min(count, length - done)), start + done);
        done += read;
        return read;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
