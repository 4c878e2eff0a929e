namespace LabCourse.Formats;

/// <summary>A data set that is being read, whose arrays are still in the file's order.</summary>
internal interface IRawData
{
    int PointCount { get; }

    int CellCount { get; }

    void Add(string name, bool onCells, int components, double[] values);
}
