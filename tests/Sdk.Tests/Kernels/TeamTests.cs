namespace LabCourse.Tests;

public class TeamTests
{
    [Fact]
    public void Every_row_of_every_pass_runs_once_with_more_threads_than_cores()
    {
        const int Passes = 300;
        int[] visits = new int[102];
        using var team = new Team(Environment.ProcessorCount + 3, Processor.NativeWidth);

        for (int pass = 0; pass < Passes; pass++)
            team.Run(101, 1000, new Visit(j => visits[j]++));

        visits.Should().Equal([0, .. Enumerable.Repeat(Passes, 101)]);
    }

    [Fact]
    public void An_exception_on_any_thread_reaches_the_caller()
    {
        using var team = new Team(3, Processor.NativeWidth);

        var run = () => team.Run(100, 1000, new Visit(j => ArgumentOutOfRangeException.ThrowIfEqual(j, 70)));

        run.Should().Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void A_small_pass_stays_on_the_calling_thread()
    {
        using var team = new Team(4, Processor.NativeWidth);
        int[] threads = new int[51];

        team.Run(50, 100, new Visit(j => threads[j] = Environment.CurrentManagedThreadId));

        threads[1..].Should().AllBeEquivalentTo(Environment.CurrentManagedThreadId);
    }

    private readonly struct Visit(Action<int> action) : IKernel<double>
    {
        public void Row<V>(int j)
            where V : struct, ILanes<V, double> => action(j);
    }
}
