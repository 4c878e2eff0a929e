namespace LabCourse;

/// <summary>The temperature or a scalar, as far as guards need to know it.</summary>
/// <param name="Name">As a sentence has it.</param>
/// <param name="Diffusivity">Its own.</param>
/// <param name="Reference">Convection carries its distance from this.</param>
/// <param name="Source">Added to its rate.</param>
/// <param name="ValueOn">What a boundary holds it at, if anything.</param>
/// <param name="FluxOn">What a boundary gives off, if anything.</param>
internal sealed record Transported(
    string Name, double Diffusivity, double Reference, Formula Source, Func<CellType, Formula?> ValueOn,
    Func<CellType, Formula?> FluxOn)
{
    /// <summary>In the order of a step's report.</summary>
    public static IEnumerable<Transported> In(Scenario scenario)
    {
        if (scenario.Heat is { } heat)
            yield return new(
                "the temperature", heat.Diffusivity, heat.Reference, heat.Source, type => type.Temperature, type =>
                    type.HeatFlux);
        foreach (var scalar in scenario.Scalars)
            yield return new(
                $"the scalar {scalar.Name}", scalar.Diffusivity, 0, scalar.Source,
                type => type.Scalars.GetValueOrDefault(scalar.Name), _ => null);
    }
}
