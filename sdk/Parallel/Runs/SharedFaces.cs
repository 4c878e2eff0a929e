namespace LabCourse.Mpi;

/// <summary>The velocities on and beside the cuts, which a frame needs for the cell corners there.</summary>
internal static class SharedFaces
{
    private const int Upward = 32000, Downward = 32001;

    /// <summary>
    /// Fetches them from the neighbours. A face on a cut belongs to its west or south cell, unless that is solid.
    /// </summary>
    public static FlowState Complete(RankPart part, FlowState state)
    {
        var (west, east, south, north) = part.Neighbours;
        var (imax, jmax) = (part.Local.Grid.IMax, part.Local.Grid.JMax);
        var fluid = part.Boundaries.Fluid;
        Shift(state.U, isColumn: true, (imax, east), (0, west), Upward, (i, j) => fluid[i, j]);
        Shift(state.U, isColumn: true, (0, west), (imax, east), Downward, (i, j) => !fluid[i, j]);
        Shift(state.V, isColumn: false, (jmax, north), (0, south), Upward, (i, j) => fluid[i, j]);
        Shift(state.V, isColumn: false, (0, south), (jmax, north), Downward, (i, j) => !fluid[i, j]);

        Shift(state.U, isColumn: false, (jmax, north), (0, south), Upward);
        Shift(state.U, isColumn: false, (1, south), (jmax + 1, north), Downward);
        Shift(state.V, isColumn: true, (imax, east), (0, west), Upward);
        Shift(state.V, isColumn: true, (1, west), (imax + 1, east), Downward);
        return state;

        void Shift(
            Field field, bool isColumn, (int Line, int To) sent, (int Line, int From) taken, int tag,
            Func<int, int, bool>? takes = null)
        {
            int length = (isColumn ? jmax : imax) + 2;
            double[] outgoing = new double[length], incoming = new double[length];
            for (int k = 0; k < length; k++)
                outgoing[k] = isColumn ? field[sent.Line, k] : field[k, sent.Line];
            int count = part.Ranks.Sendrecv(outgoing, sent.To, tag, incoming, taken.From, tag).Count;
            for (int k = 0; k < count; k++)
            {
                var (i, j) = isColumn ? (taken.Line, k) : (k, taken.Line);
                if (takes?.Invoke(i, j) != false)
                    field[i, j] = incoming[k];
            }
        }
    }
}
