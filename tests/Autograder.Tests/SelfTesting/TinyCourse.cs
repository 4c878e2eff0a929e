namespace LabCourse.Tests;

/// <summary>A sound course of two one-line exercises, for tests to break.</summary>
internal sealed class TinyCourse : IDisposable
{
    public const string Rubric = "worksheets/tiny/worksheet.toml", Sheet = "worksheets/tiny/README.md";
    public const string Interface = "worksheets/tiny/ITiny.cs", Variants = "reference/Variants/tiny.toml";
    public const string Solution = "reference/Solutions/Tiny.cs", Inputs = "reference/Solutions/Inputs/TinyInputs.cs";

    public TinyCourse()
    {
        Write("course.toml", "format = 1\ntitle = 'Tiny'\nworksheets = ['tiny']\n");
        Write(Sheet, "# Areas\n\n| Check | Points |\n|---|---|\n| 1 Area | 1 |\n| `2` | **1** |\n| Report | 5 |\n");
        Write(Interface, "public interface ITiny { double Area(double width, double height); double Half(double x); }");
        Write(Rubric, """
            format = 1
            title = "Areas"
            interface = "ITiny"
            solution = "Tiny.cs"
            [[exercise]]
            id = "1"
            method = "Area"
            title = "Area"
            points = 1
            hints = { "it is a square" = "Use both sides." }
            [[exercise]]
            id = "2"
            method = "Half"
            title = "Half"
            points = 1
            """);
        Write(Solution, """
            public sealed class Tiny : ITiny
            {
                public double Area(double width, double height)
                {
                    // BEGIN SOLUTION
                    return Math.Abs(width) * Math.Abs(height);
                    // END SOLUTION
                }

                public double Half(double x)
                {
                    // BEGIN SOLUTION
                    return x / 2;
                    // END SOLUTION
                }
            }
            """);
        Write(Inputs, """
            using LabCourse;
            public static class TinyInputs
            {
                public static void Area(ITiny solver, Trial trial) =>
                    solver.Area(5, trial.Simplified("it is a square") ? 5 : trial.Number(1, 2));

                public static void Half(ITiny solver, Trial trial) => solver.Half(trial.Number(3, 4));
            }
            """);
        Write(Variants, """
            format = 1
            [[mistake]]
            exercise = "1"
            what = "The width is squared."
            find = "(height)"
            replace = "(width)"
            says = ["Use both sides."]
            never_says = ["sign"]
            [[alternative]]
            exercise = "2"
            what = "A factor from another file."
            body = "return Factors.Half * x;"
            files."Factors.cs" = "static class Factors { public const double Half = 0.5; }"
            """);
    }

    public TempFolder Temp { get; } = new();

    public string Folder => Temp.PathOf("course");

    public void Write(string file, string text) => Temp.Write($"course/{file}", text);

    public void Edit(string file, string old, string replacement)
    {
        string text = File.ReadAllText(Path.Combine(Folder, file));
        text.Should().Contain(old);
        Write(file, text.Replace(old, replacement, StringComparison.Ordinal));
    }

    public Finished Run(params string[] args) => Labcourse.Run([.. args, "--course", Folder]);

    public void Dispose() => Temp.Dispose();
}
