using LabCourse.Plots;
using static LabCourse.Figures.Results;

namespace LabCourse.Figures;

internal sealed class TunnelFigures : IProjectFigures
{
    public IEnumerable<(string Worksheet, string Name, Sketch Sketch)> Sketches() =>
        [("tunnel", "directions", LatticeDrawings.Directions()), ("tunnel", "links", LatticeDrawings.Links())];

    public IEnumerable<(string Worksheet, string Name, Figure Figure)> Pictures()
    {
        yield return ("tunnel", "lattice-channel", Picture(Run("lattice-channel"), overlay: Overlay.None));
        yield return ("tunnel", "lattice-cylinder", Picture(Run("lattice-cylinder")));
        yield return ("tunnel", "lattice-cavity", Picture(Run("lattice-cavity"), LatticeSettings.Difference));
    }
}
