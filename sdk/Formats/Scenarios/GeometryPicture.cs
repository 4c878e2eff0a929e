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
        if ((imax % width == 0 && jmax % height == 0) || picture.Code.IsColour)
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
        var drawing = picture.Code.IsColour ? Blends.Resolve(picture, [.. legend.Keys]) : picture;
        if (drawing.Describe(pixel => !legend.ContainsKey(pixel)) is { } unknown)
            throw new InputException(
                picture.Place,
                $"The legend doesn't explain the {unknown}.",
                $"Add to geometry.legend, as in {picture.Code.Example}, or {picture.Code.Repair}.");

        int IdAt(int x, int y) => legend[drawing[x, picture.Height - 1 - y]];
        for (int j = 1 - ring; j <= ids.JMax + ring; j++)
            for (int i = 1 - ring; i <= ids.IMax + ring; i++)
                ids[i, j] = IdAt(PixelOf(i, ids.IMax, Cells.IMax), PixelOf(j, ids.JMax, Cells.JMax));
        if (ids.IMax < Cells.IMax || ids.JMax < Cells.JMax)
            KeepThinWalls(ids, IdAt);
    }

    /// <summary>Under a cell's centre. The ring stays one cell thick however the inside is refined.</summary>
    private int PixelOf(int cell, int cells, int pixels) =>
        cell == 0 ? 0 : cell > cells ? pixels + ring : (int)((cell - 0.5) * pixels / cells) + ring;

    /// <summary>A wall that passes between the centres of two fluid cells takes the one that it lies in.</summary>
    private void KeepThinWalls(CellMap<int> ids, Func<int, int, int> idAt)
    {
        var closed = new List<(int I, int J, int Id)>();
        for (int j = 1; j <= ids.JMax; j++)
            for (int i = 1; i <= ids.IMax; i++)
            {
                var (x, y) = (PixelOf(i, ids.IMax, Cells.IMax), PixelOf(j, ids.JMax, Cells.JMax));
                if (i < ids.IMax)
                    Search(i, j, 1, 0, PixelOf(i + 1, ids.IMax, Cells.IMax) - x, step => idAt(x + step, y));
                if (j < ids.JMax)
                    Search(i, j, 0, 1, PixelOf(j + 1, ids.JMax, Cells.JMax) - y, step => idAt(x, y + step));
            }

        closed.ForEach(cell => ids[cell.I, cell.J] = cell.Id);

        void Search(int i, int j, int di, int dj, int pixels, Func<int, int> idOn)
        {
            if (ids[i, j] != BoundaryNames.FluidId || ids[i + di, j + dj] != BoundaryNames.FluidId)
                return;
            int step = Enumerable.Range(0, pixels).FirstOrDefault(step => idOn(step) != BoundaryNames.FluidId);
            if (step > 0)
                closed.Add(2 * step <= pixels ? (i, j, idOn(step)) : (i + di, j + dj, idOn(step)));
        }
    }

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

        return legend;
    }
}
