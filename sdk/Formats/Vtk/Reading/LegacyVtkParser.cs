namespace LabCourse.Formats;

/// <summary>Reads the legacy format, versions 1.0 to 5.1, as text or binary.</summary>
internal sealed class LegacyVtkParser(ReadOnlyMemory<byte> content, string name, VtkAccess access)
{
    private readonly LegacyVtkScanner scanner = new(content, name, access);
    private readonly double[]?[] axes = new double[3][];
    private RawGrid? grid;
    private double[]? points;
    private double[] origin = [0, 0, 0];
    private double[] spacing = [1, 1, 1];
    private double? time;
    private bool isUnstructured;
    private LegacyCells? cells;
    private double[]? cellTypes;
    private RawMesh? mesh;

    // Null until CELL_DATA or POINT_DATA begins.
    private bool? onCells;

    private RawGrid Grid => grid ?? throw Bad("DIMENSIONS is missing.", "Put it right after DATASET.");

    private double[] Points => points ?? throw Bad("POINTS is missing.", "Write the whole file again.");

    private RawMesh Mesh => mesh ??= cells is null
        ? throw Bad("Its cells are missing.", "Put CELLS or POLYGONS after POINTS, and before the data.")
        : new RawMesh(name, Points, cells.Corners, cells.Ends, cellTypes, access);

    private IRawData Data => isUnstructured ? Mesh : Grid;

    private int Tuples => onCells switch
    {
        true => Data.CellCount,
        false => Data.PointCount,
        null => throw Bad("An array stands before CELL_DATA or POINT_DATA.", "Begin the section first."),
    };

    public GridPiece Parse()
    {
        string kind = ReadHeader();
        isUnstructured = kind is "UNSTRUCTURED_GRID" or "POLYDATA";
        while (scanner.Keyword() is { Length: > 0 } keyword)
            if (!(isUnstructured ? ReadMesh(keyword) : ReadGeometry(keyword)))
                ReadData(keyword);

        return kind switch
        {
            _ when isUnstructured => Mesh.ToPiece(time),
            "STRUCTURED_GRID" => Grid.AtPoints(Points, time),
            "RECTILINEAR_GRID" => Grid.OnAxes(Axis(0, Grid.Nx), Axis(1, Grid.Ny), time),
            _ => Grid.AsImage(origin[0], origin[1], spacing[0], spacing[1], time),
        };
    }

    private string ReadHeader()
    {
        string first = scanner.RestOfLine();
        if (!first.StartsWith('#') || !first.Contains("vtk", StringComparison.OrdinalIgnoreCase))
            throw new InputException(name, "It is no VTK file.", "One begins with '# vtk DataFile Version' or with '<VTKFile'.");
        scanner.RestOfLine();

        string encoding = scanner.Keyword();
        if (encoding is not ("ASCII" or "BINARY") || !scanner.Accept("DATASET"))
            throw Bad("The header is incomplete.", "After the version and a title come ASCII or BINARY, and then DATASET.");
        string kind = scanner.Keyword();
        if (kind is not ("STRUCTURED_POINTS" or "STRUCTURED_GRID" or "RECTILINEAR_GRID" or "UNSTRUCTURED_GRID" or "POLYDATA"))
            throw Bad(
                $"The data set is of the kind {Spelling.Quote(kind)}.",
                "Write STRUCTURED_POINTS, STRUCTURED_GRID, RECTILINEAR_GRID or UNSTRUCTURED_GRID.");
        scanner.IsBinary = encoding == "BINARY";
        return kind;
    }

    private bool ReadGeometry(string keyword)
    {
        switch (keyword)
        {
            case "DIMENSIONS" or "EXTENT" when grid is not null:
                throw Bad("The grid's size is given twice.", "Write one frame to a file.");
            case "DIMENSIONS":
                grid = new RawGrid(name, scanner.Count(keyword), scanner.Count(keyword), scanner.Count(keyword), access);
                return true;
            case "EXTENT":
                grid = RawGrid.OfExtent(name, scanner.TextValues(6, keyword), access);
                return true;
            case "ORIGIN":
                origin = scanner.TextValues(3, keyword);
                return true;
            case "SPACING" or "ASPECT_RATIO":
                spacing = scanner.TextValues(3, keyword);
                return true;
            case "POINTS":
                Expect(scanner.Count(keyword), Grid.PointCount, keyword);
                points = scanner.Values(3L * Grid.PointCount, scanner.Word(), keyword);
                scanner.SkipMetadata(3);
                return true;
            case "X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES":
                axes[keyword[0] - 'X'] = scanner.Values(scanner.Count(keyword), scanner.Word(), keyword);
                scanner.SkipMetadata(1);
                return true;
            default:
                return false;
        }
    }

    private bool ReadMesh(string keyword)
    {
        switch (keyword)
        {
            case "POINTS" or "CELLS" or "POLYGONS" when mesh is not null:
                throw Bad($"{keyword} stands after the data.", "Write one frame to a file, with its grid first.");
            case "POINTS":
                points = scanner.Values(3L * scanner.Count(keyword), scanner.Word(), keyword);
                scanner.SkipMetadata(3);
                return true;
            case "CELLS" or "POLYGONS":
                cells = LegacyCells.Read(scanner, keyword);
                return true;
            case "CELL_TYPES":
                cellTypes = scanner.Values(scanner.Count(keyword), "int", keyword);
                return true;
            case "VERTICES" or "LINES" or "TRIANGLE_STRIPS":
                throw Bad($"It holds {keyword}.", "Write quads that form a rectangular grid.");
            default:
                return false;
        }
    }

    private void ReadData(string keyword)
    {
        switch (keyword)
        {
            case "CELL_DATA" or "POINT_DATA":
                onCells = keyword == "CELL_DATA";
                Expect(scanner.Count(keyword), Tuples, keyword);
                break;
            case "FIELD":
                scanner.Word();
                for (int left = scanner.Count(keyword); left > 0; left--)
                    ReadFieldArray();
                break;
            case "SCALARS":
                ReadScalars();
                break;
            case "VECTORS" or "NORMALS":
                ReadArray(ArrayName(), 3, scanner.Word());
                break;
            case "TENSORS" or "TENSORS6":
                ReadArray(ArrayName(), keyword == "TENSORS" ? 9 : 6, scanner.Word());
                break;
            case "GLOBAL_IDS" or "PEDIGREE_IDS" or "EDGE_FLAGS":
                ReadArray(ArrayName(), 1, scanner.Word());
                break;
            case "TEXTURE_COORDINATES":
                ReadArray(ArrayName(), scanner.Count(keyword), scanner.Word());
                break;
            case "COLOR_SCALARS":
                ReadArray(ArrayName(), scanner.Count(keyword), "unsigned_char");
                break;
            case "LOOKUP_TABLE":
                scanner.Word();
                scanner.Values(4L * scanner.Count(keyword), "unsigned_char", keyword);
                break;
            case "BLANKING":
                // Before version 4: 0 for each hidden point.
                Expect(scanner.Count(keyword), Grid.PointCount, keyword);
                double[] visible = scanner.Values(Grid.PointCount, scanner.Word(), keyword);
                Grid.Add(
                    GhostType.ArrayName, onCells: false, 1, Array.ConvertAll(visible, v => v == 0 ? GhostType.HiddenPoint : 0.0));
                break;
            default:
                throw Bad(
                    $"{Spelling.Quote(keyword)} stands where a section should begin.",
                    "Check that the array before it has as many values as its header says.");
        }
    }

    private void ReadScalars()
    {
        var (arrayName, type, rest) = (ArrayName(), scanner.Word(), scanner.RestOfLine());
        int components = rest.Length == 0 ? 1 : scanner.ParseCount(rest, $"the components of {Spelling.Quote(arrayName)}");
        if (scanner.Accept("LOOKUP_TABLE"))
            scanner.RestOfLine();
        ReadArray(arrayName, components, type, atLineStart: true);
    }

    private void ReadArray(string arrayName, int components, string type, bool atLineStart = false)
    {
        if (components == 0)
            throw Bad($"{Spelling.Quote(arrayName)} has no components.", "Give it 1 for a scalar, or 3 for a vector.");
        double[] values = scanner.Values((long)Tuples * components, type, Spelling.Quote(arrayName), atLineStart);
        Data.Add(arrayName, onCells == true, components, values);
        scanner.SkipMetadata(components);
    }

    private void ReadFieldArray()
    {
        string arrayName = ArrayName(), what = arrayName.Length == 0 ? "FIELD" : Spelling.Quote(arrayName);
        if (arrayName == "NULL_ARRAY")
            return;
        var (components, tuples, type) = (scanner.Count(what), scanner.Count(what), scanner.Word());
        if (type is "string" or "utf8_string")
            scanner.SkipStrings((long)components * tuples, what);
        else if (onCells is not null)
        {
            Expect(tuples, Tuples, what);
            ReadArray(arrayName, components, type);
        }
        else if (scanner.Values((long)components * tuples, type, what) is [var value] && XmlVtkParser.IsTime(arrayName))
            time = value;
        scanner.SkipMetadata(components);
    }

    private string ArrayName() => Uri.UnescapeDataString(scanner.Word());

    private double[] Axis(int index, int length)
    {
        string keyword = $"{(char)('X' + index)}_COORDINATES";
        double[] axis = axes[index] ?? throw Bad($"{keyword} is missing.", "Write the whole file again.");
        Expect(axis.Length, length, keyword);
        return axis;
    }

    private void Expect(int stated, int needed, string what)
    {
        if (stated == needed)
            return;
        if (isUnstructured)
            throw Bad(Invariant($"{what} has the count {stated}, but needs {needed}."), "Give each point or cell one value.");
        throw Bad(
            Invariant($"{what} has the count {stated}, but a grid of {Grid.Nx} × {Grid.Ny} points needs {needed}."),
            "DIMENSIONS counts points, which is one more than the cells along each axis.");
    }

    private InputException Bad(string problem, string fix) => new(scanner.Place, problem, fix);
}
