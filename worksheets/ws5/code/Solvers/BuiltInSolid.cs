using LabCourse.Coupling;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary><see cref="Conduction"/> as a participant.</summary>
internal sealed class BuiltInSolid(ParticipantConfig config, SolidBody body) : CoupledSolid(config)
{
    private readonly Conduction conduction = new(config.Name, body);
    private readonly List<BoundaryFace[]> meshes = [];
    private double[] checkpoint = [];

    public override GridData Fields() => conduction.Fields(Time);

    protected override int[] SetUp(IParticipant participant, string mesh)
    {
        var coupled = new CoupledFaces(body.Grid, conduction.Boundaries, mesh);
        meshes.Add(coupled.Faces);
        int[] ids = participant.SetMeshVertices(mesh, coupled.Coordinates);
        participant.SetMeshEdges(mesh, coupled.Edges(ids));
        return ids;
    }

    protected override double[][] Step(double end, double dt, double[][] temperatures)
    {
        conduction.Step(end, dt, meshes.Zip(temperatures).SelectMany(mesh => mesh.First.Zip(mesh.Second)));
        return [.. meshes.Zip(temperatures, (faces, values) => faces.Zip(values, conduction.FluxThrough).ToArray())];
    }

    protected override void SaveCheckpoint() => checkpoint = conduction.Temperatures;

    protected override void RestoreCheckpoint() => conduction.Temperatures = checkpoint;
}
