using LabCourse.Coupling;

namespace LabCourse.Tests;

public class MappingTests
{
    [Theory]
    [InlineData(false, new[] { 10.0, 10, 20, 40, 40 })]
    [InlineData(true, new[] { 10, 14, 17.5, 32, 40 })]
    public void Values_come_from_the_nearest_vertex_or_along_the_edges_and_are_never_extrapolated(
        bool isLinear, double[] expected)
    {
        var mapping =
            new Mapping(new MappingConfig("A", "B", false, isLinear), Line(0, 0, 1, 2), Line(0, -0.3, 0.4, 0.75, 1.6, 2.4));

        mapping.Apply([10, 20, 40]).Should().Equal(expected, (actual, right) => Math.Abs(actual - right) < 1e-12);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 2)]
    public void Meshes_that_lie_apart_or_end_in_different_places_are_refused(double height, double shift) =>
        FluentActions.Invoking(
            () => new Mapping(new MappingConfig("A", "B", false, true), Line(0, 0, 1, 2), Line(height, shift, shift + 1)))
            .Should().Throw<CouplingException>().WithMessage("B doesn't lie on A: * is 1 away. *A (0, 0) to (2, 0)*");

    private static InterfaceMesh Line(double y, params double[] xs)
    {
        var mesh = new InterfaceMesh();
        mesh.Vertices.AddRange(xs.Select(x => (x, y)));
        mesh.Edges.AddRange(Enumerable.Range(1, xs.Length - 1).Select(k => (k - 1, k)));
        return mesh;
    }
}
