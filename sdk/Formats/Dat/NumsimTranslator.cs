namespace LabCourse.Formats;

/// <summary>Reads the settings of Stuttgart's numsim: a box with a given velocity on each side.</summary>
internal sealed class NumsimTranslator(DatFile dat) : ParameterTranslator(dat)
{
    public static bool Understands(DatFile file) => file.Mentions("physicalSizeX", "physicalSizeY", "nCellsX", "nCellsY");

    protected override void Translate()
    {
        RequiredPair("domain.size", "physicalSizeX", "physicalSizeY");
        RequiredPair("domain.cells", "nCellsX", "nCellsY");
        Draft.Set("fluid.reynolds", Required("re", "fluid.reynolds", "fluid.viscosity"));
        Draft.SetPair("fluid.gravity", Usual("gX", 0), Usual("gY", 0));
        Sides();
        Convection();
        Draft.Set("time.end", Required("endTime", "time.end"));
        Draft.Set("time.tau", Required("tau", "time.tau", "time.step"));
        Draft.Set("time.max_step", Dat.Find("maximumDt"));
        PressureSolver("epsilon", "maximumNumberOfIterations", "omega");
        if (Dat.Find("pressureSolver") is { } solver && solver.Text.Equals("GaussSeidel", StringComparison.OrdinalIgnoreCase))
            Draft.Set("pressure.omega", new TomlValue(1.0, solver.Key, solver.Place));
        RefuseUnreadPhysics();
    }

    private void Sides()
    {
        foreach (string name in (string[])["Left", "Right", "Bottom", "Top"])
        {
            var (u, v) = (Usual($"dirichlet{name}X", 0), Usual($"dirichlet{name}Y", 0));
            double across = (name is "Left" or "Right" ? u : v).Number();
            if (u.Number() != 0 || v.Number() != 0)
                Side(name.ToLowerInvariant(), across == 0 ? "wall" : "inflow", u, v);
        }
    }

    private void Convection()
    {
        var isDonorCell = Required("useDonorCell", "convection.gamma");
        if (isDonorCell is { IsOn: true })
            Draft.Set("convection.gamma", Required("alpha", "convection.gamma"));
        else if (isDonorCell is not null)
            Draft.Set("convection.gamma", new TomlValue(0.0, isDonorCell.Key, isDonorCell.Place));
    }
}
