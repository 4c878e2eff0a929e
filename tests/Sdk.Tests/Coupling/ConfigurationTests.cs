using LabCourse.Coupling;
using LabCourse.Formats;
using static LabCourse.Tests.Configurations;

namespace LabCourse.Tests;

public class ConfigurationTests
{
    private const string QuasiNewton = "<acceleration:IQN-ILS> <data name='Y' mesh='MB' /> </acceleration:IQN-ILS>";

    [Fact]
    public void What_is_left_out_has_the_defaults_of_preCICE()
    {
        var scheme = Scheme(Text(settings: Measure + QuasiNewton));

        scheme.Should().BeEquivalentTo(new { First = "A", IsImplicit = true, MinIterations = 1, MaxIterations = int.MaxValue });
        scheme.Exchanges.Should().OnlyContain(exchange => exchange.Substeps && exchange.IsLinearInTime && !exchange.Initialize);
        scheme.Acceleration.Should().BeEquivalentTo(
            new { Relaxation = 0.1, MaxColumns = 100, WindowsReused = 10, FilterLimit = 1e-2, ScalesByResidualSum = true });
    }

    [Theory]
    [InlineData("nearest-neighbor direction='r", "rbf direction='r", "c.xml:9: *no <mapping:rbf> in <participant>*--precice*")]
    [InlineData("'MA' constraint='consistent'", "'MA' constraint='conservative'", "*constraint = 'conservative'*")]
    [InlineData("<data:scalar name='X' />", "<data:vector name='X' />", "c.xml:2: *no <data:vector>*")]
    [InlineData("scalar name='X'", "scalar name='X' waveform-degree='0'", "*X has waveform-degree*substeps=\"false\"*")]
    [InlineData("IQN-ILS", "IQN-IMVJ", "*no <acceleration:IQN-IMVJ>*")]
    [InlineData("size value='1'", "size value='1' method='first-participant'", "*method = 'first-participant'*")]
    [InlineData("limit=", "limt=", "*no attribute 'limt'*Did you mean 'limit'*")]
    [InlineData("limit='1e-10'", "limit='0,5'", "*must be above 0 and at most 1, but it is '0,5'*")]
    [InlineData("dimensions='2'", "dimensions='3'", "*two-dimensional*")]
    [InlineData("serial-implicit", "serial-explicit", "*needs iterations*Make the scheme implicit*")]
    [InlineData(Measure, "", "*Nothing ends a window's iterations*")]
    [InlineData("<data name='Y'", "<data name='X'", "*accelerates only what the second participant sends*")]
    [InlineData("<exchange data='Y' mesh='MB' from='B' to='A' />", "", "*A reads Y on MA, but nothing sends it*")]
    [InlineData("exchange data='Y' mesh='MB'", "exchange data='Y' mesh='MA'", "*B doesn't write Y on MA*")]
    [InlineData("<m2n:sockets acceptor='A' connector='B' />", "", "*Nothing connects A and B*")]
    [InlineData("<max-time value='1' />", "", "*never ends*")]
    [InlineData("participant name='B'", "participant name='../B'", "*can't be called '../B'*")]
    [InlineData("</participant>", "", "*isn't well-formed XML*")]
    public void What_is_wrong_or_unsupported_is_refused_by_name(string find, string replace, string message) =>
        Refusal.Of(() => Scheme(Text(settings: Measure + QuasiNewton).Replace(find, replace, StringComparison.Ordinal)))
            .Should().Match(message);

    [Fact]
    public void What_only_the_library_can_do_is_still_read_for_it()
    {
        string text = Text().Replace("nearest-neighbor", "rbf", StringComparison.Ordinal);

        new PreciceConfig(text, "c.xml")["A"].Writes.Should().Equal(("MA", "X"));
    }

    [Fact]
    public void The_owner_of_an_older_file_is_told_what_changed()
    {
        const string Old = """
            <precice-configuration>
              <solver-interface dimensions="3">
                <participant name="A"> <use-mesh name="M" provide="yes" /> </participant>
                <m2n:sockets from="A" to="B" />
                <coupling-scheme:serial-implicit>
                  <timestep-length value="1" /> <post-processing:aitken />
                </coupling-scheme:serial-implicit>
              </solver-interface>
            </precice-configuration>
            """;

        Refusal.Of(() => Scheme(Old)).Should()
            .Match("c.xml:2: It is written for preCICE 1 or 2.*<provide-mesh>*acceptor*<acceleration:…>*<time-window-size>.")
            .And.NotContain("max-time-windows");
    }

    [Fact]
    public void A_mutated_file_gives_a_scheme_or_a_message() => Fuzz.Bytes(
        File.ReadAllBytes(Repository.Scenario("heat-exchanger", "precice-config.xml")),
        bytes => Scheme(TextFile.Decode(bytes)),
        rounds: 500);
}
