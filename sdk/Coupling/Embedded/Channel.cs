namespace LabCourse.Coupling;

/// <summary>One exchange's values, on the mesh on which they are sent. No array here is ever changed in place.</summary>
internal sealed class Channel(ExchangeConfig config)
{
    // No physical signal changes its sign, and grows, in this many rounds on end.
    private const int SwingsOfInstability = 8;

    private Mapping? writeMapping, readMapping;
    private double[]? written;
    private bool hasSubsteps;
    private double lastChange, lastSwing, swingBefore;
    private int swings;

    public ExchangeConfig Config => config;

    /// <summary>At the window's start.</summary>
    public double[] Start { get; private set; } = [];

    /// <summary>What this iteration assumes at the window's end.</summary>
    public double[] Guess { get; set; } = [];

    /// <summary>What the writer computed for the window's end.</summary>
    public double[] Result { get; private set; } = [];

    public double[] Residual => Result.Minus(Guess);

    /// <summary>Without initial data, the values start at zero.</summary>
    public void Connect(Func<string, InterfaceMesh> mesh)
    {
        writeMapping = config.WriteMapping is { } write ? new Mapping(write, mesh(write.From), mesh(write.To)) : null;
        readMapping = config.ReadMapping is { } read ? new Mapping(read, mesh(read.From), mesh(read.To)) : null;
        Result = written is null ? new double[mesh(config.Mesh).Vertices.Count] : writeMapping?.Apply(written) ?? written;
        Accept();
    }

    /// <summary>Takes the writer's values: the initial ones, or those at a window's end.</summary>
    public void Send(CheckedParticipant writer)
    {
        written = writer.Written(config.WrittenMesh, config.Data);
        if (!Array.TrueForAll(written, double.IsFinite))
            throw new CouplingException($"{config.From} wrote a value of {config.Data} that is not a finite number.");
        Result = writeMapping?.Apply(written) ?? written;
        hasSubsteps = config.Substeps && writer.Steps > 1;
    }

    /// <summary>What the reader gets at a share of the window, on its own mesh.</summary>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="isAhead">The writer has computed this iteration already.</param>
    public double[] Read(double share, bool isAhead)
    {
        if (hasSubsteps && share is > 0 and < 1 - 1e-9)
            throw new CouplingException(
                $"{config.From} and {config.To} both take several steps in a window, but only its end is sent. "
                + $"Give the <exchange> of {config.Data} substeps=\"false\", or run with --precice.");
        double[] end = isAhead ? Result : Guess;
        double[] values = share == 0 ? Start : config.IsLinearInTime ? end.Plus(1 - share, Start.Minus(end)) : end;
        return readMapping?.Apply(values) ?? values;
    }

    public void Accept() => Start = Guess = Result;

    /// <summary>
    /// Call it once a round. Two rounds are taken together, as a parallel scheme flips a sign in every other one.
    /// </summary>
    public bool SwingsEverWider()
    {
        double change = Residual.Norm(), swing = change + lastChange;
        swings = swing > 1.01 * Result.Norm() && swing > 1.1 * swingBefore ? swings + 1 : 0;
        (lastChange, swingBefore, lastSwing) = (change, lastSwing, swing);
        return swings >= SwingsOfInstability;
    }
}
