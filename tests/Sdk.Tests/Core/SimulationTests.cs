namespace LabCourse.Tests;

public class SimulationTests
{
    [Fact]
    public void The_last_step_is_cut_to_end_on_time()
    {
        using var stepper = new ScriptedStepper(0.375);

        var run = RunToEnd(stepper, new() { End = 1 });

        stepper.Steps.Should().Equal(0.375, 0.375, 0.25);
        run.Time.Should().Be(1);
    }

    [Fact]
    public void A_remainder_that_rounding_leaves_is_no_step()
    {
        using var stepper = new ScriptedStepper(0.1);

        // Ten times 0.1 adds up to 0.9999999999999999.
        RunToEnd(stepper, new() { End = 1 }).Steps.Should().Be(10);
    }

    [Theory]
    [InlineData(0.5, null, 0.5)]
    [InlineData(0.5, 0.25, 0.25)]
    [InlineData(0, null, 0.125)]
    [InlineData(-1, 0.01, 0.125)]
    public void The_step_is_the_stable_one_up_to_its_cap_or_else_the_fixed_one(double tau, double? cap, double expected)
    {
        using var stepper = new ScriptedStepper(0.5);

        RunToEnd(stepper, new() { End = 1, Tau = tau, Step = 0.125, MaxStep = cap });

        stepper.Steps.Should().OnlyContain(dt => dt == expected);
    }

    [Theory]
    [InlineData(0.375, 1, new[] { 3, 6, 8 })]
    [InlineData(0.1, 1, new[] { 10, 20, 30 })]
    [InlineData(0.75, 0.2, new[] { 1, 2, 3, 4 })]
    [InlineData(0.75, 2, new[] { 3, 4 })]
    public void A_frame_is_due_once_its_time_is_reached_and_never_shortens_a_step(double step, double interval, int[] expected)
    {
        using var stepper = new ScriptedStepper(step);
        var run = stepper.Start(ScriptedStepper.Cavity(new() { End = 3, OutputInterval = interval }));
        var due = new List<int>();

        while (!run.IsFinished)
        {
            run.Step();
            if (run.FrameIsDue)
                due.Add(stepper.Steps.Count);
        }

        due.Should().Equal(expected);
        stepper.Steps.Should().AllSatisfy(dt => dt.Should().BeApproximately(step, 1e-12));
    }

    [Theory]
    [InlineData(0.22, 5, true)]
    [InlineData(null, 100, false)]
    public void A_run_stops_with_a_frame_when_it_is_steady(double? tolerance, long steps, bool steady)
    {
        using var stepper = new ScriptedStepper(1) { Report = step => ScriptedStepper.Calm with { SpeedChange = 1.0 / step } };

        var run = RunToEnd(stepper, new() { End = 100, SteadyTolerance = tolerance });

        (run.Steps, run.IsSteady, run.FrameIsDue).Should().Be((steps, steady, true));
    }

    [Fact]
    public void Pressure_iterations_and_the_steps_that_ran_out_of_them_are_counted()
    {
        using var stepper = new ScriptedStepper(1)
        {
            Report = step => ScriptedStepper.Calm with { PressureIterations = step, PressureConverged = step != 2 },
        };

        var run = RunToEnd(stepper, new() { End = 4 });

        (run.PressureIterations, run.UnconvergedSteps).Should().Be((10, 1));
    }

    private static Simulation RunToEnd(ScriptedStepper stepper, TimeSettings time)
    {
        var run = stepper.Start(ScriptedStepper.Cavity(time));
        run.RunToEnd();
        return run;
    }
}
