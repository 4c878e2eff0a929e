using LabCourse.Checks;

namespace LabCourse.Tests;

/// <summary>Runs code in this process with no limit on time, which the other tests' work would use up.</summary>
internal sealed class DirectRunner(CompiledCode code) : ISolutionRunner
{
    private readonly SolutionServer server = new(Worker.Load(code));

    public Reply Send(Request request, TimeSpan cpuLimit) => server.Answer(request);
}
