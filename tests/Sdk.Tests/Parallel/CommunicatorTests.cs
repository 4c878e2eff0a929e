using LabCourse.Mpi;

namespace LabCourse.Tests;

public class CommunicatorTests
{
    [Fact]
    public void Collectives_combine_and_line_up_the_values_of_all_ranks() => EmbeddedRanks.Run(3, comm =>
    {
        double[] sums = [comm.Rank, 1], news = [comm.Rank, -comm.Rank], all = new double[6], atRoot = new double[3];

        comm.Allreduce(sums, MpiOp.Sum);
        comm.Bcast(news, root: 2);
        comm.Allgather([comm.Rank, 10 + comm.Rank], all);
        comm.Gather([5 + comm.Rank], atRoot, root: 1);
        comm.Barrier();

        sums.Should().Equal(3, 3);
        news.Should().Equal(2, -2);
        all.Should().Equal(0, 10, 1, 11, 2, 12);
        atRoot.Should().Equal(comm.Rank == 1 ? (double[])[5, 6, 7] : [0, 0, 0]);
        (comm.Allreduce(comm.Rank - 1, MpiOp.Min), comm.Allreduce(comm.Rank - 1, MpiOp.Max)).Should().Be((-1, 1));
        comm.Allreduce(comm.Rank == 1 ? double.NaN : 0, MpiOp.Max).Should().Be(double.PositiveInfinity);
    });

    [Fact]
    public void Messages_are_chosen_by_tag_and_otherwise_keep_their_order() => EmbeddedRanks.Run(2, comm =>
    {
        double[] buffer = [9, 9, 9];
        if (comm.Rank == 0)
        {
            double[] first = [1], second = [2], third = [3, 4];
            comm.Waitall(comm.Isend(first, 1, 4), comm.Isend(second, 1, 4), comm.Isend(third, 1, 5));
            return;
        }

        comm.Recv(buffer, 0, 5).Should().Be(new MpiStatus(0, 5, 2));
        buffer.Should().Equal(3, 4, 9);
        comm.Recv(buffer, Communicator.AnySource, Communicator.AnyTag).Should().Be(new MpiStatus(0, 4, 1));
        buffer.Should().Equal(1, 4, 9);
        comm.Wait(comm.Irecv(buffer, 0, 4));
        comm.Sendrecv([7], Communicator.ProcNull, 0, buffer, Communicator.ProcNull, 0).Count.Should().Be(0);
        buffer.Should().Equal(2, 4, 9);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void A_value_goes_round_a_ring_of_ranks_without_allocating(int size) => EmbeddedRanks.Run(size, comm =>
    {
        double[] held = [comm.Rank], coming = [0];
        int next = (comm.Rank + 1) % size, previous = (comm.Rank + size - 1) % size;

        // The runtime itself allocates now and then, when a lock is first contended.
        long least = Enumerable.Range(0, 10 * size).Min(_ => Pass());

        least.Should().Be(0);
        held.Should().Equal(comm.Rank);

        long Pass()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            comm.Sendrecv(held, next, 0, coming, previous, 0);
            comm.Waitall(comm.Irecv(held, previous, 1), comm.Isend(coming, next, 1));
            comm.Allreduce(1, MpiOp.Sum);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    });

    [Fact]
    public void A_deadlock_says_who_waits_for_whom() => Complaint(4, comm =>
    {
        if (comm.Rank < 2)
            comm.Recv(new double[1], 1 - comm.Rank, 3);
        else if (comm.Rank == 2)
            comm.Barrier();
    }).Should().Be("""
        Deadlock: no rank can go on.
          rank 0 waits in Recv for a message from rank 1 with tag 3
          rank 1 waits in Recv for a message from rank 0 with tag 3
          rank 2 waits in Barrier for the others
          rank 3 has finished
        """);

    [Fact]
    public void Sends_that_meet_head_on_are_flagged_though_buffering_would_save_them() => Complaint(3, comm =>
    {
        comm.Send([1], (comm.Rank + 1) % 3, 0);
        comm.Recv(new double[1], (comm.Rank + 2) % 3, 0);
    }).Should().Contain("only if MPI buffers them").And.Contain("rank 2 waits in Send to deliver a message to rank 0 with tag 0");

    [Fact]
    public void A_message_with_another_tag_or_for_another_rank_is_named()
    {
        Complaint(2, comm => comm.Sendrecv([1], 1 - comm.Rank, 1, new double[1], 1 - comm.Rank, 2))
            .Should().Contain("with tag 2, but the one that has come has tag 1");
        Complaint(3, comm => comm.Sendrecv([1], comm.Rank == 0 ? 2 : -1, 0, new double[1], comm.Rank == 1 ? 0 : -1, 0))
            .Should().Contain("but rank 0 sent that to rank 2");
    }

    [Theory]
    [InlineData(false, "by the end")]
    [InlineData(true, "by the time all ranks call Barrier")]
    public void A_message_that_nobody_receives_is_an_error(bool goesOn, string when) => Complaint(2, comm =>
    {
        comm.Send([1], comm.Rank == 1 ? 0 : Communicator.ProcNull, 8);
        if (goesOn)
            comm.Barrier();
    }).Should().Be($"Some messages are not received {when}:\n  rank 1 sent a message to rank 0 with tag 8");

    [Fact]
    public void Collectives_must_agree_in_kind_operation_size_and_root()
    {
        Complaint(3, comm => comm.Allreduce(1, comm.Rank == 2 ? MpiOp.Max : MpiOp.Min))
            .Should().Contain("ranks 0 and 1 call Allreduce (Min, 1 value)").And.Contain("rank 2 calls Allreduce (Max, 1 value)");
        Complaint(2, comm => comm.Allreduce(new double[1 + comm.Rank], MpiOp.Sum)).Should().Contain("(Sum, 2 values)");
        Complaint(2, comm => comm.Bcast(new double[1], comm.Rank)).Should().Contain("rank 1 calls Bcast (root 1, 1 value)");
    }

    [Fact]
    public void A_call_that_breaks_a_rule_of_mpi_is_refused()
    {
        double[] buffer = [0, 0];

        Complaint(1, comm => comm.Sendrecv([1, 2, 3], 0, 0, buffer, 0, 0)).Should().Contain("room for 2 values")
            .And.Contain("has 3");
        Complaint(1, comm => comm.Sendrecv(buffer, 0, 0, buffer, 0, 0)).Should().Contain("two buffers");
        Complaint(1, comm => comm.Send(buffer, 1, 0)).Should().Contain("names rank 1 in Send");
        Complaint(1, comm => comm.Send(buffer, 0, Communicator.AnyTag)).Should().Contain("sends with AnyTag");
        Complaint(1, comm => comm.Irecv(buffer, 0, 0)).Should().Contain("never waits for its Irecv");
        Complaint(1, comm => comm.Waitall(comm.Irecv(buffer, 0, 0), comm.Irecv(buffer, 0, 1))).Should()
            .Contain("the same memory");
        Complaint(1, comm => comm.Gather([1, 2, 3], buffer, 0)).Should().Contain("but 3 will come");
    }

    [Fact]
    public void The_lowest_rank_that_fails_by_itself_is_reported_and_not_those_that_waited_for_it()
    {
        var failure = FluentActions.Invoking(() => EmbeddedRanks.Run(4, comm =>
        {
            if (comm.Rank >= 2)
                throw new InvalidOperationException("broken");
            comm.Barrier();
        })).Should().Throw<InvalidOperationException>().Which;

        EmbeddedRanks.RankOf(failure).Should().Be(2);
    }

    private static string Complaint(int size, Action<Transport> body) =>
        FluentActions.Invoking(() => EmbeddedRanks.Run(size, body)).Should().Throw<CommunicationException>().Which.Message;
}
