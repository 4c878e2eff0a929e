using LabCourse.Engine;

namespace LabCourse.Tests;

public class WindTunnelTests
{
    private static readonly VelocitySet Set = VelocitySet.D3Q19;

    private static TunnelSettings Small => new() { Reynolds = 30, Cells = 6, Margin = 1, MaxTime = 4 };

    [Fact]
    public void Poiseuille_flow_converges_at_second_order() =>
        Math.Log2(PipeFlow.Error(8) / PipeFlow.Error(16)).Should().BeApproximately(2, 0.1);

    [Theory]
    [InlineData(0)]
    [InlineData(0.17)]
    public void A_collision_conserves_mass_and_momentum_and_relaxes_the_central_moments(double smagorinsky)
    {
        const double Tau = 0.53;
        var store = new PopulationStore(new Int3(16, 1, 1));
        var random = new Random(2);
        int node = store.IndexOf(new Int3(5, 0, 0));
        for (int q = 0; q < Set.Q; q++)
            store.Incoming(node, q) = PopulationStore.Equilibrium(q, new Vec3(0.1, -0.06, 0.04)) + 0.01f * random.NextSingle();
        double[] before = [.. Enumerable.Range(0, Set.Q).Select(q => Set.W(q) + store.Incoming(node, q))];
        var (excess, u) = store.Moments(new Int3(5, 0, 0));

        var subgrid = SubgridModel.For(store.Size, smagorinsky, cellReynolds: 50, walls: []);
        new LatticeSweep(store, new Collision([.. Enumerable.Repeat((float)Tau, 16)], subgrid), sides: null, threads: 1).Step();

        double[] after = [.. Enumerable.Range(0, Set.Q).Select(q => Set.W(q) + store.Outgoing(node, q))];
        double rho = 1 + excess, kept = Moment(after, c => c.X * c.Y) / Moment(before, c => c.X * c.Y), tau = 1 / (1 - kept);
        (Func<Vec3, double> Of, double Expected)[] moments =
        [
            (_ => 1, rho), (c => c.X, 0), (c => c.Y, 0), (c => c.Z, 0), (c => c.Dot(c), rho),
            (c => c.X * c.X * c.Y, 0), (c => c.Y * c.Z * c.Z, 0), (c => c.X * c.X * c.Z * c.Z, rho / 9),
            (c => c.Y * c.Z, kept * Moment(before, c => c.Y * c.Z)),
            (c => c.X * c.X - c.Z * c.Z, kept * Moment(before, c => c.X * c.X - c.Z * c.Z)),
        ];
        moments.Should().AllSatisfy(moment => Moment(after, moment.Of).Should().BeApproximately(moment.Expected, 2e-7));

        // ν_t = C² √(2 S:S), with the strain that the stress and the relaxation time imply.
        Vec3[] axes = [Set.C(1), Set.C(3), Set.C(5)];
        double squares = axes.Sum(
            a => axes.Sum(b => Math.Pow(Moment(before, c => c.Dot(a) * c.Dot(b) - a.Dot(b) * c.Dot(c) / 3), 2)));
        tau.Should().BeApproximately(Tau + 3 * smagorinsky * smagorinsky * 1.5 / (rho * tau) * Math.Sqrt(2 * squares), 2e-5);

        double Moment(double[] f, Func<Vec3, double> of) => Enumerable.Range(0, Set.Q).Sum(q => f[q] * of(Set.C(q) - u));
    }

    [Theory]
    [InlineData(60, 0)]
    [InlineData(400, 0.75)]
    public void Two_layers_at_a_wall_have_no_eddy_viscosity_unless_they_need_it_to_stay_stable(double cellReynolds, double share)
    {
        var size = new Int3(16, 5, 4);
        var subgrid = SubgridModel.For(size, 0.5, cellReynolds, [new WallLink(new Int3(6, 3, 1), 1, 0.5)])!;

        subgrid.SquaredConstants(1 * size.Y + 3)[3..7].Should().Equal(0.25f, 0.25f, (float)share / 4, (float)share / 4);
        subgrid.SquaredConstants(1 * size.Y + 1).Should().AllBeEquivalentTo(0.25f);
    }

    [Fact]
    public void An_empty_tunnel_keeps_its_stream()
    {
        var store = new PopulationStore(new Int3(16, 3, 4));
        store.Fill(new Vec3(0.1, 0, 0));
        var collision = new Collision([.. Enumerable.Repeat(0.6f, 16)], SubgridModel.For(store.Size, 0.1, 50, walls: []));
        using var sweep = new LatticeSweep(store, collision, new FreeStream(0.1), threads: 1);

        for (int step = 0; step < 51; step++)
            sweep.Step();

        new Box(default, store.Size).Nodes().Max(node => (store.Moments(node).Velocity - new Vec3(0.1, 0, 0)).Length).Should()
            .BeLessThan(1e-6);
    }

    [Fact]
    public void The_threads_change_no_digit() => Run("cone", Small with { Yaw = 20, MaxTime = 1 }, threads: 3).Samples
        .Should().Equal(Run("cone", Small with { Yaw = 20, MaxTime = 1 }).Samples);

    [Fact]
    public void A_plate_with_its_nose_up_is_lifted_and_the_same_plate_on_its_side_is_pushed_sideways()
    {
        var (pitched, yawed) = (Run("disc", Small with { Pitch = -50 }), Run("disc", Small with { Yaw = 50 }));

        pitched.Lift.Mean.Should().BeGreaterThan(0.5);
        pitched.Side.Mean.Should().BeApproximately(0, 1e-4);
        yawed.Side.Mean.Should().BeApproximately(pitched.Lift.Mean, 1e-3);
        yawed.Drag.Mean.Should().BeApproximately(pitched.Drag.Mean, 1e-3);
    }

    [Theory]
    [InlineData("cube", 800)] // the highest at which its edges have no eddy viscosity
    [InlineData("cube", 1e4)]
    [InlineData("disc", 1e4)]
    public void It_stays_stable_up_to_Re_10000(string body, double reynolds) =>
        Run(body, Small with { Reynolds = reynolds, Cells = 8, Yaw = 25, Pitch = 10, MaxTime = 15 }).Drag.Mean.Should()
            .BeInRange(0.7, 2);

    [Fact]
    public void The_drag_is_near_that_of_the_textbook_solver_in_the_same_cramped_tunnel()
    {
        var textbook = new SmallTunnel(new Solution.LatticeBoltzmann(), BuiltInBodies.Cube(), reynolds: 10, cells: 4);
        double expected = Enumerable.Range(0, 10).Select(_ => textbook.Advance().X).ToList()[5..].Average();

        // Their inlets and walls are of different kinds.
        Run("cube", new TunnelSettings { Reynolds = 10, Cells = 4, Margin = 1.25, MaxTime = 10 }).Drag.Mean
            .Should().BeApproximately(expected, 0.2 * expected);
    }

    [Fact]
    public void The_interval_of_a_mean_holds_the_true_one_about_95_times_in_100()
    {
        var random = new Random(7);
        int held = Enumerable.Range(0, 400).Count(_ =>
        {
            var history = new ForceHistory(0.1);
            for (double wobble = 0; history.Samples.Count < 1000; wobble = 0.9 * wobble + random.NextDouble() - 0.5)
                history.Samples.Add(new Vec3((history.Samples.Count < 400 ? 5 : 1) + wobble, 0, 0));
            return Math.Abs(history.Drag.Mean - 1) <= history.Drag.Uncertainty;
        });

        held.Should().BeInRange(364, 392);
    }

    private static ForceHistory Run(string body, TunnelSettings settings, int threads = 1)
    {
        var plan = new TunnelPlan(BuiltInBodies.Find(body)!, settings);
        using var tunnel = new WindTunnel(plan, new VoxelBody(plan.Body), threads);
        tunnel.RunToEnd();
        return tunnel.Forces;
    }
}
