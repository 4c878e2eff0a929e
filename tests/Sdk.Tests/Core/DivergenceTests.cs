namespace LabCourse.Tests;

public class DivergenceTests
{
    private static readonly Scenario Cavity = ScriptedStepper.Cavity(new() { End = 100 });
    private static readonly Scenario Heated = Cavity with { Heat = new() { Diffusivity = 0.01 } };

    [Theory]
    [InlineData(double.NaN, 0, "the velocity is no longer a finite number")]
    [InlineData(double.PositiveInfinity, 0, "the velocity is no longer a finite number")]
    [InlineData(2.5e7, 0, "the velocity reached 2.5E+07")]
    [InlineData(1, double.NaN, "the temperature is no longer a finite number")]
    [InlineData(1, 5e6, "the temperature reached 5E+06")]
    public void A_run_that_blows_up_stops_at_once_and_names_the_step(double speed, double temperature, string symptom) =>
        Failure(Heated, ScriptedStepper.Calm with { LargestSpeed = speed, Scalars = [new(0, temperature)] })
            .Should().StartWith($"The run diverged in step 6, at t = 0.3: {symptom}.");

    [Theory]
    [InlineData(0, 0.2, 0.01, 0.5, "The fixed step 0.2 is above the convective limit 0.1.")]
    [InlineData(0, 0.05, 0.1, 0.5, "The fixed step 0.05 is above the diffusive limit 0.025.")]
    [InlineData(0, 0.05, 0.01, 0.5, "The fixed step 0.05 is probably too long for the speeds that arose.")]
    [InlineData(1.5, 0, 0.01, 0.5, "tau = 1.5 takes steps above the stability limit.")]
    [InlineData(0.5, 0, 0.001, 0, "gamma = 0 is probably too little upwinding for a cell Péclet number of 100.")]
    [InlineData(0.5, 0, 0.1, 0, "The step is probably too long for this flow.")]
    public void The_message_names_the_likeliest_cause(double tau, double step, double viscosity, double gamma, string cause) =>
        Failure(
            Cavity with { Time = new() { End = 100, Tau = tau, Step = step }, Viscosity = viscosity, Gamma = gamma },
            ScriptedStepper.Calm with { LargestSpeed = double.NaN }).Should().Contain(cause);

    [Fact]
    public void A_pressure_that_keeps_missing_its_tolerance_is_named() =>
        Failure(Cavity, ScriptedStepper.Calm with { LargestSpeed = double.NaN }, converged: false)
            .Should().Contain("The pressure missed its tolerance in the last 6 steps.");

    [Theory]
    [InlineData(0)]
    [InlineData(-0.1)]
    [InlineData(double.NaN)]
    public void A_time_step_that_is_not_positive_is_never_taken(double step)
    {
        using var stepper = new ScriptedStepper(step);

        stepper.Start(Cavity).Invoking(run => run.Step())
            .Should().Throw<DivergedException>().WithMessage("*step 1,*the time step is*");
        stepper.Steps.Should().BeEmpty();
    }

    [Fact]
    public void A_fast_flow_under_a_fast_lid_has_not_diverged()
    {
        using var stepper = new ScriptedStepper(50) { Report = _ => ScriptedStepper.Calm with { LargestSpeed = 1e6 } };
        var run = stepper.Start(Cavity with { Geometry = Geometry.Cavity(Cavity.Grid, 1e6) });

        run.RunToEnd();

        run.Time.Should().Be(100);
    }

    [Theory]
    [InlineData(1e6, 0)]
    [InlineData(0, 1e4)]
    public void A_temperature_that_a_wall_or_a_source_explains_has_not_diverged(double wall, double source)
    {
        using var stepper =
            new ScriptedStepper(50) { Report = step => ScriptedStepper.Calm with { Scalars = [new(0, step == 1 ? 1 : 1e6)] } };
        var run = stepper.Start(Cavity with
        {
            Geometry = Drawn.Box(Cavity.Grid, left: Drawn.Wall with { Temperature = wall }),
            Heat = new() { Diffusivity = 1, Source = source },
        });

        run.RunToEnd();

        run.Time.Should().Be(100);
    }

    private static string Failure(Scenario scenario, StepReport sixth, bool converged = true)
    {
        using var stepper = new ScriptedStepper(0.05)
        {
            Report = step => (step == 6 ? sixth : ScriptedStepper.Calm) with { PressureConverged = converged },
        };
        var failure = stepper.Start(scenario).Invoking(run => run.RunToEnd()).Should().Throw<DivergedException>().Which;
        stepper.Steps.Should().HaveCount(6);
        return failure.Message;
    }
}
