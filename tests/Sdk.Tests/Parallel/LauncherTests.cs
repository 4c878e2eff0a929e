using LabCourse.Mpi;

namespace LabCourse.Tests;

public class LauncherTests
{
    [Theory]
    [InlineData("OMPI_COMM_WORLD_SIZE=4 OMPI_COMM_WORLD_RANK=3 SLURM_STEP_NUM_TASKS=2", "Open MPI's mpirun OpenMpi 3 4")]
    [InlineData("PMI_SIZE=4 PMI_RANK=1 MPI_LOCALNRANKS=2 SLURM_STEP_NUM_TASKS=2", "MPICH's mpirun Mpich 1 4")]
    [InlineData("SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=5", "srun OpenMpi 5 8")]
    [InlineData("SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=5 PMI_SIZE=8", "srun Mpich 5 8")]
    [InlineData("SLURM_NTASKS=8 SLURM_PROCID=0", null)]
    [InlineData("SLURM_STEP_NUM_TASKS=1 SLURM_PROCID=0 PMI_SIZE=1", null)]
    [InlineData("PMI_SIZE=many", null)]
    public void The_innermost_launcher_is_known_by_its_variables(string variables, string? expected)
    {
        var environment = variables.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

        var found = Launcher.Find(environment.GetValueOrDefault);

        (found is null ? null : Invariant($"{found.Name} {found.Family} {found.Rank} {found.Size}")).Should().Be(expected);
    }
}
