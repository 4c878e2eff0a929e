using System.Globalization;

namespace LabCourse.Mpi;

internal enum MpiFamily
{
    OpenMpi,

    /// <summary>MPICH, and those that share its binary interface.</summary>
    Mpich,
}

/// <summary>The program that started this process as one of several, known by what it put into the environment.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Family">The library that usually goes with it.</param>
/// <param name="Rank">This process's number.</param>
/// <param name="Size">How many it started.</param>
internal sealed record Launcher(string Name, MpiFamily Family, int Rank, int Size)
{
    public static Launcher? Find() => Find(Environment.GetEnvironmentVariable);

    public static Launcher? Find(Func<string, string?> environment)
    {
        // mpirun comes first, since within a Slurm job it starts its own helpers through srun.
        if (Number("OMPI_COMM_WORLD_SIZE") is { } openSize)
            return new Launcher("Open MPI's mpirun", MpiFamily.OpenMpi, Number("OMPI_COMM_WORLD_RANK") ?? 0, openSize);
        bool isSlurmStep = Number("SLURM_STEP_NUM_TASKS") is not null && environment("MPI_LOCALNRANKS") is null;
        if (!isSlurmStep && Number("PMI_SIZE") is { } size)
            return new Launcher("MPICH's mpirun", MpiFamily.Mpich, Number("PMI_RANK") ?? 0, size);
        var slurmsFamily = environment("PMI_SIZE") is null ? MpiFamily.OpenMpi : MpiFamily.Mpich;
        if (isSlurmStep && Number("SLURM_STEP_NUM_TASKS") is { } tasks and > 1)
            return new Launcher("srun", slurmsFamily, Number("SLURM_PROCID") ?? 0, tasks);
        return null;

        int? Number(string name) =>
            int.TryParse(environment(name), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
    }
}
