namespace LabCourse.Engine;

/// <summary>
/// What a scheme keeps of earlier steps in a <see cref="FlowState"/>. An entry of another size counts as missing.
/// </summary>
internal readonly struct History(FlowState state, Layout layout)
{
    private int FieldLength => (layout.IMax + 2) * (layout.JMax + 2);

    public double[]? Field(string name) => Numbers(name, FieldLength);

    public double[]? Numbers(string name, int count) =>
        state.History.GetValueOrDefault(name) is { } kept && kept.Length == count ? kept : null;

    /// <summary>Once read, the entries would go stale, and those of another scheme would never be renewed.</summary>
    public void Clear() => state.History.Clear();

    public void Keep(string name, Plane<double> plane) =>
        plane.CopyTo(state.History[name] = Field(name) ?? new double[FieldLength]);

    public void Keep(string name, params double[] numbers) => state.History[name] = numbers;
}
