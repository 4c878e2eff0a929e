using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>Runs kernels at one vector width, on several threads where a pass is large enough to gain from them.</summary>
internal sealed class Team(int threads, VectorWidth width) : IDisposable
{
    // Handing out a pass and waiting for it costs about as much as a few thousand cells.
    private const int SmallestSharedPass = 16_000;

    private readonly Workers? workers = threads > 1 ? new Workers(threads) : null;
    private readonly Dictionary<Type, IJob> jobs = [];

    private interface IRows
    {
        void Run(int first, int last);
    }

    public int Threads => threads;

    public int DoublesPerRegister => (int)width / 64;

    /// <summary>The calling thread alone, which needs no disposing.</summary>
    public static Team Alone() => new(1, Processor.NativeWidth);

    [MethodImpl(Kernel.Inline)]
    public void Run<TKernel>(Layout layout, TKernel kernel)
        where TKernel : struct, IKernel<double> => Run(layout.JMax, layout.IMax, kernel);

    /// <summary>For a kernel whose rows are something else than the grid's, such as strips of columns.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Run<TKernel>(int rows, int cellsPerRow, TKernel kernel)
        where TKernel : struct, IKernel<double> => Share(rows, cellsPerRow, new DoubleRows<TKernel>(kernel, width));

    [MethodImpl(Kernel.Inline)]
    public void RunSingle<TKernel>(Layout layout, TKernel kernel)
        where TKernel : struct, IKernel<float> => Share(layout.JMax, layout.IMax / 2, new SingleRows<TKernel>(kernel, width));

    public void Dispose() => workers?.Dispose();

    [MethodImpl(Kernel.Inline)]
    private void Share<TRows>(int rows, int cellsPerRow, TRows pass)
        where TRows : struct, IRows
    {
        if (workers is null || (long)rows * cellsPerRow < SmallestSharedPass)
            pass.Run(1, rows);
        else
            workers.Run(JobFor(pass), rows);
    }

    private Job<TRows> JobFor<TRows>(TRows pass)
        where TRows : struct, IRows
    {
        if (!jobs.TryGetValue(typeof(TRows), out var known))
            jobs[typeof(TRows)] = known = new Job<TRows>();
        var job = (Job<TRows>)known;
        job.Pass = pass;
        return job;
    }

    private struct DoubleRows<TKernel>(TKernel kernel, VectorWidth width) : IRows
        where TKernel : struct, IKernel<double>
    {
        public void Run(int first, int last)
        {
            for (int j = first; j <= last; j++)
                switch (width)
                {
                    case VectorWidth.Bits512: kernel.Row<Lanes512<double>>(j); break;
                    case VectorWidth.Bits256: kernel.Row<Lanes256<double>>(j); break;
                    case VectorWidth.Bits128: kernel.Row<Lanes128<double>>(j); break;
                    default: kernel.Row<OneLane<double>>(j); break;
                }
        }
    }

    private struct SingleRows<TKernel>(TKernel kernel, VectorWidth width) : IRows
        where TKernel : struct, IKernel<float>
    {
        public void Run(int first, int last)
        {
            for (int j = first; j <= last; j++)
                switch (width)
                {
                    case VectorWidth.Bits512: kernel.Row<Lanes512<float>>(j); break;
                    case VectorWidth.Bits256: kernel.Row<Lanes256<float>>(j); break;
                    case VectorWidth.Bits128: kernel.Row<Lanes128<float>>(j); break;
                    default: kernel.Row<OneLane<float>>(j); break;
                }
        }
    }

    /// <summary>A pass where other threads can reach it. There is one for each kind of kernel, used again and again.</summary>
    private sealed class Job<TRows> : IJob
        where TRows : struct, IRows
    {
        public TRows Pass { get; set; }

        public void Run(int first, int last) => Pass.Run(first, last);
    }
}
