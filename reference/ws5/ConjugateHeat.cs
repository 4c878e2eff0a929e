using LabCourse;

namespace Solution;

/// <summary>
/// Worksheet 5. The interface is made of the faces between a cell with the Coupling flag and a fluid cell. Their order is: the
/// coupled cells row by row from j = 0, each row from i = 0, and each cell's east, west, north and south face.
/// </summary>
public sealed class ConjugateHeat : IConjugateHeat
{
    /// <summary>Exercise 5.1: the dimensional centre of each face of the interface, as x₀, y₀, x₁, y₁, …, eq. (3).</summary>
    public double[] Vertices(Grid grid, CellMap<CellFlag> flags, Scales scales)
    {
        // BEGIN SOLUTION
        var coordinates = new List<double>();

        void Add(double cellsRight, double cellsUp)
        {
            coordinates.Add(scales.Length * (grid.X0 + cellsRight * grid.Dx));
            coordinates.Add(scales.Length * (grid.Y0 + cellsUp * grid.Dy));
        }

        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                CellFlag cell = flags[i, j];
                if (!cell.HasFlag(CellFlag.Coupling)) continue;
                if (cell.HasFlag(CellFlag.FluidEast)) Add(i, j - 0.5);
                if (cell.HasFlag(CellFlag.FluidWest)) Add(i - 1, j - 0.5);
                if (cell.HasFlag(CellFlag.FluidNorth)) Add(i - 0.5, j);
                if (cell.HasFlag(CellFlag.FluidSouth)) Add(i - 0.5, j - 1);
            }

        return coordinates.ToArray();
        // END SOLUTION
    }

    /// <summary>Exercise 5.2: each vertex's heat flux, made dimensionless by eq. (4), on its face in q.X or q.Y.</summary>
    public void ReadHeatFlux(Grid grid, CellMap<CellFlag> flags, Scales scales, double[] heatFlux, FaceValues q)
    {
        // BEGIN SOLUTION
        int vertex = 0;
        double Next() => heatFlux[vertex++] * scales.Length / (scales.Conductivity * scales.DeltaT);

        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                CellFlag cell = flags[i, j];
                if (!cell.HasFlag(CellFlag.Coupling)) continue;
                if (cell.HasFlag(CellFlag.FluidEast)) q.X[i, j] = Next();
                if (cell.HasFlag(CellFlag.FluidWest)) q.X[i - 1, j] = Next();
                if (cell.HasFlag(CellFlag.FluidNorth)) q.Y[i, j] = Next();
                if (cell.HasFlag(CellFlag.FluidSouth)) q.Y[i, j - 1] = Next();
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 5.3: the ghost temperatures of the coupled cells, eq. (5): in tx those seen along x, in ty those seen along y.
    /// </summary>
    public void FluxBoundary(Grid grid, CellMap<CellFlag> flags, FaceValues q, Field tx, Field ty)
    {
        // BEGIN SOLUTION
        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                CellFlag cell = flags[i, j];
                if (!cell.HasFlag(CellFlag.Coupling)) continue;
                if (cell.HasFlag(CellFlag.FluidEast)) tx[i, j] = tx[i + 1, j] + q.X[i, j] * grid.Dx;
                if (cell.HasFlag(CellFlag.FluidWest)) tx[i, j] = tx[i - 1, j] + q.X[i - 1, j] * grid.Dx;
                if (cell.HasFlag(CellFlag.FluidNorth)) ty[i, j] = ty[i, j + 1] + q.Y[i, j] * grid.Dy;
                if (cell.HasFlag(CellFlag.FluidSouth)) ty[i, j] = ty[i, j - 1] + q.Y[i, j - 1] * grid.Dy;
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 5.4: the dimensional temperature on each face of the interface, eq. (6). tx and ty hold the ghosts.
    /// </summary>
    public void WriteTemperature(Grid grid, CellMap<CellFlag> flags, Scales scales, Field tx, Field ty, double[] temperature)
    {
        // BEGIN SOLUTION
        int vertex = 0;
        void Write(double ghost, double inner) => temperature[vertex++] = scales.TRef + scales.DeltaT * (ghost + inner) / 2;

        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                CellFlag cell = flags[i, j];
                if (!cell.HasFlag(CellFlag.Coupling)) continue;
                if (cell.HasFlag(CellFlag.FluidEast)) Write(tx[i, j], tx[i + 1, j]);
                if (cell.HasFlag(CellFlag.FluidWest)) Write(tx[i, j], tx[i - 1, j]);
                if (cell.HasFlag(CellFlag.FluidNorth)) Write(ty[i, j], ty[i, j + 1]);
                if (cell.HasFlag(CellFlag.FluidSouth)) Write(ty[i, j], ty[i, j - 1]);
            }
        // END SOLUTION
    }

    /// <summary>Exercise 5.5: copy u, v, p and T with their rings, and the time, into the checkpoint.</summary>
    public void SaveCheckpoint(Grid grid, FluidState state, FluidState checkpoint)
    {
        // BEGIN SOLUTION
        checkpoint.Time = state.Time;
        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                checkpoint.U[i, j] = state.U[i, j];
                checkpoint.V[i, j] = state.V[i, j];
                checkpoint.P[i, j] = state.P[i, j];
                checkpoint.T[i, j] = state.T[i, j];
            }
        // END SOLUTION
    }

    /// <summary>Exercise 5.6: copy all of that back into the state. The checkpoint may be needed again.</summary>
    public void RestoreCheckpoint(Grid grid, FluidState checkpoint, FluidState state)
    {
        // BEGIN SOLUTION
        state.Time = checkpoint.Time;
        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                state.U[i, j] = checkpoint.U[i, j];
                state.V[i, j] = checkpoint.V[i, j];
                state.P[i, j] = checkpoint.P[i, j];
                state.T[i, j] = checkpoint.T[i, j];
            }
        // END SOLUTION
    }

    /// <summary>Exercise 5.7: run the fluid as a participant, with steps by eq. (7), until the coupling ends.</summary>
    public void TimeLoop(IFluidSolver fluid)
    {
        // BEGIN SOLUTION
        IParticipant participant = fluid.CreateParticipant();
        int[] ids = participant.SetMeshVertices(fluid.MeshName, fluid.Vertices());
        participant.SetMeshEdges(fluid.MeshName, fluid.Edges(ids));
        if (participant.RequiresInitialData())
            participant.WriteData(fluid.MeshName, fluid.TemperatureName, ids, fluid.Temperatures());
        participant.Initialize();

        double[] received = new double[ids.Length];
        while (participant.IsCouplingOngoing())
        {
            if (participant.RequiresWritingCheckpoint())
                fluid.SaveCheckpoint();

            double dt = Math.Min(fluid.StableStep(), participant.GetMaxTimeStepSize());
            participant.ReadData(fluid.MeshName, fluid.HeatFluxName, ids, dt, received);
            fluid.SetHeatFlux(received);
            fluid.Step(dt);
            participant.WriteData(fluid.MeshName, fluid.TemperatureName, ids, fluid.Temperatures());
            participant.Advance(dt);

            if (participant.RequiresReadingCheckpoint())
                fluid.RestoreCheckpoint();
            if (participant.IsTimeWindowComplete())
                fluid.Output();
        }

        participant.Finish();
        // END SOLUTION
    }

    /// <summary>Exercise 5.8: Aitken's next factor, eq. (9), from the last one and the last two residuals.</summary>
    public double AitkenFactor(double omega, double[] previous, double[] residual)
    {
        // BEGIN SOLUTION
        double along = 0, square = 0;
        for (int k = 0; k < residual.Length; k++)
        {
            double change = residual[k] - previous[k];
            along += previous[k] * change;
            square += change * change;
        }

        return square == 0 ? omega : -omega * along / square;
        // END SOLUTION
    }
}
