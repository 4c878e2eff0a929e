namespace LabCourse.Formats;

/// <summary>A key and its value, from a line of a .dat file or from <c>--set</c>.</summary>
internal sealed record DatEntry(string Key, string Text, string Place, bool IsOverride = false)
{
    public double? AsNumber =>
        FortranNumber.TryParse(Text, out double number) && double.IsFinite(number) ? number : null;

    /// <summary>Whether it is 0, off or none.</summary>
    public bool IsNothing => AsNumber == 0 || Text.ToLowerInvariant() is "" or "off" or "false" or ".false." or "no" or "none";

    public double Number => AsNumber ?? throw new InputException(
        Place,
        Text == "" ? $"{Key} has no value." : $"{Key} must be a finite number, but it is {Spelling.Quote(Text)}.",
        Text.Contains(',')
            ? "Write numbers with a decimal point: 0.5, not 0,5."
            : "Write one like 0.01 or 1e-3, and begin a comment with #.");

    public bool IsOn => Text.ToLowerInvariant() switch
    {
        "on" or "true" or ".true." or "yes" or "1" => true,
        "off" or "false" or ".false." or "no" or "0" => false,
        _ => throw new InputException(Place, $"{Key} can't be {Spelling.Quote(Text)}.", "Write on or off."),
    };

    public bool Agrees(DatEntry other) => Text == other.Text || (AsNumber is not null && AsNumber == other.AsNumber);

    public TomlValue ToValue() => new(Number, Key, Place);
}
