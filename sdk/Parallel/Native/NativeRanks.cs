namespace LabCourse.Mpi;

/// <summary>This process as one rank of an MPI job, from joining the others to leaving them.</summary>
internal static class NativeRanks
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    // A launcher drops the output that it hasn't passed on yet when a job aborts.
    private static readonly TimeSpan TimeToPrint = TimeSpan.FromSeconds(0.3);

    /// <summary>
    /// Runs the body and returns its exit status. If it throws on any rank, one rank says why and ends them all.
    /// </summary>
    /// <param name="launcher">What started this process.</param>
    /// <param name="body">The work of each rank.</param>
    /// <param name="explain">What to say of an exception on the given rank.</param>
    /// <param name="error">Where to say it.</param>
    public static int Run(
        Launcher launcher, Func<NativeTransport, int> body, Func<Exception, int, LastWords> explain, TextWriter error)
    {
        var mpi = MpiLibrary.Load(launcher);
        var (rank, size) = mpi.Init();
        if (size != launcher.Size)
        {
            // A failure here could make the launcher end the first process before it has spoken.
            mpi.Leave();
            return launcher.Rank == 0 ? throw Mismatch(launcher, mpi, size) : 0;
        }

        var ranks = new NativeTransport(mpi, mpi.World, mpi.DuplicateWorld(), rank, size);
        try
        {
            int status = body(ranks);
            ranks.CheckAllWaitedFor();
            ranks.Barrier();
            mpi.Leave();
            return status;
        }
        catch (Exception failure)
        {
            var words = failure is RankFailedException heard ? heard.Words : explain(failure, rank);
            if (rank != 0)
                ranks.Report(words, Patience);
            error.WriteLine(words.Message);
            error.Flush();
            Thread.Sleep(TimeToPrint);
            mpi.Abort(words.Status);
            GC.KeepAlive(ranks);
            return words.Status;
        }
    }

    private static InputException Mismatch(Launcher launcher, MpiLibrary mpi, int size) => new(
        launcher.Name,
        Invariant($"It started {launcher.Size} processes, but {mpi.File} sees {size}: ")
        + "the launcher and the library don't match.",
        $"Use that library's own mpirun, or set {MpiLibrary.Variable} to the launcher's library. "
        + "srun needs --mpi=pmix for Open MPI, and --mpi=pmi2 for MPICH.");
}
