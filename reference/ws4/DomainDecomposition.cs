using LabCourse;

namespace Solution;

/// <summary>
/// Worksheet 4. Every rank has an object of its own, so a field of this class belongs to one rank.
/// A static field doesn't: with --ranks, all ranks share it.
/// </summary>
public sealed class DomainDecomposition : IDomainDecomposition
{
    /// <summary>
    /// Exercise 4.1: the cells that a rank owns, in the whole grid's indices, eqs. (1) and (2).
    /// Where the cells don't divide evenly, the first columns and rows of ranks get one more.
    /// </summary>
    public Block Split(Grid grid, RankLayout layout, int rank)
    {
        // BEGIN SOLUTION
        static int Before(int part, int cells, int parts) => part * (cells / parts) + Math.Min(part, cells % parts);

        int column = rank % layout.IProc, row = rank / layout.IProc;
        int west = Before(column, grid.IMax, layout.IProc), east = Before(column + 1, grid.IMax, layout.IProc);
        int south = Before(row, grid.JMax, layout.JProc), north = Before(row + 1, grid.JMax, layout.JProc);
        return new Block(west + 1, east, south + 1, north);
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 4.2: the four ranks beside a rank, from eq. (1). Where the domain ends, it is Communicator.ProcNull.
    /// </summary>
    public Neighbours FindNeighbours(RankLayout layout, int rank)
    {
        // BEGIN SOLUTION
        int column = rank % layout.IProc, row = rank / layout.IProc;
        int west = column > 0 ? rank - 1 : Communicator.ProcNull;
        int east = column < layout.IProc - 1 ? rank + 1 : Communicator.ProcNull;
        int south = row > 0 ? rank - layout.IProc : Communicator.ProcNull;
        int north = row < layout.JProc - 1 ? rank + layout.IProc : Communicator.ProcNull;
        return new Neighbours(west, east, south, north);
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 4.3: the local grid of the rank that owns this block, with a halo towards each neighbour, eq. (3).
    /// </summary>
    public Subdomain Localise(Block block, Neighbours neighbours)
    {
        // BEGIN SOLUTION
        static int Layers(int neighbour) => neighbour == Communicator.ProcNull ? 0 : Subdomain.Halo;

        int iShift = block.IFirst - 1 - Layers(neighbours.West), jShift = block.JFirst - 1 - Layers(neighbours.South);
        var own = new Block(block.IFirst - iShift, block.ILast - iShift, block.JFirst - jShift, block.JLast - jShift);
        int imax = own.ILast + Layers(neighbours.East), jmax = own.JLast + Layers(neighbours.North);
        return new Subdomain(imax, jmax, iShift, jShift, own, neighbours);
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 4.4: the id of every local cell, i = 0..sub.IMax + 1 and j = 0..sub.JMax + 1, from the whole geometry, eq. (4).
    /// On a side with a neighbour the ring is the id wall, from end to end. Both maps have j = 0 at the bottom.
    /// </summary>
    public void CutGeometry(Subdomain sub, CellMap<int> whole, int wall, CellMap<int> local)
    {
        // BEGIN SOLUTION
        var (west, east, south, north) = sub.Neighbours;
        for (int j = 0; j <= sub.JMax + 1; j++)
            for (int i = 0; i <= sub.IMax + 1; i++)
            {
                bool cutInX = (i == 0 && west != Communicator.ProcNull) || (i == sub.IMax + 1 && east != Communicator.ProcNull);
                bool cutInY = (j == 0 && south != Communicator.ProcNull) || (j == sub.JMax + 1 && north != Communicator.ProcNull);
                local[i, j] = cutInX || cutInY ? wall : whole[i + sub.IShift, j + sub.JShift];
            }
        // END SOLUTION
    }

    /// <summary>Exercise 4.5: the step that every rank takes, eq. (5). dt is the stable step of this rank's cells.</summary>
    public double GlobalTimeStep(Communicator comm, double dt)
    {
        // BEGIN SOLUTION
        return comm.Allreduce(dt, MpiOp.Min);
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 4.6: fill both layers of every halo of q with the owners' values, eq. (6): in the corners too, and in the ring
    /// where that is the domain's own. q may be u, v, p or T. Each value belongs to the cell whose index it has.
    /// </summary>
    public void ExchangeHalo(Communicator comm, Subdomain sub, Field q)
    {
        // BEGIN SOLUTION
        const int Halo = Subdomain.Halo;
        var (west, east, south, north) = sub.Neighbours;
        Block own = sub.Own;

        Block Columns(int first) => new(first, first + Halo - 1, 0, sub.JMax + 1);
        Block Rows(int first) => new(0, sub.IMax + 1, first, first + Halo - 1);

        void Shift(Block sent, int dest, Block halo, int source)
        {
            int count = (sent.ILast - sent.IFirst + 1) * (sent.JLast - sent.JFirst + 1);
            double[] outgoing = new double[count], incoming = new double[count];
            if (dest != Communicator.ProcNull)
                for (int j = sent.JFirst, k = 0; j <= sent.JLast; j++)
                    for (int i = sent.IFirst; i <= sent.ILast; i++)
                        outgoing[k++] = q[i, j];
            comm.Sendrecv(outgoing, dest, 0, incoming, source, 0);
            if (source != Communicator.ProcNull)
                for (int j = halo.JFirst, k = 0; j <= halo.JLast; j++)
                    for (int i = halo.IFirst; i <= halo.ILast; i++)
                        q[i, j] = incoming[k++];
        }

        Shift(Columns(own.ILast - Halo + 1), east, Columns(own.IFirst - Halo), west);
        Shift(Columns(own.IFirst), west, Columns(own.ILast + 1), east);
        Shift(Rows(own.JLast - Halo + 1), north, Rows(own.JFirst - Halo), south);
        Shift(Rows(own.JFirst), south, Rows(own.JLast + 1), north);
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 4.7: fill the halo cells of p that share a face with an own cell: one layer, and no corners.
    /// Start all sends and receives with Isend and Irecv, and then wait once.
    /// </summary>
    public void ExchangeEdges(Communicator comm, Subdomain sub, Field p)
    {
        // BEGIN SOLUTION
        Block own = sub.Own;
        int width = own.ILast - own.IFirst + 1, height = own.JLast - own.JFirst + 1;
        (int Rank, bool IsColumn, int Inner, int Outer)[] sides =
        [
            (sub.Neighbours.West, true, own.IFirst, own.IFirst - 1),
            (sub.Neighbours.East, true, own.ILast, own.ILast + 1),
            (sub.Neighbours.South, false, own.JFirst, own.JFirst - 1),
            (sub.Neighbours.North, false, own.JLast, own.JLast + 1),
        ];

        var requests = new MpiRequest[8];
        double[][] received = new double[4][];
        for (int side = 0; side < 4; side++)
        {
            var (rank, isColumn, inner, _) = sides[side];
            if (rank == Communicator.ProcNull) continue;
            double[] edge = new double[isColumn ? height : width];
            for (int k = 0; k < edge.Length; k++)
                edge[k] = isColumn ? p[inner, own.JFirst + k] : p[own.IFirst + k, inner];
            received[side] = new double[edge.Length];
            requests[2 * side] = comm.Irecv(received[side], rank, 1);
            requests[2 * side + 1] = comm.Isend(edge, rank, 1);
        }

        comm.Waitall(requests);
        for (int side = 0; side < 4; side++)
        {
            var (rank, isColumn, _, outer) = sides[side];
            if (rank == Communicator.ProcNull) continue;
            for (int k = 0; k < received[side].Length; k++)
                if (isColumn) p[outer, own.JFirst + k] = received[side][k];
                else p[own.IFirst + k, outer] = received[side][k];
        }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 4.8: the update of exercise 2.6 in the own fluid cells of one colour, eq. (7). Colour 0, red, is where the sum
    /// of a cell's indices in the whole grid is even, and colour 1, black, is where it is odd.
    /// </summary>
    public void ColourSweep(
        Grid grid, Subdomain sub, CellMap<CellFlag> flags, int colour, double omega, FaceValues pOut, Field rhs, Field p)
    {
        // BEGIN SOLUTION
        double ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        Block own = sub.Own;
        for (int j = own.JFirst; j <= own.JLast; j++)
            for (int i = own.IFirst; i <= own.ILast; i++)
            {
                if ((i + sub.IShift + j + sub.JShift) % 2 != colour || !flags[i, j].HasFlag(CellFlag.Fluid)) continue;
                var (eastWeight, east) = Beyond(flags[i + 1, j], ax, p[i + 1, j], pOut.X[i, j]);
                var (westWeight, west) = Beyond(flags[i - 1, j], ax, p[i - 1, j], pOut.X[i - 1, j]);
                var (northWeight, north) = Beyond(flags[i, j + 1], ay, p[i, j + 1], pOut.Y[i, j]);
                var (southWeight, south) = Beyond(flags[i, j - 1], ay, p[i, j - 1], pOut.Y[i, j - 1]);
                double weights = eastWeight + westWeight + northWeight + southWeight;
                double neighbours = eastWeight * east + westWeight * west + northWeight * north + southWeight * south;
                if (weights > 0)
                    p[i, j] = (1 - omega) * p[i, j] + omega / weights * (neighbours - rhs[i, j]);
            }

        static (double Weight, double Pressure) Beyond(CellFlag neighbour, double a, double inCell, double onFace) =>
            neighbour.HasFlag(CellFlag.Fluid) ? (a, inCell) : neighbour.HasFlag(CellFlag.Outflow) ? (2 * a, onFace) : (0, 0);
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 4.9: the residual of exercise 2.7 over the fluid cells of all ranks, each counted once, eq. (8).
    /// </summary>
    public double GlobalResidual(
        Communicator comm, Grid grid, Subdomain sub, CellMap<CellFlag> flags, FaceValues pOut, Field rhs, Field p)
    {
        // BEGIN SOLUTION
        double ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        double squares = 0, cells = 0;
        for (int j = sub.Own.JFirst; j <= sub.Own.JLast; j++)
            for (int i = sub.Own.IFirst; i <= sub.Own.ILast; i++)
            {
                if (!flags[i, j].HasFlag(CellFlag.Fluid)) continue;
                double east = Rise(flags[i + 1, j], p[i, j], p[i + 1, j], pOut.X[i, j]);
                double west = Rise(flags[i - 1, j], p[i, j], p[i - 1, j], pOut.X[i - 1, j]);
                double north = Rise(flags[i, j + 1], p[i, j], p[i, j + 1], pOut.Y[i, j]);
                double south = Rise(flags[i, j - 1], p[i, j], p[i, j - 1], pOut.Y[i, j - 1]);
                double residual = ax * (east + west) + ay * (north + south) - rhs[i, j];
                squares += residual * residual;
                cells++;
            }

        double[] sums = [squares, cells];
        comm.Allreduce(sums, MpiOp.Sum);
        return Math.Sqrt(sums[0] / sums[1]);

        static double Rise(CellFlag neighbour, double own, double inCell, double onFace) =>
            neighbour.HasFlag(CellFlag.Fluid) ? inCell - own : neighbour.HasFlag(CellFlag.Outflow) ? 2 * (onFace - own) : 0;
        // END SOLUTION
    }
}
