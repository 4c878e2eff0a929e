using LabCourse.Grading;

namespace LabCourse.Tests;

public class SkeletonTests
{
    [Fact]
    public void The_committed_skeletons_are_those_of_the_reference()
    {
        var fresh = BuiltIn.Course.Worksheets.Select(BuiltIn.Solution)
            .ToDictionary(file => file.Name, file => Skeleton.Of(file.Text, file.Name));
        if (Environment.GetEnvironmentVariable("UPDATE_SKELETONS") == "1")
            foreach (var (name, text) in fresh)
                File.WriteAllText(Repository.PathOf("skeletons", name), text);

        Directory.GetFiles(Repository.PathOf("skeletons"), "*.cs").ToDictionary(path => Path.GetFileName(path), File.ReadAllText)
            .Should().BeEquivalentTo(fresh, "running this test with UPDATE_SKELETONS=1 regenerates them");
    }

    [Fact]
    public void A_solution_becomes_a_throw_at_its_own_indentation() =>
        Skeleton.Of("{\n    // BEGIN SOLUTION\n    return 42;\n    // END SOLUTION\n}\n", "A.cs")
            .Should().Be("{\n    throw new NotImplementedException();\n}\n");

    [Theory]
    [InlineData("a\n// BEGIN SOLUTION\nsecret", 2)]
    [InlineData("secret\n// END SOLUTION", 2)]
    [InlineData("// BEGIN SOLUTION\n// BEGIN SOLUTION\n// END SOLUTION", 2)]
    [InlineData("// BEGIN SOLUTION\n// END SOLUTION\n//begin solution\nsecret\n//end solution", 3)]
    [InlineData("// BEGIN SOLUTION\n// END SOLUTION\n{ // BEGIN SOLUTION\nsecret\n} // END SOLUTION", 3)]
    [InlineData("secret", 1)]
    public void Markers_that_are_unbalanced_misspelt_or_absent_are_an_error_with_its_line(string text, int line) =>
        FluentActions.Invoking(() => Skeleton.Of(text, "A.cs")).Should()
            .Throw<InputException>().Which.Place.Should().Be($"A.cs:{line}");
}
