using LabCourse.Engine;

namespace LabCourse.Tests;

public class VoxelBodyTests
{
    private const double Radius = 6.3;

    private static readonly VelocitySet Set = VelocitySet.D3Q19;
    private static readonly Vec3 Centre = new(0.21, -0.37, 0.11);

    private static Mesh Ball { get; } = BuiltInBodies.Sphere(64).Moved(p => Centre + 2 * Radius * p);

    [Fact]
    public void A_sphere_has_its_volume_and_each_link_ends_on_it()
    {
        var body = new VoxelBody(Ball);

        body.PatchedShare.Should().Be(0);
        ((double)Solids(body).Count).Should().BeApproximately(4 * Math.PI / 3 * Math.Pow(Radius, 3), 15);
        body.Links.Should()
            .OnlyContain(link => Math.Abs((link.From + link.Fraction * Set.C(link.Q) - Centre).Length - Radius) < 0.02);
    }

    [Theory]
    [InlineData(3.0, 63)]
    [InlineData(3.5, 63)]
    [InlineData(4.0, 129)]
    public void Rays_through_vertices_and_along_edges_count_once(double reach, int nodes)
    {
        // An octahedron whose tips and edges lie on lines of nodes: |x| + |y| + |z| ≤ reach.
        var body = new VoxelBody(BuiltInBodies.Revolved([(-reach, 0), (0, reach), (reach, 0)], segments: 4));

        Solids(body).Should().HaveCount(nodes).And.OnlyContain(x => Math.Abs(x.X) + Math.Abs(x.Y) + Math.Abs(x.Z) <= reach);
        body.PatchedShare.Should().Be(0);
    }

    [Fact]
    public void Every_line_crosses_a_closed_mesh_an_even_number_of_times_however_it_grazes()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 40; trial++)
        {
            var lines = new LatticeLines(BuiltInBodies.Cube().Moved(p => 4 * p + new Vec3(Offset(), Offset(), Offset())));
            for (int q = 1; q < Set.Q; q += 2)
            {
                List<Crossing> found = [];
                lines.Cross(Set.Step(q), found.Add);
                found.Where(crossing => crossing.Counts).CountBy(crossing => Set.C(q).Cross(crossing.Before))
                    .Should().NotBeEmpty().And.OnlyContain(line => line.Value % 2 == 0);
            }
        }

        double Offset() => random.Next(-2, 3) / 2.0;
    }

    [Fact]
    public void Holes_and_flipped_faces_leave_the_body_as_it_was_and_the_holes_are_reported()
    {
        var random = new Random(5);
        var scan = new Mesh(Ball.Vertices, [.. Ball.Corners.Chunk(3).Where(_ => random.Next(100) >= 3)
            .SelectMany(face => random.Next(2) == 0 ? face : [face[0], face[2], face[1]])]);

        var body = new VoxelBody(scan);

        Solids(body).Should().Equal(Solids(new VoxelBody(Ball)));
        body.PatchedShare.Should().BeInRange(0.015, 0.05);
    }

    [Fact]
    public void Parts_that_overlap_and_faces_that_come_twice_make_one_solid()
    {
        Mesh cube = BuiltInBodies.Cube().Moved(p => 5 * p), moved = cube.Moved(p => p + new Vec3(2, 2, 2));
        var both = new Mesh([.. cube.Vertices, .. moved.Vertices], [.. cube.Corners, .. moved.Corners.Select(n => n + 8)]);

        Solids(new VoxelBody(both)).Should().HaveCount(125 + 125 - 27);
        Solids(new VoxelBody(new Mesh(cube.Vertices, [.. cube.Corners, .. cube.Corners]))).Should().HaveCount(125);
    }

    [Fact]
    public void A_sheet_between_the_nodes_is_a_wall_from_both_sides()
    {
        var body = new VoxelBody(BuiltInBodies.Find("disc")!.Moved(p => 9 * p + new Vec3(0.25, 0, 0)));

        Solids(body).Should().BeEmpty();
        body.Links.Where(link => link.From == default && link.Q == 1).Single().Fraction.Should().Be(0.25);
        body.Links.Should().OnlyContain(
            link => body.Links.Contains(new WallLink(link.From + Set.Step(link.Q), Set.Opposite(link.Q), 1 - link.Fraction)));
    }

    [Theory]
    [InlineData("sphere", 0, Math.PI / 4)]
    [InlineData("cube", 0, 1)]
    [InlineData("cube", 45, 1.41421)]
    [InlineData("disc", 60, Math.PI / 8)]
    public void The_frontal_area_is_that_of_geometry(string name, double yaw, double area) =>
        new TunnelPlan(BuiltInBodies.Find(name)!, new TunnelSettings { Reynolds = 100, Yaw = yaw }).FrontalArea
            .Should().BeApproximately(area, 1e-3);

    private static List<Int3> Solids(VoxelBody body) => [.. body.Box.Nodes().Where(body.IsSolid)];
}
