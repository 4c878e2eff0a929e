using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Worksheets;

/// <summary>One fluid's side of a result.</summary>
internal sealed record FluidResult(string Name, IReadOnlyList<InterfacePoint> Interface, IReadOnlyList<WindowRecord> Windows);

/// <summary>What a coupled run came to, with its numbers and pictures. All of it is dimensional.</summary>
/// <param name="Fluids">The scenario's own comes first.</param>
/// <param name="Fields">The last frame of each participant that has one, with what gives it its dimensions.</param>
internal sealed record CoupledResult(IReadOnlyList<FluidResult> Fluids, IReadOnlyList<(GridData Frame, Scales Scales)> Fields)
{
    private const int MostPictureCells = 700;

    private static readonly Scales Dimensional = new(1, 1, 0, 1, 1);

    public IReadOnlyList<WindowRecord> Windows => Fluids[0].Windows;

    public int Iterations => Windows.Sum(window => window.Iterations);

    public static CoupledResult Of(CoupledSimulation simulation) => new(
        [.. simulation.Solvers.OfType<CoupledFluid>()
            .Select(one => new FluidResult(one.Name, one.Interface(), [.. one.Windows]))],
        [
            .. from solver in simulation.Solvers
               let frame = solver.Fields()
               where frame is not null
               select (frame, (solver as CoupledFluid)?.Scales ?? Dimensional),
        ]);

    /// <summary>From the files, whichever processes wrote them.</summary>
    public static CoupledResult Read(Scenario scenario, CoupledFolder folder)
    {
        var participants = CoupledSimulation.ParticipantsOf(scenario);
        return new(
            [
                .. from partner in participants
                   where partner.Fluid is not null
                   let points = CoupledTables.ReadInterface(folder.InterfaceOf(partner.Name))
                   select new FluidResult(partner.Name, points, CoupledTables.ReadWindows(folder.IterationsOf(partner.Name))),
            ],
            [
                .. from partner in participants
                   let index = folder.FilesOf(partner.Name).Index
                   where File.Exists(index)
                   select (VtkResult.ReadFinal(index), partner.Fluid?.Scales ?? Dimensional),
            ]);
    }

    /// <summary>The numbers that a run prints, and that the sheet quotes.</summary>
    public IEnumerable<Measurement> Measurements()
    {
        foreach (var (name, _, windows) in Fluids.Where(fluid => fluid.Windows.Count > 0))
        {
            yield return new($"coldest point of {name}'s interface", windows[^1].Coldest);
            yield return new($"hottest point of {name}'s interface", windows[^1].Hottest);
            yield return new($"heat flow into {name}", windows[^1].HeatFlow);
        }
    }

    /// <summary>The temperature of all participants, on one grid as fine as the finest of theirs.</summary>
    public GridData Temperature()
    {
        double[] x = Axis(frame => frame.X), y = Axis(frame => frame.Y);
        double?[] values =
        [
            .. from j in Enumerable.Range(1, y.Length - 1)
               from i in Enumerable.Range(1, x.Length - 1)
               select Fields.Select(
                   field => TemperatureAt(field.Frame, field.Scales, (x[i - 1] + x[i]) / 2, (y[j - 1] + y[j]) / 2)).Max(),
        ];
        return new GridData(x, y)
        {
            CellArrays = [new DataArray(GridData.Temperature, Array.ConvertAll(values, value => value ?? 0))],
            Solid = Array.ConvertAll(values, value => value is null),
            Time = Windows.Count > 0 ? Windows[^1].Time : 0,
        };

        double[] Axis(Func<GridData, double[]> of)
        {
            var axes = Fields.Select(field => of(field.Frame).Select(at => at * field.Scales.Length).ToArray()).ToList();
            double low = axes.Min(axis => axis[0]), length = axes.Max(axis => axis[^1]) - low;
            int cells = (int)Math.Min(MostPictureCells, Math.Round(length / axes.Min(axis => axis[1] - axis[0])));
            return GridData.EvenAxis(low, length / cells, cells + 1);
        }
    }

    public FieldPicture TemperaturePicture() => FieldPicture.Of(Temperature());

    public Figure InterfacePicture()
    {
        var stretches = Fluids.SelectMany(fluid => InterfaceStretch.Of(fluid.Name, fluid.Interface)).ToList();
        string along = string.Join(" or ", stretches.Select(stretch => stretch.Axis).Distinct().Order());
        return Figure.Column(
            Plot("temperature", point => point.Temperature), Plot("heat flux into the fluid", point => point.HeatFlux));

        LinePicture Plot(string quantity, Func<InterfacePoint, double> value) =>
            new(along, quantity, [.. stretches.Select(stretch => stretch.Curve(value, isNamed: stretches.Count > 1))]);
    }

    public Figure IterationsPicture()
    {
        return Figure.Column(
            new LinePicture("t", "iterations in the window", [History("", window => window.Iterations)]),
            new LinePicture(
                "t",
                "temperature of the interface",
                [History("hottest", at => at.Hottest), History("mean", at => at.Mean), History("coldest", at => at.Coldest)]));

        Curve History(string label, Func<WindowRecord, double> value) =>
            new(label, [.. Windows.Select(window => (window.Time, value(window)))]);
    }

    /// <summary>Interpolated between the participant's own cells; null outside them.</summary>
    public static double? TemperatureAt(GridData frame, Scales scales, double x, double y)
    {
        double across = (x / scales.Length - frame.X[0]) / frame.Width * frame.CellsX;
        double up = (y / scales.Length - frame.Y[0]) / frame.Height * frame.CellsY;
        if (!Owns((int)Math.Floor(across), (int)Math.Floor(up)))
            return null;

        double[] temperature = frame.CellArray(GridData.Temperature)!.Components[0];
        var (left, bottom) = ((int)Math.Floor(across - 0.5), (int)Math.Floor(up - 0.5));
        double sum = 0, weights = 0;
        for (int j = bottom; j <= bottom + 1; j++)
            for (int i = left; i <= left + 1; i++)
                if (Owns(i, j))
                {
                    double weight = (1 - Math.Abs(across - 0.5 - i)) * (1 - Math.Abs(up - 0.5 - j));
                    (sum, weights) = (sum + weight * temperature[j * frame.CellsX + i], weights + weight);
                }

        return scales.TRef + scales.DeltaT * sum / weights;

        bool Owns(int i, int j) =>
            i >= 0 && i < frame.CellsX && j >= 0 && j < frame.CellsY && frame.Solid?[j * frame.CellsX + i] != true;
    }
}
