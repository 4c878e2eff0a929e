namespace LabCourse.Checks;

/// <summary>Finds the fewest named parts of the grid that hold a set of wrong values, and little else.</summary>
internal static class Places
{
    private const int MostParts = 4;

    private sealed record Part(string Name, Func<Sample, bool> Holds, bool IsEdge = false);

    /// <param name="Phrase">Such as "in column i = 12 (imax)".</param>
    /// <param name="AtEdge">Whether it is made of first and last rows and columns alone.</param>
    public sealed record Place(string Phrase, bool AtEdge);

    /// <param name="wrong">The values to locate, from all trials.</param>
    /// <param name="peers">The values that could have gone wrong in the same way, these included.</param>
    /// <param name="shown">The trial whose numbers the student is told.</param>
    public static Place? Find(List<Sample> wrong, List<Sample> peers, Sample shown)
    {
        if (!shown.Outcome.Quantity.IsMap || wrong.Count > 0.85 * peers.Count)
            return null;
        var wrongSet = wrong.ToHashSet();
        var candidates = Parts(shown)
            .Select(part => (Part: part, Members: peers.Where(part.Holds).ToList()))
            .Select(entry => (entry.Part, Hits: entry.Members.Where(wrongSet.Contains).ToList(), Size: entry.Members.Count))
            .Where(entry => entry.Hits.Count > 0)
            .ToList();

        // Parts that are wrong throughout explain more than parts that merely contain the errors.
        foreach (double purity in (double[])[1, 0.7, 0.3])
        {
            var left = wrong.ToHashSet();
            var chosen = new List<Part>();
            var pure = candidates.Where(entry => entry.Hits.Count >= purity * entry.Size && entry.Size <= 0.85 * peers.Count).ToList();
            while (left.Count > 0 && pure.Count > 0 && chosen.Count < (purity < 0.5 ? 1 : MostParts))
            {
                var best = pure.MaxBy(entry => (entry.Hits.Count(left.Contains), -entry.Size));
                left.ExceptWith(best.Hits);
                chosen.Add(best.Part);
            }

            if (left.Count == 0)
                return new Place(Words.List(chosen.Select(part => part.Name)), chosen.All(part => part.IsEdge));
        }

        return null;
    }

    private static IEnumerable<Part> Parts(Sample shown) =>
        Lines(shown.Outcome.Quantity).Concat(shown.Trial.Flags is null ? [] : shown.Outcome.Quantity.Location switch
        {
            Location.Centre => AtCells(),
            Location.EastFace => AtFaces(1, 0, "east", "west"),
            Location.NorthFace => AtFaces(0, 1, "north", "south"),
            _ => [],
        });

    private static IEnumerable<Part> Lines(Quantity shown)
    {
        bool isU = shown.Location == Location.EastFace, isV = shown.Location == Location.NorthFace;
        foreach (int offset in (int[])[0, 1, 2])
        {
            yield return new(Invariant($"in column i = {offset}{Wall(isU && offset == 0, "left")}"), s => s.I == offset, true);
            yield return new(Invariant($"in row j = {offset}{Wall(isV && offset == 0, "bottom")}"), s => s.J == offset, true);
        }

        foreach (var (offset, suffix) in new[] { (0, ""), (1, " + 1"), (-1, " − 1") })
        {
            yield return new(
                Invariant($"in column i = {shown.IMax + offset} (imax{suffix}){Wall(isU && offset == 0, "right")}"),
                s => s.I == s.Outcome.Quantity.IMax + offset, true);
            yield return new(
                Invariant($"in row j = {shown.JMax + offset} (jmax{suffix}){Wall(isV && offset == 0, "top")}"),
                s => s.J == s.Outcome.Quantity.JMax + offset, true);
        }

        yield return new("where i > jmax", s => s.I > s.Outcome.Quantity.JMax);
        yield return new("where j > imax", s => s.J > s.Outcome.Quantity.IMax);
        if (shown.Location == Location.Centre)
        {
            yield return new("in the ring", s => !IsInside(s), true);
            yield return new("where i + j is even", s => (s.I + s.J) % 2 == 0);
            yield return new("where i + j is odd", s => (s.I + s.J) % 2 == 1);
        }

        static string Wall(bool isWall, string side) => isWall ? $" on the {side} side" : "";
    }

    private static readonly (CellFlag Flag, string Name)[] Kinds =
    [
        (CellFlag.NoSlip, "no-slip"), (CellFlag.FreeSlip, "free-slip"), (CellFlag.Inflow, "inflow"), (CellFlag.Outflow, "outflow"),
    ];

    private static readonly (CellFlag Flag, string Name, int Di, int Dj)[] Sides =
    [
        (CellFlag.FluidEast, "east", 1, 0), (CellFlag.FluidWest, "west", -1, 0), (CellFlag.FluidNorth, "north", 0, 1), (CellFlag.FluidSouth, "south", 0, -1),
    ];

    private static IEnumerable<Part> AtCells()
    {
        const CellFlag Thermal = CellFlag.FixedTemperature | CellFlag.HeatFlux;
        yield return new("in fluid cells", s => IsFluid(s.Flag()));
        yield return new("in boundary cells", s => !IsFluid(s.Flag()));
        yield return new("in obstacles", s => !IsFluid(s.Flag()) && IsInside(s));
        yield return new("at the corners of obstacles", s => IsCorner(s.Flag()));
        yield return new("in fluid cells next to a boundary", s => IsFluid(s.Flag()) && Sides.Any(side => !s.Flag().HasFlag(side.Flag)));
        yield return new("in cells with a fixed temperature", s => s.Flag().HasFlag(CellFlag.FixedTemperature));
        yield return new("in cells with a heat flux", s => s.Flag().HasFlag(CellFlag.HeatFlux));
        yield return new("in adiabatic boundary cells", s => !IsFluid(s.Flag()) && (s.Flag() & Thermal) == 0);
        foreach (var (kind, name) in Kinds)
        {
            yield return new($"in {name} cells", s => s.Flag().HasFlag(kind));
            yield return new($"in fluid cells next to {name} cells", s => IsFluid(s.Flag()) && Sides.Any(side => s.Flag(side.Di, side.Dj).HasFlag(kind)));
        }

        foreach (var (side, name, _, _) in Sides)
        {
            yield return new($"in boundary cells with fluid to the {name}", s => !IsFluid(s.Flag()) && s.Flag().HasFlag(side));
            yield return new($"in fluid cells with a boundary to the {name}", s => IsFluid(s.Flag()) && !s.Flag().HasFlag(side));
            yield return new($"in cells with fluid to the {name}", s => s.Flag().HasFlag(side));
            yield return new($"in heat-flux cells with fluid to the {name}", s => s.Flag().HasFlag(CellFlag.HeatFlux | side));
        }

        foreach (var vertical in Sides[2..])
            foreach (var horizontal in Sides[..2])
                yield return new(
                    $"at the {vertical.Name}-{horizontal.Name} corners of obstacles", s => !IsFluid(s.Flag()) && s.Flag().HasFlag(vertical.Flag | horizontal.Flag));
    }

    private static IEnumerable<Part> AtFaces(int di, int dj, string high, string low)
    {
        CellFlag Either(Sample s) => s.Flag() | s.Flag(di, dj);
        int Fluid(Sample s) => (IsFluid(s.Flag()) ? 1 : 0) + (IsFluid(s.Flag(di, dj)) ? 1 : 0);
        bool InObstacle(Sample s) => (!IsFluid(s.Flag()) && IsInside(s)) || (!IsFluid(s.Flag(di, dj)) && IsInside(s, di, dj));

        yield return new("on faces between two fluid cells", s => Fluid(s) == 2);
        yield return new("on faces between the fluid and a boundary cell", s => Fluid(s) == 1);
        yield return new("on faces between two boundary cells", s => Fluid(s) == 0);
        yield return new("on faces that touch a boundary cell", s => Fluid(s) < 2);
        yield return new("on the faces of obstacles", InObstacle);
        yield return new("on the ring's faces", s => Fluid(s) < 2 && !InObstacle(s));
        yield return new("on the faces of obstacles' corner cells", s => IsCorner(s.Flag()) || IsCorner(s.Flag(di, dj)));
        yield return new($"on boundary faces with the fluid to their {high}", s => Fluid(s) == 1 && !IsFluid(s.Flag()));
        yield return new($"on boundary faces with the fluid to their {low}", s => Fluid(s) == 1 && IsFluid(s.Flag()));
        foreach (var (kind, name) in Kinds)
        {
            yield return new($"on {name} faces", s => Fluid(s) == 1 && Either(s).HasFlag(kind));
            yield return new($"on {name} faces with the fluid to their {high}", s => s.Flag().HasFlag(kind) && IsFluid(s.Flag(di, dj)));
            yield return new($"on {name} faces with the fluid to their {low}", s => IsFluid(s.Flag()) && s.Flag(di, dj).HasFlag(kind));
            yield return new($"on ghost faces of {name} cells", s => Fluid(s) == 0 && Either(s).HasFlag(kind));
        }

        yield return new("on ghost faces where the fluid slips", s => Fluid(s) == 0 && (Either(s) & (CellFlag.NoSlip | CellFlag.Inflow)) == 0);
        yield return new(
            "on ghost faces where two kinds of boundary meet", s => Fluid(s) == 0 && Kinds.Count(kind => Either(s).HasFlag(kind.Flag)) == 2);
        foreach (var (side, name, _, _) in Sides.Where(side => side.Di * di + side.Dj * dj == 0))
            yield return new($"on ghost faces with the fluid to their {name}", s => Fluid(s) == 0 && (s.Flag() & s.Flag(di, dj)).HasFlag(side));
    }

    private static bool IsFluid(CellFlag flag) => flag.HasFlag(CellFlag.Fluid);

    private static bool IsCorner(CellFlag flag) =>
        !IsFluid(flag) && (flag & (CellFlag.FluidEast | CellFlag.FluidWest)) != 0 && (flag & (CellFlag.FluidNorth | CellFlag.FluidSouth)) != 0;

    private static bool IsInside(Sample s, int di = 0, int dj = 0) =>
        s.I + di >= 1 && s.I + di <= s.Outcome.Quantity.IMax && s.J + dj >= 1 && s.J + dj <= s.Outcome.Quantity.JMax;
}
