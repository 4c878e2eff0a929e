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

        Rows(Toml(Plate))[3].Should().Be("w..wwww..w");
        Refusal.Of(() => Toml(Plate, "domain.cells=[8, 2]")).Should().Contain("covers no cell");
    }

    [Theory]
    [InlineData("[[0.9, -1], [1.4, -1], [7.4, 5], [6.9, 5]]", 2)]
    [InlineData("[[3.4, -1], [3.6, -1], [3.6, 3], [3.4, 3]]", 1)]
    public void Trimming_neither_opens_nor_removes_a_thin_wall(string points, int regions)
    {
        string text = Box + $"shapes = [{{ shape = 'polygon', points = {points} }}]";

        var trimmed = Toml(text, "domain.cells=[24, 12]");

        Rows(trimmed).Should().Equal(Rows(Toml(text, "domain.cells=[24, 12]", "shapes.1.trim=false")));
        new FluidRegions(trimmed.Geometry, new Boundaries(trimmed.Grid, trimmed.Geometry)).Count.Should().Be(regions);
    }

    [Fact]
    public void A_plate_that_falls_into_pieces_gets_a_warning()
    {
        Toml(Box + "shapes = [{ shape = 'polygon', points = [[1, 1], [7, 2.6], [7, 2.7], [1, 1.1]] }]", "domain.cells=[32, 16]");

        Warnings.Should().ContainMatch("*thinner than a cell*");
    }

    // An ellipse has π a b. A four-digit section has 0.685 t c² (Abbott and von Doenhoff), whatever its camber and angle.
    [Theory]
    [InlineData("shape = 'ellipse', centre = [4, 2], radii = [3, 1], angle = 20", 3 * Math.PI)]
    [InlineData("shape = 'naca', digits = '2415', leading_edge = [1, 2.5], chord = 6, angle_of_attack = 8", 0.685 * 0.15 * 36)]
    [InlineData("shape = 'airfoil', file = 'diamond.dat', leading_edge = [1, 2], chord = 5", 0.1 * 25)]
    public void A_shape_covers_its_area(string keys, double area)
    {
        Folder.Write("diamond.dat", "A diamond\n3. 3.\n\n0 0\n50 10\n100 0\n\n0 0\n50 -10\n100 0\n");

        var scenario = Toml(Box + $"shapes = [{{ {keys} }}]", "domain.cells=[400, 200]");

        double cells = Rows(scenario)[1..^1].Sum(row => row[1..^1].Count(cell => cell != '.'));
        (cells * scenario.Grid.Dx * scenario.Grid.Dy).Should().BeApproximately(area, 0.01 * area);
    }

    private static string Picture(params string[] rows) =>
        Box.Replace(", cells = [8, 4]", "", StringComparison.Ordinal) + Inlet + $$"""
        geometry.legend = { "." = "fluid", w = "wall", i = "inlet", o = "outflow" }
        geometry.rows = '''
          {{string.Join('\n', rows)}}'''
        """;
}
