namespace LabCourse.Formats;

/// <summary>Translates the cells of a .dat file: its image, its four sides, or else the lid-driven cavity.</summary>
internal sealed class DatGeometry(DatFile dat, ScenarioDraft draft, bool isFluidchen)
{
    private readonly string folder = Path.GetDirectoryName(dat.Path) ?? "";

    private string ImageKey => isFluidchen ? "geo_file" : "geometry";

    private bool HasSides => DatKeys.Sides.Any(side => dat.Find(side.Key) is not null);

    public void Translate(DatEntry? imax, DatEntry? jmax)
    {
        if (imax is not null && jmax is not null)
            draft.SetPair("domain.cells", imax.ToValue(), jmax.ToValue());
        var named = dat.Find(DatKeys.Image);
        string? image = named is null ? Unnamed() : DatImage.IsNamed(named) ? DatImage.Named(named, folder, draft) : null;

        bool isMask = image is not null && ReadImage(image, named?.Place ?? dat.Path, imax, jmax);
        if (isMask || (image is null && HasSides))
            Sides();
        else if (image is null && (named is null || !DatImage.IsNamed(named)))
            Cavity(isMeant: named is not null);
    }

    // An import goes on with the likely image, so that the user has less to complete.
    private string? Unnamed()
    {
        if (DatImage.Namesake(dat.Path, folder) is not { } image)
            return null;
        draft.Gaps.Add(new Gap(
            dat.Path,
            $"It names no image, though {Spelling.Quote(image)} lies nearby; the team's source may have picked that.",
            $"Say which with --set {ImageKey}={Spelling.Printable(image)}, or with --set {ImageKey}=NONE that there is none.",
            "It is used here: check that it is the right one.",
            "geometry.image", "geometry.rows"));
        return image;
    }

    // Returns whether it is a mask, which has no ring.
    private bool ReadImage(string image, string place, DatEntry? imax, DatEntry? jmax)
    {
        string path = Path.Combine(folder, image);
        var picture = PgmFile.Read(TextFile.ReadBytes(path, Picture.MaxBytes), path);
        var legend = new DatLegend(dat, draft, picture);
        bool isMask = !isFluidchen && legend.IsMask;
        draft.Set("geometry.image", new TomlValue(image, "geometry.image", place));
        if (isMask)
            draft.SetImplied("geometry.ring", false);
        if (imax is not null && jmax is not null)
            FitCells(picture, isMask ? 0 : 2, imax, jmax);

        if (isFluidchen)
            legend.Fluidchen();
        else
            legend.Classic();
        return isMask;
    }

    private void FitCells(Picture picture, int ring, DatEntry imax, DatEntry jmax)
    {
        // Where the file's own counts fit, those from --set may be multiples of them.
        bool Fits(int extra) => (imax.Number + extra == picture.Width && jmax.Number + extra == picture.Height)
            || (imax.IsOverride || jmax.IsOverride) && dat.AsWritten("imax")?.AsNumber + extra == picture.Width
                && dat.AsWritten("jmax")?.AsNumber + extra == picture.Height;
        if (Fits(ring))
            return;

        var (across, up) = (imax.Number - ring, jmax.Number - ring);
        if (!isFluidchen && Fits(0))
            draft.Warnings.Add(
                Invariant($"{imax.Place}: imax and jmax count the image's ring, so the domain has {across} × {up} cells."));
        else
        {
            (across, up) = (picture.Width - ring, picture.Height - ring);
            draft.Gaps.Insert(0, new Gap(
                imax.Place,
                Invariant($"The image has {picture.Width} × {picture.Height} pixels, ")
                + $"which doesn't match imax {imax.Text} and jmax {jmax.Text}.",
                Invariant($"Check that it is the right image; it fits imax {across} and jmax {up}."),
                "domain.cells follows the image here: check it, and domain.size.",
                "domain.cells"));
        }

        draft.SetPair("domain.cells", imax.ToValue() with { Content = across }, jmax.ToValue() with { Content = up });
    }

    private void Sides()
    {
        if (!HasSides)
        {
            draft.Gaps.Add(new Gap(
                dat.Path,
                "The image is a mask without a ring, and the file doesn't say what the sides are.",
                "Add wl, wr, wb and wt, or say it as in --set sides.right=outflow.",
                "They are walls here: describe them in a table [sides].",
                "sides"));
            return;
        }

        foreach (var (key, side) in DatKeys.Sides)
            if (dat.Find(key) is { } entry)
                draft.Set($"sides.{side}", new TomlValue(KindOfSide(entry), entry.Key, entry.Place));
            else
                draft.Gaps.Add(new Gap(
                    dat.Path,
                    $"{key} is missing.",
                    "Add it: 1 is no-slip, 2 free-slip and 3 outflow.",
                    $"Give sides.{side}.",
                    $"sides.{side}"));

        if (dat.Find("dp") is { Number: not 0 } drop && dat.Find("wl")?.Number == 3 && dat.Find("wr")?.Number == 3)
        {
            draft.SetImplied("sides.left", "inlet");
            draft.SetImplied("boundaries.inlet.kind", "outflow");
            draft.Set("boundaries.inlet.pressure", drop);
            draft.Warnings.Add($"{drop.Place}: dp is taken as the pressure on the left side, with 0 on the right.");
        }
        else if (!draft.Root.Table("boundaries").Has("hot"))
            draft.Gaps.Add(new Gap(
                dat.Path,
                "wl, wr, wt and wb can't describe an inflow, a lid or a free surface, "
                + "so what drives this flow was set in the team's source.",
                "Say it, as in --set sides.left=inlet --set boundaries.inlet.kind=inflow "
                + "--set \"boundaries.inlet.velocity=[1, 0]\".",
                "Define an inflow or a moving wall under [boundaries], and name it in [sides].",
                "sides", "boundaries", "fluid.force"));
    }

    private static string KindOfSide(DatEntry entry) => entry.Number switch
    {
        1 => "wall",
        2 => "free-slip",
        3 => "outflow",
        _ => throw new InputException(
            entry.Place, $"{entry.Key} can't be {entry.Text}.", "Use 1 for no-slip, 2 for free-slip or 3 for outflow."),
    };

    private string? SignOfAnotherFlow()
    {
        string[] laterKeys = [.. DatKeys.Hot, .. DatKeys.Cold, "u_inflow", "v_inflow", "dp"];
        return dat.Entries.FirstOrDefault(IsSign) is { } sign ? Spelling.Quote($"{sign.Key} {sign.Text}")
            : draft.Root.Has("heat") ? "heat"
            : null;

        bool IsSign(DatEntry entry) => laterKeys.Contains(entry.Key, StringComparer.OrdinalIgnoreCase)
            || (!DatKeys.IsKnown(entry.Key) && DatKeys.SoundsLikePhysics(entry.Key) && !entry.IsNothing)
            || entry.Text.EndsWith(".pgm", StringComparison.OrdinalIgnoreCase)
            || (entry.Key.ToUpperInvariant() is "UIN" or "VIN" && entry.AsNumber != 0)
            || (entry.Key.ToUpperInvariant() is "PROBLEM" && !entry.Text.Contains("cavity", StringComparison.OrdinalIgnoreCase));
    }

    private void Cavity(bool isMeant)
    {
        if (!isMeant && SignOfAnotherFlow() is { } sign)
        {
            draft.Gaps.Add(new Gap(
                dat.Path,
                $"It names no geometry, yet it has {sign}, which the lid-driven cavity has no use for.",
                $"Name an image with --set {ImageKey}=FILE, describe a box with --set sides.left=…, "
                + $"or ask for the cavity with --set {ImageKey}=NONE.",
                "It is a closed box here: describe it with [sides], [[shapes]] or a [geometry] table.",
                "sides", "shapes", "geometry.image", "geometry.rows"));
            return;
        }

        draft.SetImplied("sides.top", "lid");
        draft.SetImplied("boundaries.lid.kind", "wall");
        var speed = dat.Find(Invariant($"{DatKeys.WallSpeed}{FluidchenId.MovingWall}"))?.ToValue();
        draft.SetPair("boundaries.lid.velocity", speed ?? new TomlValue(1.0, "boundaries.lid.velocity", dat.Path), null);
        if (isMeant)
            return;
        bool hasGravity = dat.Find("GX") is { Number: not 0 } || dat.Find("GY") is { Number: not 0 };
        draft.Warnings.Add(
            $"{dat.Path}: It names no geometry, so it is taken as a cavity whose lid moves at speed {speed?.ToString() ?? "1"}"
            + (hasGravity ? ", where gravity only adds to the pressure" : "")
            + $". '{ImageKey} NONE' says so without this warning.");
    }
}
