using System.Net;
using System.Net.Sockets;
using LabCourse.Checks;

namespace LabCourse.Tests;

/// <summary>Shell scripts that misbehave. Where a test is a theory, it holds with bubblewrap and without.</summary>
public sealed class GuardTests : IDisposable
{
    private static readonly TimeSpan Long = TimeSpan.FromSeconds(60), Short = TimeSpan.FromSeconds(0.2);

    private static readonly ResourceLimits Limits = new()
    {
        MemoryBytes = 64 * ResourceLimits.Megabyte,
        Processes = 8,
        OutputBytes = ResourceLimits.Megabyte,
        DiskBytes = 4 * ResourceLimits.Megabyte,
    };

    private readonly TempFolder work = new(), outside = new();
    private readonly string mark = RunningProcesses.NewMark();

    public static TheoryData<bool, string, string> Offences
    {
        get
        {
            (string Script, Ending Ending)[] offences =
            [
                ("while :; do :; done", Ending.Cpu),
                ("(while :; do :; done) & wait", Ending.Cpu),
                ("while :; do sh -c 'i=0; while [ $i -lt 3000 ]; do i=$((i+1)); done'; done", Ending.Cpu),
                ("sleep $0", Ending.Wall),
                ("kill -STOP $$", Ending.Wall),
                ("(head -c 100000000 /dev/zero; sleep $0) | tail", Ending.Memory),
                ("yes", Ending.Output),
                ("yes >&2", Ending.Output),
                ("for i in $(seq 20); do sleep $0 & done; wait", Ending.Processes),
                ("exec head -c 8000000 /dev/zero > big", Ending.Disk),
                ("for i in 1 2 3; do head -c 2000000 /dev/zero > part$i; done; sleep $0", Ending.Disk),
                ("seq 2000 | xargs touch", Ending.Disk),
                ("kill -SEGV $$", Ending.Signal),
            ];
            var data = new TheoryData<bool, string, string>();
            foreach (var (script, ending) in offences)
                foreach (bool isolated in (bool[])[true, false])
                    data.Add(isolated, script, ending.ToString());
            return data;
        }
    }

    [NeedsTheory(OptionalTool.Bubblewrap)]
    [MemberData(nameof(Offences))]
    public void An_offence_gets_its_verdict_and_leaves_no_process(bool isolated, string script, string ending)
    {
        using var process = Start(isolated, script);
        using var watch = process.Watch(
            ending == nameof(Ending.Cpu) ? Short : Long, ending == nameof(Ending.Wall) ? Short : Long);
        process.Output.CopyTo(Stream.Null);
        process.WaitForExit().Ending.ToString().Should().Be(ending, process.Errors);
        RunningProcesses.With(mark).Should().BeEmpty();
    }

    [NeedsTheory(OptionalTool.Bubblewrap)]
    [InlineData(true, "setsid sh -c \"sleep $0 &\" >/dev/null 2>&1; exit 7")]
    [InlineData(false, "sh -c \"sleep $0 &\"; exit 7")]
    public void A_detached_child_ends_with_its_parent(bool isolated, string script)
    {
        using var process = Start(isolated, script);
        process.WaitForExit().Should().Be(new Verdict(Ending.Exited, 7));
        RunningProcesses.Eventually(() => RunningProcesses.With(mark).Count == 0).Should().BeTrue();
    }

    [NeedsTheory(OptionalTool.Bubblewrap)]
    [InlineData(true)]
    [InlineData(false)]
    public void Disposing_ends_a_child_in_a_session_of_its_own(bool isolated)
    {
        using (Start(isolated, "setsid sleep $0 & wait"))
            RunningProcesses.Eventually(() => RunningProcesses.With($"sleep {mark}").Count == 1).Should().BeTrue();
        RunningProcesses.With(mark).Should().BeEmpty();
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void Budgets_hold_only_within_their_scope()
    {
        using var process = Start(isolated: true, "read line; echo $line");
        process.Watch(Short, Short).Dispose();
        Thread.Sleep(3 * Short);
        process.Input.Write("alive\n"u8);
        new StreamReader(process.Output).ReadToEnd().Should().Be("alive\n");
    }

    [Fact]
    public void Waiting_for_a_processor_is_not_charged_as_wall_time()
    {
        using var budget = new TimeBudget(TimeSpan.Zero, cpuBudget: Long, wallBudget: TimeSpan.FromMilliseconds(1));
        Thread.Sleep(5);
        budget.Spend(TimeSpan.Zero, isBusy: true).Should().BeNull();
        Thread.Sleep(5);
        budget.Spend(TimeSpan.Zero, isBusy: false).Should().Be(Ending.Wall);
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void Long_errors_keep_their_head_and_tail()
    {
        using var process = Start(isolated: true, "seq 50000 >&2");
        process.WaitForExit().Succeeded.Should().BeTrue();
        process.Errors.Should().StartWith("1\n2\n").And.Contain("bytes left out").And.EndWith("49999\n50000\n");
        process.Errors.Length.Should().BeLessThan(10_000);
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void Only_the_work_folder_can_be_changed()
    {
        string shown = outside.Write("shown/data.txt", "shown");
        Print($"cat '{shown}'; echo x > '{shown}'; rm '{shown}'; echo x > '{outside.PathOf("new")}'; "
            + "echo x > /new && echo root; echo x > mine")
            .Should().Be("shown");
        File.ReadAllText(shown).Should().Be("shown");
        File.Exists(outside.PathOf("new")).Should().BeFalse();
        File.Exists(work.PathOf("mine")).Should().BeTrue();
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void Unnamed_and_hidden_files_cannot_be_read()
    {
        string[] files =
        [
            outside.Write("other.txt", "other"), outside.Write("shown/course/answers.txt", "answers"),
            outside.Write("shown/class.zip", "class"), outside.Write("shown/data.txt", "shown"),
        ];
        Directory.CreateSymbolicLink(outside.PathOf("link"), outside.PathOf("shown", "course"));
        Print($"cat '{string.Join("' '", files)}'", outside.PathOf("link"), files[2]).Should().Be("shown");
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void A_listener_on_the_host_is_out_of_reach()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        string script = Invariant($"bash -c ': > /dev/tcp/127.0.0.1/{((IPEndPoint)listener.LocalEndpoint).Port}'");

        using (var isolated = Start(isolated: true, script))
            isolated.WaitForExit().Succeeded.Should().BeFalse();
        listener.Pending().Should().BeFalse();
        using var unprotected = Start(isolated: false, script);
        unprotected.WaitForExit().Succeeded.Should().BeTrue();
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void Only_a_missing_sandbox_has_something_to_say()
    {
        Sandbox.Detect().MissingProtection.Should().BeNull();
        Sandbox.None.MissingProtection.Should().Contain("network");
    }

    public void Dispose()
    {
        work.Dispose();
        outside.Dispose();
    }

    private string Print(string script, params string[] hidden)
    {
        using var process = Start(isolated: true, script, hidden);
        return new StreamReader(process.Output).ReadToEnd();
    }

    private GuardedProcess Start(bool isolated, string script, params string[] hidden) =>
        (isolated ? Sandbox.Detect() : Sandbox.None).Start(new Launch("/bin/sh", ["-c", script, mark])
        {
            ReadOnlyPaths = ["/usr", "/bin", "/lib", "/lib64", outside.PathOf("shown")],
            HiddenPaths = hidden,
            WorkFolder = work.Root,
            Environment = new Dictionary<string, string> { ["PATH"] = "/usr/bin:/bin" },
            Limits = Limits,
        });
}
