using LabCourse.Engine;
using LabCourse.Formats;
using LabCourse.Mpi;
using Xunit.Abstractions;

namespace LabCourse.Tests;

/// <summary>The tuned engine on embedded ranks, against the same engine in one piece.</summary>
public sealed class EngineOnRanksTests(ITestOutputHelper output)
{
    private static readonly RankLayout[] Layouts = [new(1, 1), new(2, 1), new(1, 2), new(3, 1), new(2, 2), new(3, 2)];

    // The trap's baffles lie along the cuts between three columns, and across the cut between two rows.
    [Theory]
    [InlineData("cavity", "[53, 47]")]
    [InlineData("trap-open", "[61, 31]")]
    [InlineData("step", "[48, 16]")]
    public void Every_layout_gives_the_serial_result(string name, string cells)
    {
        const int Steps = 8;
        var scenario = Load(name, $"domain.cells={cells}", "pressure.tolerance=1e-11");
        var serial = scenario.After(Steps, Runs.Fast);

        foreach (var layout in Layouts)
        {
            double difference = scenario.Difference(serial, OnRanks(scenario, layout, Steps).State);
            output.WriteLine(Invariant($"{name} on {layout}: {difference:G2}"));
            difference.Should().BeLessThan(1e-9, $"on {layout} ranks");
        }
    }

    [Fact]
    public void Awkward_scenarios_give_the_serial_result()
    {
        for (int seed = 0; seed < 36; seed++)
        {
            var size = seed % 5 == 4 ? (67 + seed, 45) : (6 + seed, 5 + seed % 13);
            var method = seed is 1 or 3 ? PressureMethod.Cg : PressureMethod.Multigrid;
            var scenario = RandomScenarios.Make(seed, beyondTextbook: seed % 4 != 3, size).With(method);
            var layout = Layouts[^(1 + seed % Layouts.Length)];

            scenario.Difference(scenario.After(3, Runs.Fast), OnRanks(scenario, layout, 3).State)
                .Should().BeLessThan(1e-8, Invariant($"seed {seed} on {layout} ranks"));
        }
    }

    [Fact]
    public void Sor_sweeps_in_the_serial_order()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var scenario = RandomScenarios.Make(seed, beyondTextbook: true, (11, 9)) with
            {
                Pressure = new PressureSettings { Method = PressureMethod.Sor, Tolerance = 1e-10, MaxIterations = 5 },
            };

            scenario.Difference(scenario.After(2, Runs.Fast), OnRanks(scenario, new(3, 2), 2).State).Should().BeLessThan(1e-10);
        }
    }

    [Theory]
    [InlineData("cavity", "[67, 67]")]
    [InlineData("cavity", "[259, 259]")]
    [InlineData("trap-open", "[301, 151]")]
    [InlineData("vortex-street", "[403, 99]")]
    public void Cuts_cost_the_multigrid_few_iterations(string name, string cells)
    {
        var scenario = Load(name, $"domain.cells={cells}", "pressure.tolerance=1e-7", "time.scheme=explicit")
            .With(PressureMethod.Multigrid);
        using var serial = new Simulation(scenario, Runs.Fast);
        serial.Step();

        foreach (var layout in new RankLayout[] { new(3, 2), new(4, 4) })
        {
            long iterations = OnRanks(scenario, layout, 1).Iterations;
            output.WriteLine(Invariant($"{name} {cells} on {layout}: {iterations} against {serial.PressureIterations}"));
            iterations.Should().BeInRange(1, serial.PressureIterations + 2, $"on {layout} ranks");
        }
    }

    [Fact]
    public void A_restart_changes_no_digit()
    {
        using var folder = new TempFolder();
        var scenario = Load("trap-open");
        var unbroken = OnRanks(scenario, new(3, 2), 9).State;
        OnRanks(scenario, new(3, 2), 5, save: folder.PathOf("trap.checkpoint"));

        scenario.Difference(unbroken, OnRanks(scenario, new(3, 2), 4, restart: folder.PathOf("trap.checkpoint")).State)
            .Should().Be(0);
    }

    [Fact]
    public void A_restart_may_change_the_layout_even_if_one_block_stays_the_same()
    {
        using var folder = new TempFolder();
        var scenario = Load("cavity", "domain.cells=[9, 8]", "pressure.tolerance=1e-11");
        OnRanks(scenario, new(3, 1), 5, save: folder.PathOf("cavity.checkpoint"));

        var resumed = OnRanks(scenario, new(4, 1), 4, restart: folder.PathOf("cavity.checkpoint")).State;

        scenario.Difference(scenario.After(9, Runs.Fast), resumed).Should().BeLessThan(1e-9);
    }

    [Theory]
    [InlineData("time.scheme=semi-implicit", "*semi-implicit scheme doesn't run on ranks*")]
    [InlineData("pressure.solver=transform", "*\"transform\" doesn't run on ranks*")]
    public void What_needs_the_whole_grid_is_refused(string change, string message) =>
        FluentActions.Invoking(() => OnRanks(Load("cavity", change), new(2, 1), 1))
            .Should().Throw<InputException>().WithMessage(message);

    private static Scenario Load(string name, params string[] changes) =>
        ScenarioFile.Load(Repository.Scenario(name), changes);

    private static (FlowState State, long Iterations) OnRanks(
        Scenario scenario, RankLayout layout, int steps, string? save = null, string? restart = null)
    {
        var engine = FastEngine.OnRanks(threads: null);
        var (decomposition, whole) = (new Decomposition(scenario, layout, engine), new FlowState(scenario));
        long[] iterations = EmbeddedRanks.Run(layout.Size, ranks =>
        {
            var part = new RankPart(decomposition, ranks);
            var start = restart is null ? null : RankCheckpoint.Read(restart, decomposition, ranks.Rank, engine);
            using var simulation = RankSimulation.Start(part, engine, start).Simulation;
            for (int step = 0; step < steps; step++)
                simulation.Step();
            var state = simulation.State();
            if (save is not null)
                RankCheckpoint.Write(save, part, state);
            Place(state, part.Block, whole);
            return simulation.PressureIterations;
        });
        return (whole, iterations[0]);
    }

    /// <summary>Copies a block's cells, and the faces on the domain's west and south sides.</summary>
    private static void Place(FlowState piece, Block block, FlowState whole)
    {
        whole.Time = piece.Time;
        foreach (var (from, to) in piece.Fields.Zip(whole.Fields))
            for (int j = block.JFirst == 1 ? 0 : 1; j <= block.Rows; j++)
                for (int i = block.IFirst == 1 ? 0 : 1; i <= block.Columns; i++)
                    to[block.IFirst - 1 + i, block.JFirst - 1 + j] = from[i, j];
    }
}
