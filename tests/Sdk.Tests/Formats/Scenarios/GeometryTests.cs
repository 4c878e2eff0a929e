namespace LabCourse.Tests;

public class GeometryTests : ScenarioFolder
{
    private const string Inlet = "boundaries.inlet = { kind = 'inflow', velocity = [1, 0] }\n";

    [Fact]
    public void Sides_their_parts_and_shapes_are_drawn_in_order() =>
        Rows(Toml(Box + Inlet + """
            sides = { left = [{ boundary = "inlet", from = 2 }], right = "outflow", top = "free-slip" }
            shapes = [
              { shape = "rectangle", from = [4, 2], to = [-1, 0] },
              { shape = "rectangle", from = [2, 1], to = [4, 2], boundary = "fluid" },
            ]
            """)).Should().Equal(
            "wffffffffo",
            "i........o",
            "i........o",
            "www......o",
            "wwwww....o",
            "wwwwwwwwwo");

    [Fact]
    public void A_picture_is_refined_by_whole_factors_and_its_ring_stays_thin()
    {
        string text = Picture("wwww", "i..o", "ww.o", "wwww");

        Rows(Toml(text, "domain.cells=[6, 4]")).Should().Equal(
            "wwwwwwww", "i......o", "i......o", "wwww...o", "wwww...o", "wwwwwwww");
        Refusal.Of(() => Toml(text, "domain.cells=[5, 4]")).Should().Contain("Use 2 × 2 or whole multiples");
    }

    [Theory]
    [InlineData("www/www/www", "has no fluid")]
    [InlineData("w.ww/w..w/wwww", "fluid in the ring of boundary cells: [1, 2]")]
    [InlineData("wwww/w.?w/wwww", "letter '?' (in column 3 of row 2)")]
    [InlineData("wwww/w.w/wwww", "Row 2")]
    [InlineData("wwwwww/i.w..o/wwwwww", "no way out, at the cells: [1, 1]")]
    [InlineData("wwww/w..i/wwww", "no way in")]
    [InlineData("wwow/i..w/wwow", "outflow on two opposite sides: [2, 1]")]
    public void A_geometry_that_cannot_run_is_refused(string rows, string hint) =>
        Refusal.Of(() => Toml(Picture(rows.Split('/')))).Should().Contain(hint);

    [Theory]
    [InlineData("wwwwwww/i..w..w/i..w..w/wwowwww")]
    [InlineData("wwww/i..i/wwww")]
    public void Separate_regions_thin_walls_and_balanced_inflows_are_fine(string rows) =>
        Rows(Toml(Picture(rows.Split('/')))).Should().Equal(rows.Split('/'));

    [Fact]
    public void Formulas_that_balance_only_in_the_limit_are_fine()
    {
        const string Text = Box + """
            sides = { left = "in", right = "out" }
            boundaries.in = { kind = "inflow", velocity = ["6*y*(4 - y)/16", 0] }
            boundaries.out = { kind = "inflow", velocity = [1, 0] }
            """;

        Toml(Text).Geometry.TypeAt(9, 1).Kind.Should().Be(CellKind.Inflow);
        Refusal.Of(() => Toml(Text, "boundaries.out.velocity.1=1 - t/100")).Should().Contain("no way out");
    }

    [Fact]
    public void The_cells_at_fault_are_drawn() =>
        Refusal.Of(() => Toml(Picture("wwww", "i..w", "w..w", "wwww"))).Should().Contain("""
                 j = 3  # # # #
                     2  > X . #
                     1  # . . #
                     0  # # # #
            """);

    [Fact]
    public void Periodic_sides_may_be_drawn_open()
    {
        var geometry = Toml(Picture("wwww", "....", "wwww"), "sides.left=periodic", "sides.right=periodic").Geometry;

        (geometry.PeriodicX, geometry.PeriodicY).Should().Be((true, false));
    }

    [Fact]
    public void A_circle_tends_to_its_area()
    {
        var rows = Rows(Toml(
            Box + "shapes = [{ shape = 'circle', centre = [3.3, 2.1], radius = 1.5, boundary = 'free-slip' }]",
            "domain.cells=[400, 100]"));

        (string.Concat(rows).Count(cell => cell == 'f') * 0.02 * 0.04)
            .Should().BeApproximately(Math.PI * 2.25, 0.005 * Math.PI * 2.25);
    }

    [Fact]
    public void Mirrored_shapes_give_mirrored_cells_without_thin_ones()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            // On multiples of half a cell, so that edges pass through cell centres.
            double x = random.Next(30, 50) * 0.1, y = random.Next(16, 24) * 0.1, size = random.Next(5, 12) * 0.1;
            string[] Drawn(int sign) => Rows(Toml(
                Box + (trial % 2 == 0
                    ? Invariant($"shapes = [{{ shape = 'circle', centre = [{4 + sign * (x - 4)}, {y}], radius = {size} }}]")
                    : Invariant($"shapes = [{{ shape = 'polygon', points = [[{4 + sign * (x - 4)}, 0.9], ")
                        + Invariant($"[4, {y + size}], [{4 + sign * 2.5}, {y}]] }}]")),
                "domain.cells=[40, 20]"));

            string[] rows = Drawn(1);
            rows.Should().Equal(Drawn(-1).Select(row => string.Concat(row.Reverse())));
            var columns = Enumerable.Range(0, 42).Select(i => string.Concat(rows.Select(row => row[i])));
            rows.Concat(columns).Should().NotContain(line => line.Contains(".w."));
        }
    }

    [Fact]
    public void A_shape_that_the_grid_cannot_show_is_not_dropped_silently()
    {
        const string Plate = Box + "shapes = [{ shape = 'polygon', points = [[2, 1.4], [6, 1.4], [6, 1.6], [2, 1.6]] }]";

        Refusal.Of(() => Toml(Plate)).Should().Contain("nowhere two cells thick");
        Rows(Toml(Plate, "shapes.1.trim=false"))[3].Should().Be("w..wwww..w");
        Refusal.Of(() => Toml(Plate, "domain.cells=[8, 2]")).Should().Contain("covers no cell");
    }

    private static string Picture(params string[] rows) =>
        Box.Replace(", cells = [8, 4]", "", StringComparison.Ordinal) + Inlet + $$"""
        geometry.legend = { "." = "fluid", w = "wall", i = "inlet", o = "outflow" }
        geometry.rows = '''
          {{string.Join('\n', rows)}}'''
        """;
}
