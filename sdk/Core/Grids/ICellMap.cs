namespace LabCourse;

/// <summary>A cell map whatever it holds, for code that stores and compares the arguments of any exercise.</summary>
internal interface ICellMap
{
    string Name { get; set; }

    int IMax { get; }

    int JMax { get; }

    Array Values { get; }

    Span<byte> Bytes { get; }
}
