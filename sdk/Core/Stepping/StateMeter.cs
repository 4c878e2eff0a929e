using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>Reports on a state that an engine changes in place.</summary>
/// <param name="state">The state.</param>
/// <param name="fluid">The cells that count.</param>
/// <param name="followsChanges">Changes cost a copy of the fields, and only a steady tolerance needs them.</param>
internal sealed class StateMeter(FlowState state, CellMap<bool> fluid, bool followsChanges)
{
    private readonly Field[] scalars = [.. state.Fields.Skip(3)];
    private readonly Dictionary<Field, Field> previous =
        followsChanges ? state.Fields.Except([state.P]).ToDictionary(field => field, field => field.Copy()) : [];

    public StepReport Report(int pressureIterations = 0, bool pressureConverged = true) => new(
        pressureIterations,
        pressureConverged,
        state.LargestSpeed(),
        Math.Max(Change(state.U), Change(state.V)),
        Array.ConvertAll(scalars, field => Range(field) with { Change = Change(field) }));

    [MethodImpl(Kernel.Hot)]
    private Extent Range(Field field)
    {
        var range = Extent.None;
        for (int j = 1; j <= field.JMax; j++)
            for (int i = 1; i <= field.IMax; i++)
                if (fluid[i, j])
                    range = range.With(field[i, j]);
        return range;
    }

    private double Change(Field field)
    {
        if (!previous.TryGetValue(field, out var before))
            return double.PositiveInfinity;
        double largest = 0;
        for (int k = 0; k < field.Values.Length; k++)
            largest = Math.Max(largest, Math.Abs(field.Values[k] - before.Values[k]));
        field.CopyTo(before);
        return largest;
    }
}
