using System.Text;
using LabCourse.Figures;
using LabCourse.Formats;
using LabCourse.Tests;

foreach (var (worksheet, name, sketch) in Stencils.All())
    Write($"worksheets/{worksheet}/figures/{name}.svg", Encoding.UTF8.GetBytes(sketch.ToString()));
foreach (var (worksheet, name, figure) in Results.All().Concat(CoupledResults.All()))
    Write($"worksheets/{worksheet}/figures/{name}.png", figure.SmallPng());
Write("docs/figures/gallery.png", Gallery.Picture().SmallPng());

static void Write(string path, byte[] bytes)
{
    AtomicFile.WriteBytes(Repository.PathOf(path), bytes);
    Console.WriteLine(Invariant($"{path}: {bytes.Length / 1000} kB"));
}
