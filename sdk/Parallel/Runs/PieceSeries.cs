using System.Text;
using LabCourse.Formats;

namespace LabCourse.Mpi;

/// <summary>Frames in pieces: each rank writes its own .vti, and once all have, rank 0 lists them in a .pvti.</summary>
internal sealed class PieceSeries : IFrameSeries
{
    private readonly RankPart part;
    private readonly RunFolder folder;
    private readonly SeriesWriter? index;
    private int frames;

    /// <param name="part">This rank's share.</param>
    /// <param name="folder">Where the frames go.</param>
    /// <param name="earlierTimes">On rank 0, the times of the frames that are there already.</param>
    public PieceSeries(RankPart part, RunFolder folder, IReadOnlyList<double> earlierTimes)
    {
        (this.part, this.folder) = (part, folder);
        index = part.Ranks.Rank == 0 ? new SeriesWriter(folder, earlierTimes, WriteList) : null;
        frames = (int)part.Ranks.Allreduce(earlierTimes.Count, MpiOp.Max);
    }

    public bool IsEmpty => frames == 0;

    public void Add(Frame frame)
    {
        AtomicFile.Write(folder.NewPiece(frames++, part.Ranks.Rank), Image(frame).Write);
        part.Ranks.Barrier();
        index?.Add(frame);
    }

    public int Complete() => index?.Complete() ?? frames;

    public void Dispose() => index?.Dispose();

    private static VtkExtent Extent(Block block) => new(block.IFirst - 1, block.ILast, block.JFirst - 1, block.JLast);

    private VtkImage Image(Frame frame) =>
        VtkWriter.Image(GridData.From(frame)) with { Extent = Extent(part.Block), Spacing = (frame.Grid.Dx, frame.Grid.Dy, 1) };

    private void WriteList(Stream stream, Frame frame, int number)
    {
        var (image, grid) = (Image(frame), part.Whole.Grid);
        string[] lines =
        [
            "<?xml version=\"1.0\"?>",
            $"<!-- {RunFolder.Signature} -->",
            "<VTKFile type=\"PImageData\" version=\"1.0\" header_type=\"UInt64\">",
            $"  <PImageData WholeExtent=\"{new VtkExtent(0, grid.IMax, 0, grid.JMax)}\" GhostLevel=\"0\" {image.Placement}>",
            .. Arrays("PPointData", image.PointArrays),
            .. Arrays("PCellData", image.CellArrays),
            .. Enumerable.Range(0, part.Ranks.Size).Select(rank =>
                $"    <Piece Extent=\"{Extent(part.Decomposition.BlockOf(rank))}\" "
                + $"Source=\"{folder.PieceName(number, rank)}\"/>"),
            "  </PImageData>",
            "</VTKFile>\n",
        ];
        stream.Write(Encoding.UTF8.GetBytes(string.Join('\n', lines)));

        static string[] Arrays(string element, IReadOnlyList<VtkArray> arrays) =>
        [
            $"    <{element} Vectors=\"{GridData.Velocity}\">",
            .. arrays.Select(array => $"      <PDataArray {array.Attributes}/>"),
            $"    </{element}>",
        ];
    }
}
