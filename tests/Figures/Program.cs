using LabCourse.Figures;
using LabCourse.Formats;
using LabCourse.Tests;

foreach (var (worksheet, name, sketch) in Stencils.All())
    AtomicFile.WriteText(Repository.PathOf("worksheets", worksheet, "figures", $"{name}.svg"), sketch.ToString());
