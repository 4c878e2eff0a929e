using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Worksheets;

/// <summary><c>tunnel</c> in a kit: a small body in three dimensions, on the student's own lattice Boltzmann solver.</summary>
internal static class KitTunnel
{
    private const double MostNodes = 2e6, MostRayTests = 2e10;

    public static Command Command(CommandHost host)
    {
        var reynolds = new Option<double>("--re") { Description = "The Reynolds number", DefaultValueFactory = _ => 20 };
        var cells =
            new Option<int>("--cells") { Description = "Cells across the body", HelpName = "N", DefaultValueFactory = _ => 8 };
        var time = new Option<int>("--time") { Description = "How long to run, in L / U", DefaultValueFactory = _ => 10 };
        var command = new Command("tunnel", "Find a body's drag with your solver. Example: dotnet run -- tunnel sphere --re 20")
        {
            reynolds, cells, time,
        };
        var body = new BodyOptions(command);
        command.SetAction(parsed =>
        {
            if (!(parsed.GetValue(reynolds) is > 0 and < double.PositiveInfinity) || parsed.GetValue(cells) < 2
                || parsed.GetValue(time) < 1)
                throw new InputException(
                    "tunnel", "A number is out of range.", "Give --re above 0, --cells from 2, and --time from 1.");
            var (mesh, folder) = (body.Load(parsed), body.Folder(parsed));
            RefuseTooLarge(mesh, parsed.GetValue(cells), body.Name(parsed));
            var solver = host.Simulator(parsed).Solutions.Get<ILatticeBoltzmann>();
            var tunnel = new SmallTunnel(solver, mesh, parsed.GetValue(reynolds), parsed.GetValue(cells));
            if (tunnel.FrontalNodes == 0)
                throw new InputException(
                    body.Name(parsed), "No node is inside it.", "Use a closed mesh, and enough cells for its thickness.");
            if (tunnel.Leaks)
                throw new InputException(
                    body.Name(parsed), "Nodes far from it count as inside, so its mesh is open, or the ray test is wrong.",
                    "Close the mesh, give a sheet a thickness, and see that the ray test passes its check.");
            Run(tunnel, parsed.GetValue(time), parsed.Output());
            Save(tunnel, parsed.GetValue(cells), folder, parsed.Output());
            return ExitCode.Success;
        });
        return host.Complete(command);
    }

    private static void RefuseTooLarge(Mesh mesh, int cells, string name)
    {
        double nodes = new Box(default, SmallTunnel.SizeFor(mesh, Math.Min(cells, 1000))).Count;
        if (nodes > MostNodes || nodes * mesh.Count > MostRayTests)
            throw new InputException(
                name, Invariant($"Its {mesh.Count} triangles, on so many nodes, are too much for plain loops."),
                "Take fewer --cells, or a simpler mesh.");
    }

    private static void Run(SmallTunnel tunnel, int end, TextWriter output)
    {
        var size = tunnel.Solid.Size;
        output.WriteLine(Invariant(
            $"{size.X} × {size.Y} × {size.Z} nodes, ω = {tunnel.Units.Omega:F3}, blockage {100 * tunnel.Blockage:F1}%"));
        var (sum, from) = (Vec3.Zero, end / 2);
        for (int time = 1; time <= end; time++)
        {
            var force = tunnel.Advance();
            if (!(force.Length < 1e6))
                throw new DivergedException(
                    (long)Math.Round(time / tunnel.Units.Dt), time, "the force has run away",
                    "BGK fails where ω nears 2. Take more --cells, or a lower --re.");
            Print(Invariant($"t = {time}"), force);
            if (time > from)
                sum += force;
        }

        // Sound from the start rings between the inlet and the outlet, so the last value alone is off by some per cent.
        Print(Invariant($"mean from t = {from} to {end}"), sum / (end - from));

        void Print(string when, Vec3 force) => output.WriteLine(
            Invariant($"{when}: drag coefficient {force.X:F3}, lift coefficient {Math.Round(force.Z, 3) + 0:F3}"));
    }

    private static void Save(SmallTunnel tunnel, int cells, string folder, TextWriter output)
    {
        var box = new Box(default, tunnel.Solid.Size);
        var field = new FlowVolume(box, tunnel.Centre, cells, x => tunnel.Solid[x] ? null : tunnel.At(x));
        string vtk = Path.Combine(folder, "flow.vti"), picture = Path.Combine(folder, "picture.png");
        AtomicFile.Write(vtk, field.Image().Write);
        FieldPicture.Of(field.SideView()).Save(picture);
        output.WriteLine($"For ParaView: {vtk}");
        output.WriteLine($"Picture: {picture}");
    }
}
