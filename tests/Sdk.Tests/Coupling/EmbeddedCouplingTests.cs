using LabCourse.Coupling;
using static LabCourse.Tests.Configurations;

namespace LabCourse.Tests;

/// <summary>
/// Two toy solvers whose rounds are known by hand: A writes X = Y, and B writes Y = 1 − gain · X, vertex by vertex.
/// </summary>
public class EmbeddedCouplingTests
{
    private const string Data = "<data name='Y' mesh='MB' />";

    private readonly List<double[]> readByA = [], readByB = [];

    [Theory]
    [InlineData("serial-explicit", new[] { 0, 1, 0.5, 0.75 }, new[] { 0, 1, 0.5, 0.75 })]
    [InlineData("parallel-explicit", new[] { 0, 1, 1, 0.5 }, new[] { 0.0, 0, 1, 1 })]
    public void In_a_serial_scheme_the_second_sees_this_window_and_in_a_parallel_one_the_last(
        string scheme, double[] a, double[] b)
    {
        Couple(Text(scheme, "", end: 4), [0.5]);

        readByA.Select(values => values[0]).Should().Equal(a);
        readByB.Select(values => values[0]).Should().Equal(b);
    }

    // With ω = 1 / (1 + gain) one step hits a single vertex's fixed point; a secant needs two points; a Krylov method one for
    // each gain.
    [Theory]
    [InlineData("<acceleration:constant> <relaxation value='0.25' /> </acceleration:constant>", new[] { 3.0 }, 2)]
    [InlineData($"<acceleration:aitken> {Data} </acceleration:aitken>", new[] { 7.0 }, 3)]
    [InlineData(
        $"<acceleration:IQN-ILS> {Data} <filter type='QR2' limit='1e-9' /> </acceleration:IQN-ILS>", new[] { 0.5, 3, 9 }, 5)]
    public void An_acceleration_reaches_the_fixed_point_in_the_iterations_that_theory_gives(
        string method, double[] gains, int iterations)
    {
        Couple(Text(settings: Measure + method), gains);

        readByA.Should().HaveCount(iterations);
        readByA[^1].Should().Equal(gains, (value, gain) => Math.Abs(value - 1 / (1 + gain)) < 1e-10);
    }

    [Theory]
    [InlineData(10, 2)]
    [InlineData(0, 4)]
    public void Columns_of_an_earlier_window_spare_the_next_its_learning(int reused, int iterations)
    {
        string text = Text(
            settings: Invariant(
                $"{Measure}<acceleration:IQN-ILS> {Data} <time-windows-reused value='{reused}' /> </acceleration:IQN-ILS>"),
            end: 2);

        Couple(text, [0.5, 3], forcing: time => time);

        readByA.Should().HaveCount(4 + iterations);
    }

    [Theory]
    [InlineData("<absolute-convergence-measure data='Y' mesh='MB' limit='0.2' />", 4, 0)]
    [InlineData("<absolute-convergence-measure data='Y' mesh='MB' limit='0.2' /> <min-iterations value='6' />", 6, 0)]
    [InlineData($"<absolute-convergence-measure data='Y' mesh='MB' limit='0.2' suffices='true' /> {Measure}", 4, 0)]
    [InlineData("<relative-convergence-measure data='Y' mesh='MB' limit='0.1' />", 5, 0)]
    [InlineData("<absolute-or-relative-convergence-measure data='Y' mesh='MB' abs-limit='0.3' rel-limit='0.1' />", 3, 0)]
    [InlineData($"{Measure} <max-iterations value='3' />", 3, 1)]
    public void The_measures_end_a_window_whose_change_halves_from_1(string settings, int iterations, int unconverged)
    {
        Couple(Text(settings: settings), [0.5]).UnconvergedWindows.Should().Be(unconverged);

        readByA.Should().HaveCount(iterations);
    }

    [Theory]
    [InlineData("serial-explicit", "", "*unstable*Make the scheme implicit*")]
    [InlineData("parallel-explicit", "", "*unstable*Make the scheme implicit*")]
    [InlineData("serial-implicit", Measure, "*unstable*Lower the relaxation*")]
    [InlineData(
        "serial-implicit",
        "<relative-convergence-measure data='Y' mesh='MB' limit='0.1' strict='yes' /> <max-iterations value='2' />",
        "Y missed its limit in all 2 iterations*")]
    public void A_gain_above_1_ends_the_run_with_its_cause(string scheme, string settings, string message) =>
        this.Invoking(_ => Couple(Text(scheme, settings, end: 99), [2])).Should().Throw<CouplingException>().WithMessage(message);

    [Fact]
    public void Data_that_grow_fast_are_not_taken_for_an_instability()
    {
        Couple(Text("parallel-explicit", "", end: 40), [0.1], forcing: time => Math.Pow(10, time));

        readByA.Should().HaveCount(40);
    }

    [Fact]
    public void A_participant_that_subcycles_reads_linearly_in_time_and_the_last_window_is_cut()
    {
        string text = Text("serial-explicit", "", end: 1.5)
            .Replace("first='A' second='B'", "first='B' second='A'", StringComparison.Ordinal);

        Couple(text, [0], forcing: time => 8 * time, stepOfA: 0.25);

        readByA.Select(values => values[0]).Should().Equal(2, 4, 6, 8, 10, 12);
    }

    [Fact]
    public void Substeps_are_refused_where_they_would_matter() =>
        this.Invoking(_ => Couple(Text(), [0.5], stepOfA: 0.5, stepOfB: 0.5))
            .Should().Throw<CouplingException>().WithMessage("*substeps=\"false\"*");

    [Theory]
    [InlineData(0, "Advance came before Initialize.")]
    [InlineData(1, "SetMeshVertices names the mesh MB, but this participant provides MA.")]
    [InlineData(2, "WriteData names Y on MA, but this participant writes X on MA.")]
    [InlineData(3, "WriteData got the id 1, which MA doesn't have.*")]
    [InlineData(4, "A left its time loop without calling Finish.*")]
    [InlineData(5, "A wrote a value of X that is not a finite number.")]
    [InlineData(6, "the solver's own failure")]
    public void A_misuse_or_a_failure_ends_the_partner_too_and_is_named(int fault, string message)
    {
        void Faulty(IParticipant participant)
        {
            int[] ids = participant.SetMeshVertices(fault == 1 ? "MB" : "MA", [0, 0]);
            if (fault != 0)
                participant.Initialize();
            participant.WriteData("MA", fault == 2 ? "Y" : "X", fault == 3 ? [1] : ids, [fault == 5 ? double.NaN : 1]);
            participant.Advance(1);
            if (fault == 6)
                throw new InvalidOperationException(message);
        }

        FluentActions.Invoking(
            () => Run(Text("serial-explicit", "", end: 3), Faulty, Loop("MB", "X", "Y", 1, 1, readByB, (x, _) => x)))
            .Should().Throw<Exception>().WithMessage(message);
    }

    private static CouplingScheme Run(string text, Action<IParticipant> a, Action<IParticipant> b)
    {
        // For one vertex, Aitken's factor is the secant's.
        var scheme = new CouplingScheme(Scheme(text), (omega, previous, now) => omega * previous[0] / (previous[0] - now[0]));
        new EmbeddedCoupling(new PreciceConfig(text, "c.xml"), scheme).Run([("A", a), ("B", b)]);
        return scheme;
    }

    private static Action<IParticipant> Loop(
        string mesh, string reads, string writes, int vertices, double step,
        List<double[]> log, Func<double[], double, double[]> solve) =>
        participant =>
        {
            int[] ids = participant.SetMeshVertices(mesh, [.. Enumerable.Range(0, vertices).SelectMany(k => new[] { k, 0.0 })]);
            participant.Initialize();
            for (double time = 0, saved = 0; participant.IsCouplingOngoing();)
            {
                saved = participant.RequiresWritingCheckpoint() ? time : saved;
                double dt = Math.Min(step, participant.GetMaxTimeStepSize());
                log.Add(new double[vertices]);
                participant.ReadData(mesh, reads, ids, dt, log[^1]);
                participant.WriteData(mesh, writes, ids, solve(log[^1], time + dt));
                participant.Advance(dt);
                time = participant.RequiresReadingCheckpoint() ? saved : time + dt;
            }

            participant.Finish();
        };

    private CouplingScheme Couple(
        string text, double[] gains, Func<double, double>? forcing = null, double stepOfA = 1, double stepOfB = 1)
    {
        double[] B(double[] x, double time) => [.. x.Zip(gains, (at, gain) => (forcing?.Invoke(time) ?? 1) - gain * at)];
        return Run(
            text,
            Loop("MA", "Y", "X", gains.Length, stepOfA, readByA, (y, _) => y),
            Loop("MB", "X", "Y", gains.Length, stepOfB, readByB, B));
    }
}
