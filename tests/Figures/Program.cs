using System.Text;
using LabCourse.Figures;
using LabCourse.Formats;
using LabCourse.Tests;

var projects = typeof(IProjectFigures).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IProjectFigures)))
    .Select(type => (IProjectFigures)Activator.CreateInstance(type)!).ToList();
foreach (var (worksheet, name, sketch) in Stencils.All().Concat(projects.SelectMany(project => project.Sketches())))
    Write($"worksheets/{worksheet}/figures/{name}.svg", Encoding.UTF8.GetBytes(sketch.ToString()));
var results = Results.All().Concat(CoupledResults.All()).Concat(projects.SelectMany(project => project.Pictures()));
foreach (var (worksheet, name, figure) in results)
    Write($"worksheets/{worksheet}/figures/{name}.png", figure.SmallPng());
Write("docs/figures/gallery.png", Gallery.Picture().SmallPng());

static void Write(string path, byte[] bytes)
{
    AtomicFile.WriteBytes(Repository.PathOf(path), bytes);
    Console.WriteLine(Invariant($"{path}: {bytes.Length / 1000} kB"));
}
