using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Grading;
using static LabCourse.Tests.SmallWorksheet;

namespace LabCourse.Tests;

/// <summary>A solver in C that shares no code with the reference, with the habits of real course solvers.</summary>
public sealed class HabitTests : IDisposable
{
    private readonly TempFolder folder = new();

    [NeedsTheory(OptionalTool.Bubblewrap, OptionalTool.CCompiler)]
    [InlineData("-DCORNER_PRESSURE")]
    [InlineData("-DEVERY_DT_VALUE")]
    [InlineData("-DOVERSHOOT")]
    [InlineData("-DGHOSTS -DSTATUS=-1")]
    public void A_right_solver_passes_whatever_its_habits(string flags) =>
        Grade(Compile(flags)).Should().OnlyContain(check => check.Passed);

    [NeedsFact(OptionalTool.Bubblewrap, OptionalTool.CCompiler)]
    public void A_solver_of_the_classic_course_gets_its_own_dialect() =>
        Grade(Compile("-DCLASSIC") with { Dialect = DatDialects.Classic }).Should().OnlyContain(check => check.Passed);

    [NeedsFact(OptionalTool.Bubblewrap, OptionalTool.CCompiler)]
    public void A_small_mistake_fails_and_the_exit_code_hides_nothing()
    {
        var check = Grade(Compile("-DUPWIND=0.9 -DSTATUS=-1"))[0];

        check.Status.Should().Be(CheckStatus.Wrong);
        check.Message.Should().Match("The velocity is off by*exit code 255*");
        check.Log.Should().Match("=== The build*cavity-wide.dat*Done after*");
    }

    [NeedsFact(OptionalTool.Bubblewrap, OptionalTool.CCompiler)]
    public void A_frame_from_the_wrong_time_is_named()
    {
        var commands = Compile("") with { Run = "sed 's/^t_end.*/t_end 1.0/' {dat} > short.dat; ./sim short.dat {out}" };

        Grade(commands)[0].Message.Should().Match("*from the wrong time*t = 1,*t = 2.1*");
    }

    [NeedsFact(OptionalTool.Bubblewrap, OptionalTool.CCompiler, OptionalTool.Make)]
    public void What_the_team_meant_is_built()
    {
        folder.Write("entry/report.pdf", "");
        folder.Write("entry/code/Makefile", "sim: cavity.o\n\tcc -o sim cavity.o -lm\n");
        folder.Write("entry/code/build/CMakeCache.txt", "CMAKE_HOME_DIRECTORY:INTERNAL=/elsewhere");
        var commands = new SolverCommands("./sim {dat} {out}") { Build = "mkdir build && make CFLAGS=-O2" };

        var checks = Grade(commands, "entry/code", then: () => folder.Write("entry/code/cavity.o", "of another machine"));

        checks.Should().OnlyContain(check => check.Passed);
    }

    [NeedsFact(OptionalTool.Bubblewrap, OptionalTool.CCompiler)]
    public void A_failed_build_quotes_its_first_error() =>
        Grade(Compile("-Ddouble=real"))[0].Message.Should().MatchRegex("first errors:\n.*error: unknown type name");

    [Fact]
    public void A_template_varies_only_what_it_can_say()
    {
        var template = DatTemplate.Read(folder.Write("case.ini.in", "n={imax} {jmax}\nRe={re}\nend={t_end}\ntau={tau}\n"));
        var fit = new DialectFit(template, BuiltIn.Reference.Load(new GradedScenario("cavity", 1), []));

        var tall = fit.Apply(BuiltIn.Reference.Load(Tall, []));

        (tall.Gamma, tall.GravityY, tall.Grid.Dy * tall.Grid.JMax).Should().Be((0.5, 0, 1));
        File.ReadAllText(DatWriter.Write(tall, folder.Root, template)).Should().StartWith("n=13 19\nRe=");
    }

    public void Dispose() => folder.Dispose();

    private static SolverCommands Compile(string flags) =>
        new("./sim {dat} {out}") { Build = $"cc -O2 {flags} -o sim cavity.c -lm" };

    private IReadOnlyList<CheckResult> Grade(SolverCommands commands, string place = "entry", Action? then = null)
    {
        folder.Write($"{place}/cavity.c", File.ReadAllText(Repository.PathOf("tests", "Samples", "c-solver", "cavity.c")));
        then?.Invoke();
        return new CommandGrader(BuiltIn.Reference, With(Wide, Tall), commands, Sandbox.Detect()).Grade(folder.PathOf("entry"));
    }
}
