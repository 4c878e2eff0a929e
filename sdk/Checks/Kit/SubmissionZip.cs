using System.IO.Compression;
using System.Text;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>Packs a kit's solution/ for handing in.</summary>
internal static class SubmissionZip
{
    /// <summary>Writes the ZIP in any case, and returns what the grader will refuse in it.</summary>
    public static IReadOnlyList<Failure> Pack(KitFolder kit, string path)
    {
        var files = SolutionFiles.In(kit.Solution);
        AtomicFile.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry($"{SolutionFiles.FolderName}/{file.Name}").Open();
                entry.Write(Encoding.UTF8.GetBytes(file.Text));
            }
        });
        return kit.Compile().Problems;
    }
}
