using static LabCourse.Figures.Sketch;

namespace LabCourse.Figures;

/// <summary>The drawings in the project's theory.</summary>
internal static class LatticeDrawings
{
    public static Sketch Directions()
    {
        var sketch = new Sketch(-1.6, -1.8, 5.4, 1.6, 90);
        Draw(VelocitySet.D2Q9, 0, c => (c.X, c.Y));
        Draw(VelocitySet.D3Q19, 3.4, c => (c.X - 0.45 * c.Z, c.Y - 0.27 * c.Z));
        return sketch;

        void Draw(VelocitySet set, double x, Func<Vec3, (double X, double Y)> project)
        {
            for (int q = 1; q < set.Q; q++)
            {
                var (tip, colour) = (project(set.C(q)), set.C(q).Length == 1 ? Blue : Red);
                double beyond = 1 + 0.13 / double.Hypot(tip.X, tip.Y);
                sketch.Arrow(x, 0, x + tip.X, tip.Y, colour);
                sketch.Text(x + beyond * tip.X, beyond * tip.Y, Invariant($"{q}"), colour);
            }

            sketch.Dot(x, 0, Ink);
            sketch.Text(x, -1.62, set.Name + (set.Q > 9 ? ", with z towards you" : ""));
        }
    }

    public static Sketch Links()
    {
        var sketch = new Sketch(-0.8, -1.05, 6.3, 1.7, 90);
        foreach (int left in (int[])[0, 4])
        {
            sketch.Cells(left, 0, left + 1, 1, (i, _) => i == left ? FluidFill : SolidFill);
            sketch.Wall((left + 0.5, -0.5), (left + 0.5, 1.5));
            sketch.Dot(left, 1, Ink);
            sketch.Dot(left, 0, Ink);
            sketch.Text(left - 0.15, 0, "x");
        }

        sketch.Arrow(0.05, 0.05, 0.48, 0.48, Blue);
        sketch.Text(0.5, -0.8, "after the collision: f[x, q]", Blue);
        sketch.Arrow(4.48, 0.48, 4.05, 0.05, Red);
        sketch.Text(4.5, -0.8, "one step later: next[x, opposite of q]", Red);
        return sketch;
    }
}
