using LabCourse.Figures;
using LabCourse.Formats;
using LabCourse.Tests;

foreach (var (worksheet, name, sketch) in Stencils.All())
    Write(worksheet, $"{name}.svg", System.Text.Encoding.UTF8.GetBytes(sketch.ToString()));
foreach (var (worksheet, name, figure) in Results.All().Concat(CoupledResults.All()))
    Write(worksheet, $"{name}.png", figure.SmallPng());

static void Write(string worksheet, string file, byte[] bytes)
{
    AtomicFile.WriteBytes(Repository.PathOf("worksheets", worksheet, "figures", file), bytes);
    Console.WriteLine(Invariant($"worksheets/{worksheet}/figures/{file}: {bytes.Length / 1000} kB"));
}
