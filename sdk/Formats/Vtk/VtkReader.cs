using System.Text;

namespace LabCourse.Formats;

/// <summary>Reads one frame on a rectangular grid: legacy .vtk, or XML .vti, .vtr, .vts, .vtu and their parallel forms.</summary>
internal static class VtkReader
{
    /// <summary>One of the user's own files. Its content decides its format, not its name.</summary>
    public static GridData Read(string path) => Read(path, new VtkAccess(root: null));

    /// <summary>Reads a file that has arrived in memory, within a submission's limits. It may not refer to other files.</summary>
    public static GridData Read(byte[] bytes, string name) => Read(bytes, name, VtkAccess.NoFiles());

    public static GridData Read(string path, VtkAccess access) => Read(access.ReadBytes(path), path, access);

    /// <summary>Reads the files of several ranks as one grid.</summary>
    public static GridData ReadTogether(IEnumerable<string> paths, string place, VtkAccess access)
    {
        var pieces = paths.SelectMany(path => ReadPieces(access.ReadBytes(path), path, access, mayRefer: true));
        return PieceJoiner.Join([.. pieces], place, access) with { Source = Path.GetFileName(paths.First()) };
    }

    private static GridData Read(byte[] bytes, string name, VtkAccess access) =>
        PieceJoiner.Join(ReadPieces(bytes, name, access, mayRefer: true), name, access) with { Source = Path.GetFileName(name) };

    private static List<GridPiece> ReadPieces(byte[] bytes, string name, VtkAccess access, bool mayRefer)
    {
        var content = WithoutByteOrderMark(bytes);
        content = content[Math.Max(0, content.Span.IndexOfAnyExcept(" \t\r\n"u8))..];
        if (!content.Span.StartsWith("<"u8))
            return [new LegacyVtkParser(content, name, access).Parse()];

        var file = new XmlVtkFile(content, name);
        if (!file.IsParallel)
            return new XmlVtkParser(file, access).Parse();
        if (!mayRefer)
            throw new InputException(
                name, "It is listed as a piece, but is itself a list of pieces.", "List the pieces' own files.");

        var paths = file.Children("Piece").Select(piece => access.Follow(name, file.Attribute(piece, "Source")));
        double? time = new XmlVtkParser(file, access).Time();
        return [.. paths
            .SelectMany(path => ReadPieces(access.ReadBytes(path), path, access, mayRefer: false))
            .Select(piece => piece with { Data = piece.Data with { Time = time ?? piece.Data.Time } })];
    }

    /// <summary>Editors on Windows add a mark, and PowerShell's redirection writes UTF-16.</summary>
    public static ReadOnlyMemory<byte> WithoutByteOrderMark(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => bytes.AsMemory(3),
        [0xFF, 0xFE, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes, 2, bytes.Length - 2),
        [0xFE, 0xFF, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes, 2, bytes.Length - 2),
        _ => bytes,
    };
}
