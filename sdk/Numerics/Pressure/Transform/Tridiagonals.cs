using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>
/// For each mode along y, the equations along x: a[i − 1] + (eigenvalue − 2) a[i] + a[i + 1] = b[i], solved by Thomas's
/// algorithm with a mode in each lane. Planes here are transposed: [k, i] is mode k of column i.
/// </summary>
internal sealed class Tridiagonals
{
    // Each thread takes a strip of modes. The wider it is, the better the processor prefetches it.
    private readonly int strip;
    private readonly Layout layout;
    private readonly Team team;
    private readonly Plane<double> inversePivots, scales;
    private readonly Plane<double>? seamResponse;

    /// <param name="layout">Modes along its i, and the grid's columns along its j.</param>
    /// <param name="eigenvalues">Of each mode.</param>
    /// <param name="factors">What each mode's right-hand side is multiplied by.</param>
    /// <param name="ends">The conditions on the left and right sides.</param>
    /// <param name="team">What runs the kernels.</param>
    public Tridiagonals(Layout layout, double[] eigenvalues, double[] factors, Ends ends, Team team)
    {
        (this.layout, this.team) = (layout, team);
        strip = ((layout.IMax - 1) / (team.Threads * Layout.WidestRegister) + 1) * Layout.WidestRegister;
        (inversePivots, scales) = (new(layout), new(new Layout(layout.IMax, 1, false, false)));
        factors.CopyTo(scales.Values[scales.Layout.Index(1, 1)..]);
        Factorise(eigenvalues, ends);
        if (ends.Periodic && layout.JMax > 1)
            seamResponse = RespondToSeam(factors);
    }

    /// <summary>Replaces the right-hand sides by the solutions.</summary>
    public void Solve(Plane<double> amplitudes) =>
        team.Run((layout.IMax + strip - 1) / strip, strip * layout.JMax, new Substitute(this, amplitudes));

    [MethodImpl(Kernel.Hot)]
    private void Factorise(double[] eigenvalues, Ends ends)
    {
        for (int i = 1; i <= layout.JMax; i++)
        {
            int sides = (i > 1 ? 1 : ends.LowAnchored ? 2 : 0) + (i < layout.JMax ? 1 : ends.HighAnchored ? 2 : 0);
            for (int k = 1; k <= layout.IMax; k++)
            {
                // The constant mode of a closed box ends in a pivot of exactly zero: its last value is free.
                double pivot = eigenvalues[k - 1] - sides - inversePivots[k, i - 1];
                inversePivots[k, i] = pivot == 0 ? 0 : 1 / pivot;
            }
        }
    }

    /// <summary>
    /// A periodic row is one between walls with one more link, from its last cell to its first. By Sherman and Morrison, its
    /// solution is the walled one plus the jump across that seam times this response.
    /// </summary>
    private Plane<double> RespondToSeam(double[] factors)
    {
        var response = new Plane<double>(layout);
        for (int k = 1; k <= layout.IMax; k++)
            (response[k, 1], response[k, layout.JMax]) = (1 / factors[k - 1], -1 / factors[k - 1]);
        Solve(response);
        for (int k = 1; k <= layout.IMax; k++)
        {
            double scale = 1 / (1 - (response[k, 1] - response[k, layout.JMax]));
            for (int i = 1; i <= layout.JMax; i++)
                response[k, i] *= scale;
        }

        return response;
    }

    private readonly struct Substitute(Tridiagonals system, Plane<double> amplitudes) : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            var layout = system.layout;
            int firstMode = (j - 1) * system.strip + 1;
            nint width = Math.Min(system.strip, layout.IMax + 1 - firstMode), next = layout.Stride;
            nint first = layout.Index(firstMode, 1), last = layout.Index(firstMode, layout.JMax);
            LaneView<V, double> a = amplitudes.As<V>(), inverse = system.inversePivots.As<V>();
            var scale = system.scales.As<V>().Shifted(first);

            for (nint row = first; row <= last; row += next)
                for (nint k = 0; k < width; k += V.Count)
                    a[row + k] = (scale[k] * a[row + k] - a[row + k - next]) * inverse[row + k];
            for (nint row = last - next; row >= first; row -= next)
                for (nint k = row; k < row + width; k += V.Count)
                    a[k] -= inverse[k] * a[k + next];

            if (system.seamResponse is null)
                return;

            // The ring beyond the last row is free to hold the jumps.
            LaneView<V, double> response = system.seamResponse.As<V>(), jump = a.Shifted(last + next);
            for (nint k = 0; k < width; k += V.Count)
                jump[k] = a[first + k] - a[last + k];
            for (nint row = first; row <= last; row += next)
                for (nint k = 0; k < width; k += V.Count)
                    a[row + k] = V.MultiplyAdd(jump[k], response[row + k], a[row + k]);
        }
    }
}
