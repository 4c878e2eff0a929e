using LabCourse.Coupling;

namespace LabCourse.Worksheets;

/// <summary>
/// The time loop of a solid: in one step for each window, it reads temperatures and writes the heat flux that leaves it.
/// </summary>
internal abstract class CoupledSolid(ParticipantConfig config) : CoupledSolver(config.Name)
{
    private double time;

    public override double Time => time;

    public override void Run(IParticipant participant)
    {
        int[][] ids = [.. config.Meshes.Select(mesh => SetUp(participant, mesh))];

        // No heat flows before the fluid's temperature is known.
        if (participant.RequiresInitialData())
            Write([.. ids.Select(vertices => new double[vertices.Length])]);
        participant.Initialize();
        while (participant.IsCouplingOngoing())
        {
            if (participant.RequiresWritingCheckpoint())
                SaveCheckpoint();
            double dt = participant.GetMaxTimeStepSize();
            Write(Step(time + dt, dt, [.. config.Meshes.Zip(ids, (mesh, vertices) => Read(mesh, vertices, dt))]));
            participant.Advance(dt);
            if (participant.RequiresReadingCheckpoint())
                RestoreCheckpoint();
            else
            {
                time += dt;
                CompleteWindow();
            }
        }

        participant.Finish();

        double[] Read(string mesh, int[] vertices, double dt)
        {
            double[] temperatures = new double[vertices.Length];
            participant.ReadData(mesh, config.Reads.First(use => use.Mesh == mesh).Data, vertices, dt, temperatures);
            return temperatures;
        }

        void Write(double[][] fluxes)
        {
            foreach (var (mesh, vertices, values) in config.Meshes.Zip(ids, fluxes))
                participant.WriteData(mesh, config.Writes.First(use => use.Mesh == mesh).Data, vertices, values);
        }
    }

    /// <summary>Sets the mesh's vertices and edges, and returns the ids.</summary>
    protected abstract int[] SetUp(IParticipant participant, string mesh);

    /// <summary>From the temperatures on each mesh at the step's end, the heat fluxes there.</summary>
    protected abstract double[][] Step(double end, double dt, double[][] temperatures);

    protected virtual void SaveCheckpoint()
    {
    }

    protected virtual void RestoreCheckpoint()
    {
    }
}
