namespace LabCourse.Formats;

/// <summary>The [geometry] table: a picture and its legend.</summary>
internal sealed class GeometryPicture
{
    private readonly TomlSection table;
    private readonly Picture picture;
    private readonly int ring;

    public GeometryPicture(TomlSection table, string folder)
    {
        this.table = table.Only("image", "rows", "ring", "legend");
        picture = ScenarioValues.Either(table, "image", "rows") switch
        {
            "image" => Picture.Load(Path.Combine(folder, table.Text("image").Replace('\\', '/'))),
            "rows" => TextPicture.Read(table.Required("rows")),
            _ => throw table.Missing("image", "Give it, or geometry.rows."),
        };
        ring = table.Optional("ring")?.Boolean() ?? true ? 1 : 0;
        if (Cells.IMax < 1 || Cells.JMax < 1)
            throw new InputException(
                picture.Place, "The picture has nothing inside its ring.", "Enlarge it, or set geometry.ring = false.");
    }

    /// <summary>The picture's size inside the ring.</summary>
    public (int IMax, int JMax) Cells => (picture.Width - 2 * ring, picture.Height - 2 * ring);

    public void RefuseMisfit(int imax, int jmax, TomlValue cells)
    {
        var (width, height) = Cells;
        if (imax % width == 0 && jmax % height == 0)
            return;
        string inside = ring == 1 ? " inside its ring" : "";
        string ringless = imax % picture.Width == 0 && jmax % picture.Height == 0 ? ", or set geometry.ring = false" : "";
        throw cells.Error(
            Invariant($"{imax} × {jmax} cells don't fit the picture, which has {width} × {height}{inside}."),
            Invariant($"Use {width} × {height} or whole multiples{ringless}."));
    }

    public void Paint(CellMap<int> ids, BoundaryNames names)
    {
        var legend = Legend(names);
        int across = ids.IMax / Cells.IMax, up = ids.JMax / Cells.JMax;
        for (int j = 1 - ring; j <= ids.JMax + ring; j++)
            for (int i = 1 - ring; i <= ids.IMax + ring; i++)
                ids[i, j] = legend[picture[PixelOf(i, across), picture.Height - 1 - PixelOf(j, up)]];
    }

    // The ring stays one cell thick however the inside is refined.
    private int PixelOf(int cell, int factor) => (cell + factor - 1) / factor - 1 + ring;

    private Dictionary<int, int> Legend(BoundaryNames names)
    {
        var legend = new Dictionary<int, int>();
        foreach (var (key, name) in table.Table("legend").Entries)
        {
            int pixel = picture.Code.Parse(key)
                ?? throw name.Error(
                    $"The legend's key {Spelling.Quote(key)} is no {picture.Code.Noun}.",
                    $"Write it like {picture.Code.Example}.");
            if (!legend.TryAdd(pixel, names.IdOf(name)))
                throw name.Error(
                    $"The legend has the {picture.Code.Noun} {picture.Code.Print(pixel)} twice.", "Keep one of the two.");
        }

        if (picture.Describe(pixel => !legend.ContainsKey(pixel)) is { } unknown)
            throw new InputException(
                picture.Place,
                $"The legend doesn't explain the {unknown}.",
                $"Add to geometry.legend, as in {picture.Code.Example}, or {picture.Code.Repair}.");
        return legend;
    }
}
