using System.Runtime.ExceptionServices;

namespace LabCourse.Coupling;

/// <summary>
/// Couples solvers in this process. Each has a thread, since each has a time loop of its own, but only the one that holds the
/// lock runs: no solver needs to be safe for threads, and a result never depends on their timing.
/// </summary>
internal sealed class EmbeddedCoupling(PreciceConfig config, CouplingScheme scheme)
{
    private readonly object turn = new();
    private readonly Dictionary<string, Participant> participants = [];
    private HashSet<string> due = [.. config.Participants.Select(participant => participant.Name)];
    private ExceptionDispatchInfo? failure;
    private bool isConnected;

    private CouplingScheme Scheme => scheme;

    /// <summary>Runs each participant's loop to its end, the first on this thread. The first failure ends them all.</summary>
    public void Run(IReadOnlyList<(string Name, Action<IParticipant> Loop)> solvers)
    {
        if (due.Except(solvers.Select(solver => solver.Name)).FirstOrDefault() is { } absent)
            throw new CouplingException($"Nothing runs the participant {absent}.");
        foreach (var (name, _) in solvers)
            participants[name] = new Participant(this, config[name]);
        Thread[] threads =
            [.. solvers.Skip(1).Select(solver => new Thread(() => Run(solver.Name, solver.Loop)) { IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
        Run(solvers[0].Name, solvers[0].Loop);
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();
    }

    private void Run(string name, Action<IParticipant> loop)
    {
        lock (turn)
        {
            try
            {
                if (failure is not null)
                    return;
                loop(participants[name]);
                CheckedParticipant.Require(
                    participants[name].IsFinished,
                    $"{name} left its time loop without calling Finish. Loop while IsCouplingOngoing, and then call it.");
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(turn);
            }
        }
    }

    /// <summary>Returns when it is this participant's turn again.</summary>
    private void Pass(string name)
    {
        due.Remove(name);
        if (due.Count == 0)
        {
            due = [.. NextAfter(name)];
            Monitor.PulseAll(turn);
        }

        while (failure is null && !due.Contains(name))
            Monitor.Wait(turn);
        if (failure is not null)
            throw new OperationCanceledException("A partner has failed.");
    }

    private IEnumerable<string> NextAfter(string last)
    {
        string? first = scheme.Config.First;
        if (!isConnected)
            scheme.Connect(mesh => participants.Values.First(one => one.Meshes.ContainsKey(mesh)).Meshes[mesh]);
        else if (last == first)
            return participants.Keys.Except([last]);
        else
            scheme.EndRound();
        isConnected = true;
        return first is not null && scheme.IsOngoing ? [first] : participants.Keys;
    }

    private sealed class Participant(EmbeddedCoupling coupling, ParticipantConfig own)
        : CheckedParticipant(own.Meshes, own.Reads, own.Writes)
    {
        protected override bool IsImplicit => Scheme.Config.IsImplicit;

        protected override bool IsOngoing => Scheme.IsOngoing;

        protected override bool NeedsInitialData => Outgoing.Any(channel => channel.Config.Initialize);

        protected override double WindowSize => Scheme.WindowSize;

        private CouplingScheme Scheme => coupling.Scheme;

        private IEnumerable<Channel> Outgoing => Scheme.Channels.Where(channel => channel.Config.From == own.Name);

        protected override void Start() => Send(Outgoing.Where(channel => channel.Config.Initialize));

        protected override double[] Received(string mesh, string data, double share)
        {
            var channel = Scheme.Channels.First(one => one.Config.Data == data && one.Config.ReadMesh == mesh);
            return channel.Read(share, isAhead: channel.Config.From == Scheme.Config.First);
        }

        protected override bool EndWindow()
        {
            Send(Outgoing);
            return Scheme.WasAccepted;
        }

        private void Send(IEnumerable<Channel> channels)
        {
            foreach (var channel in channels)
                channel.Send(this);
            coupling.Pass(own.Name);
        }
    }
}
