using LabCourse.Analysis;

namespace LabCourse.Tests;

public class MeasurementsTests
{
    [Fact]
    public void A_closed_box_is_measured_on_its_centre_line_even_between_two_lines_of_faces()
    {
        var grid = new Grid(5, 4, 0.2, 0.25);

        var measured = Measure(Drawn.Flow(grid, Drawn.Box(grid), 1, 1) with { InitialU = Drawn.Steady((x, y) => -x * y) });

        measured.Keys.Should().Equal("largest speed", "smallest u on the vertical centre line");
        measured["largest speed"].Should().BeApproximately(0.7 * 0.875, 1e-12);
        measured["smallest u on the vertical centre line"].Should().BeApproximately(-0.5 * 0.875, 1e-12);
    }

    [Fact]
    public void A_channel_is_measured_at_its_ends_and_along_its_floor()
    {
        var grid = new Grid(10, 2, 0.5, 0.5, X0: -1);
        var scenario = Drawn.Flow(grid, Drawn.Box(grid, new CellType(CellKind.Inflow), Drawn.Outflow), 1, 1) with
        {
            InitialU = Drawn.Steady((x, y) => (x - 1.2) * y),
            InitialV = -0.3,
            InitialPressure = Drawn.Steady((x, _) => 4 - x),
            Heat = new() { Diffusivity = 1, Initial = Drawn.Steady((_, y) => y) },
        };

        var measured = Measure(scenario);

        measured["fastest outflow"].Should().BeApproximately(2.8 * 0.75, 1e-12);
        measured["largest |v| on the horizontal centre line"].Should().Be(0.3);
        measured["mean pressure at the inflow"].Should().Be(4.75);
        measured["x where the backflow along the floor ends"].Should().BeApproximately(1.2, 1e-12);
        measured["mean temperature"].Should().Be(0.5);
        measured["temperature of the mixed outflow"].Should().BeApproximately(0.25 * 0.25 + 0.75 * 0.75, 1e-12);
    }

    private static Dictionary<string, double> Measure(Scenario scenario)
    {
        using var stepper = new ScriptedStepper(1);
        return Measurements.Of(Snapshot.Of(stepper.Start(scenario))).ToDictionary(found => found.Name, found => found.Value);
    }
}
