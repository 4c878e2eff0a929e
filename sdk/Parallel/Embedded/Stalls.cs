namespace LabCourse.Mpi;

/// <summary>Says why embedded ranks can't go on, from who waits for whom.</summary>
internal static class Stalls
{
    private const int MostLines = 8;

    public static string Deadlock(Seat[] seats) => $"Deadlock: no rank can go on.{WhoWaits(seats)}";

    public static string OnlyThroughBuffering(string? waits) =>
        $"These sends get through only if MPI buffers them, which it does for short messages alone:{waits}\n"
        + "Use Sendrecv, or start the receives first with Irecv.";

    public static string UnlikeCollectives(Seat[] seats) =>
        "The ranks don't make the same collective call:"
        + Lines(seats.GroupBy(seat => seat.Meeting?.Call).Select(same => $"{Ranks(same, "calls", "call")} {same.Key}"));

    public static string NotReceived(Seat[] seats, string when) =>
        $"Some messages are not received {when}:"
        + Lines(seats.SelectMany(seat => seat.Inbox).OrderBy(send => send.Owner)
            .Select(send => Invariant($"rank {send.Owner} sent {send}")).Distinct());

    public static string WhoWaits(Seat[] seats)
    {
        var transfers = seats.Where(seat => seat.Awaited.Count > 0).Select(seat => Waits(seat, seats));
        var meetings = seats.Where(seat => seat.Meeting is not null).GroupBy(seat => seat.Meeting?.Call)
            .Select(same => $"{Ranks(same, "waits", "wait")} in {same.Key} for the others");
        var ended = seats.Where(seat => seat.HasEnded).GroupBy(_ => true).Select(all => $"{Ranks(all, "has", "have")} finished");
        return Lines([.. transfers, .. meetings, .. ended]);
    }

    private static string Waits(Seat seat, Seat[] seats)
    {
        var first = seat.Awaited[0];
        string line =
            Invariant($"rank {seat.Rank} waits in {seat.Call} ") + (first.IsSend ? $"to deliver {first}" : $"for {first}");
        if (first.IsSend)
            return line;
        if (seat.Inbox.Find(send => send.Owner == first.Peer) is { } otherTag)
            return line + Invariant($", but the one that has come has tag {otherTag.Tag}");
        var astray = seats.SelectMany(other => other.Inbox).FirstOrDefault(first.Takes);
        return astray is null ? line : line + Invariant($", but rank {astray.Owner} sent that to rank {astray.Peer}");
    }

    private static string Ranks(IEnumerable<Seat> seats, string one, string several)
    {
        int[] ranks = [.. seats.Select(seat => seat.Rank)];
        return ranks.Length == 1 ? Invariant($"rank {ranks[0]} {one}")
            : ranks.Length > MostLines ? Invariant($"{ranks.Length} ranks from {ranks[0]} on {several}")
            : Invariant($"ranks {string.Join(", ", ranks[..^1])} and {ranks[^1]} {several}");
    }

    private static string Lines(IEnumerable<string> lines)
    {
        string[] all = [.. lines];
        return string.Concat(all.Take(MostLines).Select(line => $"\n  {line}"))
            + (all.Length > MostLines ? Invariant($"\n  and {all.Length - MostLines} more") : "");
    }
}
