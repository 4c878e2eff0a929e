using LabCourse.Engine;
using LabCourse.Formats;
using LabCourse.Plots;
using LabCourse.Tests;
using SkiaSharp;

namespace LabCourse.Figures;

/// <summary>The README's picture: three of the course's scenarios on finer grids, from the tuned engine.</summary>
internal static class Gallery
{
    // With their axes and colour bars, two halves are as wide as one whole.
    private static readonly SKSizeI Whole = new(866, 260), Half = new(360, 180);

    public static Figure Picture() => Figure.Column(
        Panel(
            "A vortex street behind a tilted plate", Whole, ResultFields.Vorticity, "vortex-street",
            "domain.size=[12, 3]", "domain.cells=[384, 96]", "time.end=24", "time.tau=0.5"),
        Figure.Row(
            Panel("Rayleigh–Bénard rolls", Half, null, "rayleigh-benard", "domain.cells=[96, 48]", "heat.rayleigh=3e4"),
            Panel("The fluid trap", Half, null, "trap-open", "domain.cells=[80, 40]")));

    private static FieldPicture Panel(string title, SKSizeI room, string? field, string name, params string[] settings)
    {
        var scenario = ScenarioFile.Load(Repository.Scenario(name), settings);
        using var run = new Simulation(scenario, FastEngine.With(threads: 1));
        run.RunToEnd();
        return FieldPicture.Of(GridData.From(run.Frame()), field) with { Title = title, Room = room };
    }
}
