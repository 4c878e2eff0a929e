using LabCourse.Plots;

namespace LabCourse.Figures;

/// <summary>The figures of a project, which keeps them with its tests so that they go when it goes.</summary>
internal interface IProjectFigures
{
    IEnumerable<(string Worksheet, string Name, Sketch Sketch)> Sketches();

    IEnumerable<(string Worksheet, string Name, Figure Figure)> Pictures();
}
