using LabCourse.Formats;

namespace LabCourse.Mpi;

/// <summary>The time loop on one rank. Its fields and frames are those of the rank's block.</summary>
internal static class RankSimulation
{
    /// <param name="part">The rank's share.</param>
    /// <param name="engine">What takes the steps.</param>
    /// <param name="start">The rank's share of a checkpoint, in place of the initial values.</param>
    /// <param name="interrupt">A request to stop that has reached this rank.</param>
    public static (Simulation Simulation, AgreeingStepper Stepper) Start(
        RankPart part, RankStepperFactory engine, FlowState? start = null, CancellationToken interrupt = default)
    {
        start = SharedFaces.Complete(part, start ?? FlowState.Initial(part.Local, part.Boundaries));
        double speed = part.Ranks.Allreduce(start.LargestSpeed(), MpiOp.Max);
        var watch = new DivergenceWatch(part.Whole, part.WholeBoundaries, speed);
        var stepper = new AgreeingStepper(part, engine(part, start), interrupt);
        return (new Simulation(part.Local, (_, _, _) => stepper, start, watch), stepper);
    }

    /// <summary>Runs a scenario to its end on embedded ranks, and joins their last frames. For tests and for grading.</summary>
    public static GridData RunToEnd(Decomposition decomposition, RankStepperFactory engine)
    {
        var pieces = EmbeddedRanks.Run(decomposition.Layout.Size, ranks =>
        {
            using var simulation = Start(new RankPart(decomposition, ranks), engine).Simulation;
            simulation.RunToEnd();
            return GridData.From(simulation.Frame());
        });

        var (grid, first) = (decomposition.Whole.Grid, pieces[0]);
        return new GridData(
            GridData.EvenAxis(grid.X0, grid.Dx, grid.IMax + 1), GridData.EvenAxis(grid.Y0, grid.Dy, grid.JMax + 1))
        {
            CellArrays = JoinArrays(piece => piece.CellArrays, 0),
            PointArrays = JoinArrays(piece => piece.PointArrays, 1),
            Solid = Join(piece => piece.Solid!, 0),
            Time = first.Time,
        };

        DataArray[] JoinArrays(Func<GridData, IReadOnlyList<DataArray>> arrays, int extra) =>
        [
            .. arrays(first).Select((array, n) => new DataArray(
                array.Name, [.. array.Components.Select((_, c) => Join(piece => arrays(piece)[n].Components[c], extra))])),
        ];

        T[] Join<T>(Func<GridData, T[]> values, int extra)
        {
            var whole = new T[(grid.IMax + extra) * (grid.JMax + extra)];
            foreach (var (rank, piece) in pieces.Index())
            {
                var block = decomposition.BlockOf(rank);
                var (width, stride) = (block.Columns + extra, grid.IMax + extra);
                for (int row = 0; row < block.Rows + extra; row++)
                    Array.Copy(values(piece), row * width, whole, (block.JFirst - 1 + row) * stride + block.IFirst - 1, width);
            }

            return whole;
        }
    }
}
