namespace LabCourse.Formats;

/// <summary>Says what the ids of a .dat file's image mean, and which values of the file belong to them.</summary>
internal sealed class DatLegend(DatFile dat, ScenarioDraft draft, Picture picture)
{
    private const int CoupledFluid = 6;

    private readonly SortedSet<int> ids = [.. picture.Pixels.ToHashSet()];

    /// <summary>Just 0 for obstacles, and 1 or 255 for fluid.</summary>
    public bool IsMask => ids.Max > 0 && (ids.IsSubsetOf([0, 1]) || ids.IsSubsetOf([0, 255]));

    private bool HasHeat => draft.Root.Has("heat");

    public void Classic()
    {
        bool isCoupled = ids.Contains(CoupledFluid);
        string? Meaning(int id) => id switch
        {
            0 => "wall",
            _ when IsMask => "fluid",
            1 => "free-slip",
            2 => "outflow",
            3 => "inflow",
            4 => isCoupled ? "interface" : "fluid",
            CoupledFluid => "fluid",
            _ => null,
        };
        ReportUnknown(id => Meaning(id) is null, "the classic legend (0 wall, 1 free-slip, 2 outflow, 3 inflow, 4 fluid)");
        foreach (int id in ids)
            Name(id, Meaning(id) switch { "inflow" => Inflow(id), "interface" => Interface(), var name => name ?? "wall" });
    }

    public void Fluidchen()
    {
        ReportUnknown(
            id => id > FluidchenId.MovingWall, "Fluidchen's legend (0 fluid, 1 inflow, 2 outflow, 3 to 7 walls, 8 moving wall)");

        // One team's legend swaps the two, and its keys show that.
        bool isSwapped = dat.Mentions("UIN_2") && !dat.Mentions("UIN");
        foreach (int id in ids)
            Name(id, id switch
            {
                FluidchenId.Fluid => "fluid",
                FluidchenId.Inflow or FluidchenId.Outflow => id == FluidchenId.Inflow != isSwapped ? Inflow(id) : "outflow",
                _ => Wall(id),
            });
        if (isSwapped && ids.Overlaps([FluidchenId.Inflow, FluidchenId.Outflow]))
            draft.Warnings.Add($"{dat.Path}: Since the file has UIN_2, id 2 is taken as the inflow and id 1 as the outflow.");
    }

    private void Name(int id, string name) => draft.SetImplied(Invariant($"geometry.legend.{id}"), name);

    private void ReportUnknown(Func<int, bool> isUnknown, string legend)
    {
        if (ids.Any(isUnknown))
            draft.Gaps.Add(new Gap(
                picture.Place,
                $"The image has the {picture.Describe(isUnknown)}, outside {legend}, so its team had a legend of their own.",
                "Renumber the image, or say what each id means in a scenario.toml.",
                "They are walls here: check all of geometry.legend.",
                "geometry.legend"));
    }

    private string Interface()
    {
        draft.SetImplied("boundaries.interface.kind", "wall");
        draft.Gaps.Add(new Gap(
            picture.Place,
            "Id 4 marks walls whose temperature comes from a partner solver.",
            "To run the fluid alone, give them one, as in --set boundaries.interface.temperature=1.",
            "Give boundaries.interface a temperature or a heat_flux.",
            "boundaries.interface"));
        return "interface";
    }

    private string Inflow(int id)
    {
        var u = dat.Find([.. DatKeys.InflowU, Invariant($"UIN_{id}")]);
        var v = dat.Find([.. DatKeys.InflowV, Invariant($"VIN_{id}")]);
        draft.SetImplied("boundaries.inflow.kind", "inflow");
        draft.SetPair("boundaries.inflow.velocity", u?.ToValue(), v?.ToValue());
        if (u is null && v is null)
            draft.Gaps.Add(new Gap(
                dat.Path,
                "The image has an inflow, but its velocity isn't in the file; it was set in the team's source.",
                "Add UIN and VIN, or use --set UIN=1 --set VIN=0.",
                "Give boundaries.inflow.velocity.",
                "boundaries.inflow.velocity"));
        else if (u is null || v is null)
            draft.Warnings.Add($"{dat.Path}: {(u is null ? "UIN" : "VIN")} is missing, and is taken as 0.");

        if (HasHeat && dat.Find("TIN", Invariant($"TIN_{id}")) is { } temperature)
            draft.Set("boundaries.inflow.temperature", temperature);
        else if (HasHeat)
            draft.Gaps.Add(new Gap(
                dat.Path,
                "Heat is on, but the inflow's temperature isn't in the file.",
                "Add TIN, or use --set TIN=VALUE.",
                "Give boundaries.inflow.temperature.",
                "boundaries.inflow.temperature", "boundaries.inflow.heat_flux"));
        ReportPressureDrop();
        return "inflow";
    }

    private void ReportPressureDrop()
    {
        var drop = dat.Find("use_pressure_input") is { IsOn: true } flag ? flag : dat.Find("dp", "DELTA_P");
        if (drop is { AsNumber: not 0 })
            draft.Gaps.Add(new Gap(
                drop.Place,
                $"{drop.Key} asks for a flow driven by pressure, a team's own addition, and the file has an inflow as well.",
                $"To use the inflow's velocity, remove the line or use --set {drop.Key}=0.",
                "To drive it by pressure, give boundaries.inflow kind = 'outflow' and a pressure in place of its velocity."));
    }

    private string Wall(int id)
    {
        string name = Invariant($"wall_{id}"), speedKey = Invariant($"{DatKeys.WallSpeed}{id}");
        string temperatureKey = Invariant($"{DatKeys.WallTemperature}{id}");
        draft.SetImplied($"boundaries.{name}.kind", "wall");

        var speed = dat.Find(speedKey)?.ToValue();
        if (speed is null && id == FluidchenId.MovingWall)
        {
            speed = new TomlValue(1.0, speedKey, dat.Path);
            draft.Warnings.Add($"{dat.Path}: {speedKey} is missing, so the moving wall has the lid's speed of 1.");
        }

        // A wall slides along x where it lies flat, and along y where it stands.
        if (speed is not null && speed.Number() != 0)
            draft.SetPair($"boundaries.{name}.velocity", Touches(id, 0, 1) ? speed : null, Touches(id, 1, 0) ? speed : null);

        if (HasHeat && dat.Find(temperatureKey) is null)
            draft.Warnings.Add($"{dat.Path}: {temperatureKey} is missing, so that wall is adiabatic.");
        else if (HasHeat && dat.Find(temperatureKey) is { Number: not DatKeys.Adiabatic } temperature)
            draft.Set($"boundaries.{name}.temperature", temperature);
        return name;
    }

    // Whether a pixel of this id has fluid one step away, forwards or backwards.
    private bool Touches(int id, int across, int down)
    {
        for (int row = down; row < picture.Height; row++)
            for (int column = across; column < picture.Width; column++)
                if ((picture[column, row], picture[column - across, row - down]) is var pair
                    && (pair == (id, FluidchenId.Fluid) || pair == (FluidchenId.Fluid, id)))
                    return true;
        return false;
    }
}
