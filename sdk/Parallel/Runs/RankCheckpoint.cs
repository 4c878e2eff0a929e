using System.Globalization;
using System.Text.RegularExpressions;
using LabCourse.Formats;

namespace LabCourse.Mpi;

/// <summary>
/// A checkpoint in pieces: a <see cref="CheckpointFile"/> of each rank's block, in a folder beside a short text that names them.
/// The text is replaced only once all new pieces are there, so a crash leaves the earlier checkpoint whole.
/// </summary>
internal static partial class RankCheckpoint
{
    private const int LongestText = 1000;

    public static void Write(string path, RankPart part, FlowState state)
    {
        var (ranks, layout, grid) = (part.Ranks, part.Decomposition.Layout, part.Whole.Grid);
        CheckpointFile.Write(Piece(path, state.Steps, layout, ranks.Rank), part.Local, state);
        ranks.Barrier();
        if (ranks.Rank != 0)
            return;
        AtomicFile.WriteText(path, CheckpointFile.InPieces
            + Invariant($"format = {StoredFormat.Current}\nsteps = {state.Steps}\n")
            + Invariant($"layout = {layout.IProc} {layout.JProc}\ncells = {grid.IMax} {grid.JMax}\n"));
        var current = Enumerable.Range(0, ranks.Size).Select(rank => Piece(path, state.Steps, layout, rank));
        foreach (string earlier in RunFolder.PiecesOf(path).Except(current))
            File.Delete(earlier);
    }

    /// <summary>The state of all cells. That of a serial run keeps its history.</summary>
    public static FlowState ReadWhole(string path, Scenario whole, Simulator simulator) => ReadText(path, whole) is null
        ? CheckpointFile.Read(path, whole)
        : Read(path, new Decomposition(whole, new RankLayout(1, 1), simulator.OnRanks), 0, simulator.OnRanks);

    /// <summary>
    /// The state of a rank's block, from a checkpoint of any layout or a serial run. Only the same layout keeps its history,
    /// since all ranks must have one or none.
    /// </summary>
    public static FlowState Read(string path, Decomposition decomposition, int ownRank, IRankEngine engine)
    {
        var (whole, cells) = (decomposition.Whole, decomposition.BlockOf(ownRank));
        var written = ReadText(path, whole);
        var earlier = new Decomposition(whole, written?.Layout ?? new RankLayout(1, 1), engine);
        var state = new FlowState(earlier.Cut(cells));
        for (int rank = 0; rank < earlier.Layout.Size; rank++)
        {
            var block = earlier.BlockOf(rank);
            if (block.ILast < cells.IFirst - 1 || block.IFirst > cells.ILast || block.JLast < cells.JFirst - 1
                || block.JFirst > cells.JLast)
                continue;
            var piece = written is var (steps, layout)
                ? CheckpointFile.Read(Piece(path, steps, layout, rank), earlier.Cut(block))
                : CheckpointFile.Read(path, whole);
            if (written?.Layout == decomposition.Layout && rank == ownRank)
                return piece;
            (state.Time, state.Steps) = (piece.Time, piece.Steps);
            foreach (var (from, to) in piece.Fields.Zip(state.Fields))
                Copy(from, block, to, cells, whole.Grid);
        }

        return state;
    }

    /// <summary>The block's own cells, and its ring where that is the domain's.</summary>
    public static void Copy(Field from, Block block, Field to, Block cells, Grid grid)
    {
        var (west, east) = (block.IFirst == 1 ? 0 : block.IFirst, block.ILast == grid.IMax ? grid.IMax + 1 : block.ILast);
        var (south, north) = (block.JFirst == 1 ? 0 : block.JFirst, block.JLast == grid.JMax ? grid.JMax + 1 : block.JLast);
        for (int j = Math.Max(south, cells.JFirst - 1); j <= Math.Min(north, cells.JLast + 1); j++)
            for (int i = Math.Max(west, cells.IFirst - 1); i <= Math.Min(east, cells.ILast + 1); i++)
                to[i - cells.IFirst + 1, j - cells.JFirst + 1] = from[i - block.IFirst + 1, j - block.JFirst + 1];
    }

    /// <summary>Null for any file but such a text.</summary>
    private static (long Steps, RankLayout Layout)? ReadText(string path, Scenario whole)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 and < LongestText })
            return null;
        string text = File.ReadAllText(path).ReplaceLineEndings("\n");
        if (!text.StartsWith(CheckpointFile.InPieces, StringComparison.Ordinal))
            return null;
        var match = Text().Match(text[CheckpointFile.InPieces.Length..]);
        if (match.Success)
            StoredFormat.RefuseNewer(Number("format"), path);
        if (!match.Groups["steps"].Success)
            throw CheckpointFile.Damaged(path);
        if ((Number("imax"), Number("jmax")) != (whole.Grid.IMax, whole.Grid.JMax))
            throw new InputException(
                path,
                Invariant($"Its grid has {Number("imax")} × {Number("jmax")} cells, ")
                + Invariant($"but the scenario's has {whole.Grid.IMax} × {whole.Grid.JMax}."),
                CheckpointFile.SameScenario);
        return (Number("steps"), new RankLayout((int)Number("iproc"), (int)Number("jproc")));

        long Number(string name) => long.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
    }

    private static string Piece(string path, long steps, RankLayout layout, int rank) =>
        Path.Combine(RunFolder.PieceFolder(path), Invariant($"rank_{rank:D4}_of_{layout.IProc}x{layout.JProc}_step_{steps}"));

    [GeneratedRegex(
        @"\Aformat = (?<format>[0-9]{1,9})\n(steps = (?<steps>[0-9]{1,18})\n"
        + @"layout = (?<iproc>[1-9][0-9]{0,3}) (?<jproc>[1-9][0-9]{0,3})\ncells = (?<imax>[0-9]{1,9}) (?<jmax>[0-9]{1,9})\n)?")]
    private static partial Regex Text();
}
