using System.Text;
using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class TextFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void Every_encoding_and_line_end_gives_the_same_text(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Kármán\r\nb\rc\n")];

        TextFile.Read(folder.Write("a.txt", bytes)).Should().Be("Kármán\nb\nc\n");
    }

    [Fact]
    public void Missing_binary_and_oversized_files_are_refused()
    {
        folder.Write("cavity.dat", "0123456789");

        Refusal.Of(() => TextFile.Read(folder.PathOf("cavty.dat"))).Should().Contain("Did you mean 'cavity.dat'?");
        Refusal.Of(() => TextFile.Read(folder.Root)).Should().Contain("folder");
        Refusal.Of(() => TextFile.Read(folder.PathOf("cavity.dat"), maxBytes: 9)).Should().Contain("limit");
        Refusal.Of(() => TextFile.Read(folder.Write("b", [65, 66, 0, 0, 67]))).Should().Contain("isn't a text file");
    }
}
