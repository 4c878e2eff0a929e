using LabCourse.Formats;

namespace LabCourse.Tests;

public class DatFileTests : ScenarioFolder
{
    internal const string Common = """
        xlength 2
        ylength 1
        imax 4
        jmax 2
        dt 0.05
        t_end 3
        tau 0.4
        dt_value 0.5
        itermax 100.0
        eps 1e-4
        omg 1.5
        GX 0
        GY 0
        UI 0
        VI 0
        PI 0

        """;

    internal const string Classic = Common + "alpha 0.9\nRe 50\n";
    internal const string Fluidchen = Common + "gamma 0.7\nnu 0.02\n";

    internal const string Heated = Fluidchen + """
        geo_file image.pgm
        UIN 1.5
        VIN 0.25
        energy_eq on
        alpha 0.003
        beta 0.1
        TI 10
        TIN 11
        wall_temp_3 -1
        wall_temp_4 12
        wall_temp_8 13
        wall_vel_8 2

        """;

    internal const string FluidchenImage = "P2\n6 4\n1\n3 8 8 8 8 3\n1 0 0 0 0 2\n3 0 0 0 0 2\n3 4 4 3 3 3\n";

    private const string ClassicImage = "P2\n6 4\n4\n0 1 1 1 1 0\n3 4 4 4 4 2\n0 4 4 4 4 2\n0 0 0 0 0 0\n";

    [Theory]
    [InlineData(Classic, 0.9)]
    [InlineData(Fluidchen, 0.7)]
    public void Without_a_geometry_it_is_the_cavity(string text, double gamma)
    {
        var scenario = Dat(text);

        scenario.Should().BeEquivalentTo(new
        {
            Name = "case",
            Grid = new Grid(4, 2, 0.5, 0.5),
            Viscosity = 0.02,
            Gamma = gamma,
            Heat = (Heat?)null,
            Time = new TimeSettings { End = 3, Tau = 0.4, OutputInterval = 0.5, IsPlain = true },
            Pressure = new PressureSettings { Tolerance = 1e-4, MaxIterations = 100, Omega = 1.5 },
        });
        Rows(scenario).Should().Equal("wllllw", "w....w", "w....w", "wwwwww");
        scenario.Geometry.TypeAt(1, 3).U.Constant.Should().Be(1);
        Warnings.Should().ContainSingle().Which.Should().Contain("lid moves at speed 1");
    }

    [Fact]
    public void In_Fluidchens_dialect_alpha_is_the_diffusivity()
    {
        Folder.Write("image.pgm", FluidchenImage);

        var scenario = Dat(Heated);

        (scenario.Gamma, scenario.Heat?.Diffusivity, scenario.Heat?.Expansion, scenario.Heat?.Reference)
            .Should().Be((0.7, 0.003, 0.1, 10));
        new[] { (0, 2), (1, 3), (1, 0), (3, 0), (5, 1) }
            .Select(cell => scenario.Geometry.TypeAt(cell.Item1, cell.Item2))
            .Select(type => $"{type.Kind} {type.U} {type.V} {type.Temperature}")
            .Should().Equal("Inflow 1.5 0.25 11", "NoSlip 2 0 13", "NoSlip 0 0 12", "NoSlip 0 0 ", "Outflow 0 0 ");
    }

    [Theory]
    [InlineData("imax 4\njmax 2", 0)]
    [InlineData("imax 6\njmax 4", 1)]
    public void A_classic_file_may_count_the_ring(string cells, int warnings)
    {
        Folder.Write("image.pgm", ClassicImage);
        string text = Classic.Replace("imax 4\njmax 2", cells, StringComparison.Ordinal) + "geometry image.pgm";

        Refusal.Of(() => Dat(text)).Should().Contain("inflow, but its velocity isn't in the file");
        Rows(Dat(text, "UIN=1", "VIN=0")).Should().Equal("wffffw", "i....o", "w....o", "wwwwww");
        Warnings.Should().HaveCount(warnings);
    }

    [Fact]
    public void A_mask_has_no_ring_and_takes_its_sides_from_the_file()
    {
        Folder.Write("image.pgm", "P2 4 2 1\n255 255 255 255\n0 0 255 255");

        var scenario = Dat(Classic + "pgm image.pgm\nwl 3\nwr 3\nwt 2\nwb 1\ndp 4");

        Rows(scenario).Should().Equal("iffffo", "i....o", "iww..o", "iwwwwo");
        scenario.Geometry.TypeAt(0, 2).Should().BeEquivalentTo(new { Kind = CellKind.Outflow, Pressure = new { Constant = 4 } });
    }

    [Fact]
    public void Hot_and_cold_walls_must_be_placed()
    {
        const string Text = Classic + "Pr 4\nTI 1\nbeta 0\nT_h 3\nT_c -1";

        Refusal.Of(() => Dat(Text)).Should().Contain("which walls have them");
        var scenario = Dat(Text, "sides.left=hot", "sides.right=cold");
        (scenario.Heat?.Diffusivity, scenario.Heat?.Difference, scenario.Gamma).Should().Be((0.005, 4, 0.9));
        Rows(scenario)[1].Should().Be("h....c");
    }

    [Fact]
    public void Habits_of_writing_change_nothing()
    {
        string text = "\uFEFFSome prose here\n" + Common.Replace("\n", " // note\r\n", StringComparison.Ordinal)
            + "ALPHA = 0.9 # a\nre\t50\nRe 50.0";

        Dat(text).Should().BeEquivalentTo(Dat(Classic), same => same
            .Excluding(scenario => scenario.Geometry).Excluding(scenario => scenario.Warnings));
        Warnings.Should().ContainMatch("*'Some prose here' is ignored*");
    }

    [Theory]
    [InlineData(Fluidchen + "Re 100", "Re 100 is ignored")]
    [InlineData(Fluidchen + "iproc 2\nalpha 1", "ignored: iproc, alpha.")]
    [InlineData(Fluidchen + "x_orign 2", "Did you mean 'x_origin'?")]
    public void What_is_ignored_is_named(string text, string hint)
    {
        Dat(text, "geo_file=NONE").Viscosity.Should().Be(0.02);
        Warnings.Should().ContainSingle().Which.Should().Contain(hint);
    }

    [Theory]
    [InlineData(Common + "gamma 0.5", "nu is missing")]
    [InlineData(Common + "gama 0.5\nnu 1\nalpha 0.1", "case.dat:17: gamma is missing. Did you mean 'gamma' by 'gama'?")]
    [InlineData(Common + "gamma 0.5\nnu 0,01", "case.dat:18:*decimal point")]
    [InlineData(Common + "gamma 0.5\nnu -1", "case.dat:18: nu must be above 0")]
    [InlineData(Classic + "Re 60", "Re is given twice")]
    [InlineData(Classic + "<<<<<<< HEAD", "merge conflict")]
    [InlineData(Classic + "Pr 0\nT_h 0", "names no geometry")]
    [InlineData(Fluidchen + "picture image.pgm", "names no geometry, yet it has 'picture image.pgm'")]
    [InlineData(Classic + "problem step", "names no geometry")]
    [InlineData(Classic + "wl 1\nwr 1\nwt 1\nwb 1", "set in the team's source")]
    [InlineData(Classic + "geometry lost.pgm", "'lost.pgm' isn't there")]
    [InlineData(Fluidchen + "ppc 16", "free surface")]
    [InlineData(Fluidchen + "turbulence 1", "turbulence model")]
    [InlineData(Fluidchen + "geo_file small.pgm", "3 × 3 pixels, which doesn't match imax 4 and jmax 2")]
    [InlineData(Fluidchen + "geo_file small.pgm", "id 10 (in column 3 of row 3)")]
    [InlineData(Fluidchen + "geo_file image.pgm\nUIN 1\nwall_temp_4 1", "no energy_eq")]
    [InlineData(Heated + "dp 4", "driven by pressure")]
    public void What_a_file_lacks_is_named(string text, string hint)
    {
        Folder.Write("image.pgm", FluidchenImage);
        Folder.Write("small.pgm", "P2 3 3 1 3 3 3 3 0 3 3 3 10");

        Refusal.Of(() => Dat(text)).Should().Match($"*{hint}*");
    }

    [Fact]
    public void An_image_of_the_same_name_casts_doubt_on_the_cavity()
    {
        Folder.Write("Case.pgm", ClassicImage);

        Refusal.Of(() => Dat(Classic)).Should().Contain("--set geometry=Case.pgm");
        Dat(Classic, "geometry=NONE").Geometry.TypeAt(1, 3).Name.Should().Be("lid");
    }

    [Fact]
    public void Set_takes_the_files_own_keys_and_those_of_a_toml()
    {
        Folder.Write("image.pgm", FluidchenImage);

        var scenario = Dat(Heated, "imax=12", "Re=10", "tau=-1", "time.end=7");

        (scenario.Grid.IMax, scenario.Viscosity, scenario.Time.Step, scenario.Time.End).Should().Be((12, 0.1, 0.05, 7));
        Dat(Classic, "gamma=0.1").Gamma.Should().Be(0.1);
        Refusal.Of(() => Dat(Classic, "t_edn=1")).Should().Contain("Did you mean 't_end'?");
        Refusal.Of(() => Dat(Classic, "dt=1")).Should().Contain("tau=-1");
    }

    [Fact]
    public void An_export_reads_back_as_the_same_scenario()
    {
        Folder.Write("image.pgm", FluidchenImage);
        var original = Dat(Heated, "xlength=0.7", "imax=12", "GY=-9.81", "UI=0.1", "PI=2", "y_origin=-3", "tau=0");

        string path = DatWriter.Write(original, Folder.PathOf("out"));

        ScenarioFile.Load(path).Should().BeEquivalentTo(
            original, same => same.WithStrictOrdering().IncludingInternalProperties().Excluding(one => one.Warnings));
        File.ReadLines(Path.ChangeExtension(path, "pgm")).Take(3).Should().SatisfyRespectively(
            line => line.Should().Be("P2"), line => line.Should().StartWith("# "), line => line.Should().Be("14 4"));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(-2, true)]
    public void Only_the_classic_cavity_is_exported_without_an_image(double speed, bool hasImage)
    {
        var cavity = Toml(Box + "sides.top = 'lid'", Invariant($"boundaries.lid={{ kind = 'wall', velocity = [{speed}, 0] }}"));

        string path = DatWriter.Write(cavity, Folder.PathOf("out"));

        File.Exists(Path.ChangeExtension(path, "pgm")).Should().Be(hasImage);
        ScenarioFile.Load(path).Geometry.TypeAt(4, 5).U.Constant.Should().Be(speed);
    }

    [Theory]
    [InlineData("initial.velocity = ['x', 0]", "formulas")]
    [InlineData("sides.top = 'free-slip'\ntime.steady_tolerance = 1", "free-slip walls, a stop at the steady state")]
    [InlineData("heat.prandtl = 1\nboundaries.wall = { kind = 'wall', heat_flux = 1 }", "a heat flux")]
    [InlineData("heat.prandtl = 1\nboundaries.wall = { kind = 'wall', temperature = -1 }", "a wall temperature of -1")]
    [InlineData("boundaries.wall = { kind = 'wall', velocity = [1, 0] }", "a wall that slides at different speeds along x and y")]
    public void What_an_export_cannot_say_is_named(string lines, string feature) =>
        DatWriter.Unsupported(Toml(Box + lines)).Should().Be(feature);
}
